/* numbering.h - gives each value, array and queue a number, and finds it again by that number.
 * `?`, an empty array and an empty queue are 0. Numbers mean nothing once the budget is spent. */
#ifndef CIAO_VERIFY_NUMBERING_H
#define CIAO_VERIFY_NUMBERING_H

#include "stage0/engine/interpreter/machine.h"
#include "stage0/tools/verify/pool.h"

/* The holder calls numbering_free. A string that is found again is the numbering's own. */
typedef struct {
    Pool strings, integers, reals, arrays, queues;
    Buffer scratch;
} Numbering;

Numbering numbering_new(Budget *budget);
void numbering_free(Numbering *numbering);

uint64_t number_of_value(Numbering *numbering, Value value);
uint64_t number_of_array(Numbering *numbering, const Array *array);
uint64_t number_of_queue(Numbering *numbering, const Queue *queue);

Value numbered_value(const Numbering *numbering, uint64_t number);
/* These two replace what a machine holds. They return false if its heap is at its limit. */
bool numbered_array(const Numbering *numbering, uint64_t number, Heap *heap, Array *array);
bool numbered_queue(const Numbering *numbering, uint64_t number, Heap *heap, Queue *queue);

#endif
