/* work_counter.h - measures how much work a step of stage0 was.
 *
 * Jumps only go forward, so a step runs each instruction once at most, except in the subroutines
 * that large assertions become. A chain of those can take any time, and has to be counted. */
#ifndef CIAO_FIXPOINT_WORK_COUNTER_H
#define CIAO_FIXPOINT_WORK_COUNTER_H

#include "ir/bytecode/bytecode.h"

typedef struct {
    Bytecode code; /* behaves as the original does, and counts */
    Cell counter;  /* each call of a subroutine adds the subroutine's length to this Integer */
    int64_t size;  /* how many parts the original has: what a stage1 has to load */
} WorkCounter;

/* The arena owns what the result does not share with `code`. */
WorkCounter work_counter_new(Arena *arena, const Bytecode *code);

#endif
