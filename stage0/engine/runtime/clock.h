/* clock.h - virtual time, and each object's one timer. */
#ifndef CIAO_RUNTIME_CLOCK_H
#define CIAO_RUNTIME_CLOCK_H

#include "ir/values/value.h"

enum { NO_DEADLINE = -1 };

/* The timers play a knockout tournament: leaf `objects + k` of `winners` is object k if its timer
 * is set, and node n holds the earlier of nodes 2n and 2n + 1. So node 1 is the next to fire. */
typedef struct {
    int64_t now;
    int objects;
    int64_t *deadlines;
    int *winners;
} Clock;

/* Starts at time 0 with no timer set. The holder calls clock_free. */
void clock_init(Clock *clock, int objects);
void clock_free(Clock *clock);

/* Replaces the object's timer; NO_DEADLINE cancels it. */
void clock_set_timer(Clock *clock, int object, int64_t deadline);
/* The object whose timer fires next, if that is by the time `horizon`; else NONE. */
int clock_next_due(const Clock *clock, int64_t horizon);
/* The deadline of `after(delay)` entered now, or the fault in working it out. */
Fault clock_deadline(const Clock *clock, const Value *delay, Value *deadline);

#endif
