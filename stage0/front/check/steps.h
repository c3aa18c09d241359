/* steps.h - the check of a class's `steps`, as they were written: used or not, each piece once.
 * It notes in the tree what the lowering must know (see Binding), and leaves no mistake to it.
 *
 * The rest of the checker serves here too. To it a local is one more variable, for as long as its
 * block lasts, and a record type is one more name for Value. So this part adds the stricter rules
 * of references, after the rest has had its say. */
#ifndef CIAO_CHECK_STEPS_H
#define CIAO_CHECK_STEPS_H

#include "stage0/front/check/checker.h"
#include "stage0/front/syntax/statements.h"

/* What may go into a variable, a parameter, a result or a field. */
typedef struct {
    Type type;
    const SyntaxRecord *record; /* if it holds references */
} PlaceType;

/* A call of a procedure, or a use of a refinement. */
typedef struct {
    int callee; /* the refinements are numbered first, and then the procedures */
    Position position;
} RoutineUse;

typedef LIST(RoutineUse) RoutineUseList;

typedef struct {
    Scope *scope;
    const SyntaxClass *syntax;
    Steps *steps;
    Class *class;
    ClassNames *names;
    Table procedures, refinements;
    Table *fields;        /* of each record */
    RoutineUseList *uses; /* in each refinement and procedure */
    RoutineUseList handler_uses;

    /* Where the check is. */
    const char *forbids_calls;    /* "an assertion", say; NULL in a statement */
    const SyntaxRoutine *routine; /* NULL in a handler */
    RoutineUseList *own_uses;
    int first_local, first_in_block;  /* indices into the class's variables */
    IndexList hidden;                 /* for each visible local: its index, then the one it hides */
    bool *loop_has_break;             /* NULL outside a loop */
    const SyntaxExpression *plain;    /* the node that is left to check_expression */
    const SyntaxExpression *measured; /* the operand of the latest `len` */

    /* All that the steps do, as one transition, for the warnings to look through. */
    Transition everything;
} StepsChecker;

/* steps.c. The first goes before the class's other members are declared, and the second after its
 * assertions are checked. */
StepsChecker *steps_open(Scope *scope, const SyntaxClass *syntax, Class *class, ClassNames *names);
void steps_check(StepsChecker *checker);

/* statements.c: checks a handler, a refinement or a procedure. */
void steps_check_handler(StepsChecker *checker, Handler *handler);
void steps_check_routine(StepsChecker *checker, const SyntaxRoutine *routine);

/* references.c. Those that return a result return NULL or false where an error is reported. */

/* The Scope's `resolve`. */
bool steps_resolve(Scope *scope, const SyntaxExpression *syntax, Expression **result);
/* The place that a type's name describes. It may be NULL, for Value. */
PlaceType steps_place(const StepsChecker *checker, const char *type);
/* Checks an expression that goes into a place, which a message calls `what`. */
Expression *steps_check_value(StepsChecker *checker, const SyntaxExpression *syntax,
                              PlaceType place, const char *what);
/* For a checked expression: it must be a reference to `record`, or no reference if that is NULL. */
bool steps_require_record(StepsChecker *checker, const SyntaxExpression *syntax,
                          const SyntaxRecord *record, const char *what);
/* For two checked expressions: where one is a reference, the other is one of its type, or `?`. */
bool steps_require_alike(StepsChecker *checker, Position position, const char *what,
                         const SyntaxExpression *left, const SyntaxExpression *right);
/* Checks the arguments of a procedure or a refinement, and appends them to `checked`. */
bool steps_check_call(StepsChecker *checker, int callee, Position position,
                      SyntaxExpressionList arguments, ExpressionList *checked);
/* Binds a name that stands for the class's variable of this index, which may be a local. */
void steps_bind_variable(const StepsChecker *checker, int variable, Binding *binding);

static inline const SyntaxRoutine *steps_callee(const Steps *steps, int callee)
{
    int procedure = callee - steps->refinements.count;
    return procedure < 0 ? &steps->refinements.items[callee] : &steps->procedures.items[procedure];
}

#endif
