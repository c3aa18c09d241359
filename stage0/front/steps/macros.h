/* macros.h - the refinements of one class, and the variables that stand for their parameters. No
 * refinement reaches itself, so one variable for each parameter serves all of its uses. */
#ifndef CIAO_STEPS_MACROS_H
#define CIAO_STEPS_MACROS_H

#include "stage0/front/lower/block.h"

typedef struct {
    const Refinement *refinement;
    Table parameters;             /* the index of each */
    LIST(const char *) variables; /* of each parameter, once they are declared */
} Macro;

typedef struct {
    BlockScope block; /* its client is this MacroScope, and its substitution renames parameters */
    Macro *macros;    /* in the order of the refinements */
    Table names;      /* the index of the first refinement of each name */
    Macro *current;   /* whose body is being read; NULL in a handler */
    void *pass;       /* what else `refinement` needs */
} MacroScope;

/* Starts a flow for a class with steps. `refinement` gets the MacroScope and each use of one. */
MacroScope *macros_new(Builder *builder, const SyntaxClass *class,
                       void (*refinement)(void *scope, const Statement *statement));

/* The refinement of that name, or NULL. */
Macro *macros_find(const MacroScope *scope, const char *name);

/* The state in which a class with steps waits for its handlers' events. */
#define IDLE_STATE "Idle"

#endif
