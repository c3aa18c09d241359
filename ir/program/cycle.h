/* cycle.h - finds assertions that would evaluate themselves, so that a step would never end. */
#ifndef CIAO_PROGRAM_CYCLE_H
#define CIAO_PROGRAM_CYCLE_H

#include "ir/program/program.h"

/* An assertion, or a linked condition on the way to one. */
typedef struct {
    int object; /* NONE in a cycle within a class, which needs no object */
    int class, interface;
} CycleMember;

/* Each member evaluates the next, and the last the first. The first is an assertion. */
typedef LIST(CycleMember) Cycle;

/* Returns a cycle, or the empty list. Takes linear time and a bounded stack. Indices must be in
 * range, but an assertion may lack its body and an operand may be NULL. */
Cycle cycle_find(Arena *arena, const Program *program);

#endif
