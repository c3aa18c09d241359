/* check.h - resolves the names of a network, and finds its mistakes, in unused items too. */
#ifndef CIAO_CINNAMONS_CHECK_H
#define CIAO_CINNAMONS_CHECK_H

#include "stage0/front/check/scope.h"
#include "stage0/languages/cinnamons/network.h"

/* Returns false after reporting at least one error. A library has no `main`. */
bool network_check(Diagnostics *diagnostics, Network *network);

/* The rest is what the files of the check share. */

typedef struct {
    Scope scope; /* its context is this */
    Diagnostics *diagnostics;
    Network *network;
    Table subnet_names, primitive_names; /* indices into the network's routines */
    Routine *routine;                    /* the one that is being checked */
    bool is_backward;
} NetworkChecker;

/* check_names.c */

/* Declares the built-in globals, the constants and the variables, and sets up the scope. */
void network_check_globals(NetworkChecker *checker);
/* Declares a routine's parameters and locals. */
void network_check_slots(NetworkChecker *checker, Routine *routine);
/* Finds the type of a scalar, or of an array's elements, that is to be set, and notes that it is.
 * Returns false after reporting. */
bool network_check_place(NetworkChecker *checker, Name name, bool is_element, Type *type);

/* check_block.c: the two blocks of the current primitive. */
void network_check_primitive(NetworkChecker *checker);

/* check_steps.c */

void network_check_steps(NetworkChecker *checker, StepList steps);
/* The state of that name, or NULL after reporting. */
Vertex *network_find_state(NetworkChecker *checker, const Routine *subnet, Name name);
/* Refuses a macro that reaches itself or grows too large, once all steps are checked. */
void network_measure_macros(NetworkChecker *checker);

/* "primitive", "macro" or "subnet". */
const char *routine_kind_name(const Routine *routine);

#endif
