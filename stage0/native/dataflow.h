/* dataflow.h - what the compiler is told about a program beside its image. A fact that holds makes
 * the C quicker; one that is missed does no harm. */
#ifndef CIAO_NATIVE_DATAFLOW_H
#define CIAO_NATIVE_DATAFLOW_H

#include "ir/program/program.h"

/* Booleans, in the order of the image. For each class:
 *
 *   for each variable    whether it is never `?` when it is read, and
 *                        whether no step reads what an earlier one left in it;
 *   for each interface   whether its result is never `?`, and the same for each parameter.
 *
 * A fact holds for every object of the class. The arena owns the list. */
ValueList facts_values(Arena *arena, const Program *program);

#endif
