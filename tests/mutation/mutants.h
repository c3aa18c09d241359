/* mutants.h - every small change that can be made to one place of a checked program. */
#ifndef CIAO_MUTATION_MUTANTS_H
#define CIAO_MUTATION_MUTANTS_H

#include "ir/program/program.h"

typedef enum {
    MUTATION_GUARD,    /* a guard or the test of an `if` is negated, always true or always false */
    MUTATION_CLAUSE,   /* one side of an `&` or `|` is left out */
    MUTATION_BOUNDARY, /* `<` and `<=` change places, and so do `>` and `>=` */
    MUTATION_TARGET,   /* a branch goes to the class's next state */
    MUTATION_ACTION,   /* an action is left out */
    MUTATION_CONSTANT, /* a literal, a use of a constant or an initial value is off by one */
    MUTATION_KINDS,
} MutationKind;

typedef struct {
    MutationKind kind;
    const char *description; /* unique, and made of the program's names rather than its lines */
    void *place, *other;     /* the part that changes, and what it changes to */
    size_t size;
} Mutant;

typedef LIST(Mutant) MutantList;

/* The arena owns the result. */
MutantList mutants_list(Arena *arena, const Program *program);

/* Changes the program, or changes it back. */
void mutant_toggle(const Mutant *mutant);

/* "Handler.IsChoice -> tick", and " [else]" after that for the second branch. */
const char *mutants_name_branch(Arena *arena, const Class *class, const State *state,
                                const Transition *transition, bool is_otherwise);

#endif
