/* places.h - the four ways to name a place: a variable, (* e), (e [e]) and (e . ID). Each function
 * that finds one takes operands that have run, and writes the checks that it exists. */
#ifndef CIAO_COMPILER_PLACES_H
#define CIAO_COMPILER_PLACES_H

#include "stage0/languages/mpl/compiler/compiler.h"

typedef struct {
    MplType *type; /* NULL if naming it can only go wrong */
    Lowered home;
    MplVariable *variable; /* or NULL */
    const char *what;      /* for messages: "the variable 'x'" */
} MplPlace;

/* The variable that a name means, which must be declared by now; or NULL. It may be dead. */
MplVariable *places_declared_variable(Compiler *compiler, const char *name);
/* The pointer, fit to be read several times, whose place must be alive. */
MplExpression places_live_pointer(Compiler *compiler, MplExpression pointer);

MplPlace places_variable(Compiler *compiler, const char *name);
MplPlace places_target(Compiler *compiler, MplExpression pointer);
MplPlace places_element(Compiler *compiler, MplExpression array, MplExpression index);
MplPlace places_field(Compiler *compiler, MplExpression object, const char *field);

/* The place must be set. */
MplExpression places_read(Compiler *compiler, MplPlace place);
/* The value must have exactly the place's type. */
void places_write(Compiler *compiler, MplPlace place, MplExpression value);

#endif
