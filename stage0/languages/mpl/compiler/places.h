/* places.h - the four ways to name a place: a variable, (* e), (e [e]) and (e . ID). Each function
 * that finds one takes operands that have run, and writes the checks that it exists. */
#ifndef CIAO_MPL_PLACES_H
#define CIAO_MPL_PLACES_H

#include "stage0/mpl/compiler.h"

typedef struct {
    MplType *type; /* NULL if naming it can only go wrong */
    Formula home;
    MplVariable *variable; /* or NULL */
    const char *what;      /* for messages: "the variable 'x'" */
} Place;

/* The variable that a name means, which must be declared by now; or NULL. It may be dead. */
MplVariable *places_declared_variable(Compiler *compiler, const char *name);
/* The pointer, fit to be read several times, whose place must be alive. */
Operand places_live_pointer(Compiler *compiler, Operand pointer);

Place places_variable(Compiler *compiler, const char *name);
Place places_target(Compiler *compiler, Operand pointer);
Place places_element(Compiler *compiler, Operand array, Operand index);
Place places_field(Compiler *compiler, Operand object, const char *field);

/* The place must be set. */
Operand places_read(Compiler *compiler, Place place);
/* The value must have exactly the place's type. */
void places_write(Compiler *compiler, Place place, Operand value);

#endif
