/* inspector.h - turns the expressions of requirements into ordinary code.
 *
 * A copy of the program gets one more object, the inspector, and each expression becomes one of its
 * guards. Where an expression says `lift.floor`, the lift's class gets an assertion that gives
 * `floor`, and the inspector a condition linked to it. The inspector is never sent an event; the
 * verifier evaluates its guards between steps. */
#ifndef CIAO_VERIFY_INSPECTOR_H
#define CIAO_VERIFY_INSPECTOR_H

#include "ir/bytecode/bytecode.h"
#include "stage0/engine/runtime/names.h"
#include "stage0/front/check/scope.h"

typedef struct {
    Scope scope; /* sees the program's constants, and OBJECT.NAME */
    Names names;
    ClassNames *members; /* of each class, as it was written */
    Program *program;    /* the copy */
    Class class;
    Object object;
    State state;
} Inspector;

/* The diagnostics' arena owns the inspector and all that it makes. */
Inspector *inspector_new(Diagnostics *diagnostics, const Program *program);

/* The object of this name, or NONE after reporting. */
int inspector_find_object(Inspector *inspector, Name name);

/* Reports that the object has no event or condition of this name. */
void inspector_report_no_input(Inspector *inspector, int object, Name name);

/* Checks a Boolean expression and makes it the next guard. Appends the objects that it names to
 * `objects`. Returns false after reporting. */
bool inspector_add_guard(Inspector *inspector, const SyntaxExpression *syntax, IndexList *objects);

/* Expands the copy, once all guards are in it. Returns NULL after reporting. */
const Bytecode *inspector_finish(Inspector *inspector);
/* The code of the `index`th guard. */
Formula inspector_guard(const Inspector *inspector, const Bytecode *code, int index);

#endif
