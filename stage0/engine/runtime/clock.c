#include "stage0/engine/runtime/clock.h"

#include <stdlib.h>

#include "ir/values/operator.h"

void clock_init(Clock *clock, int objects)
{
    size_t nodes = 2 * (size_t)objects + 2;
    *clock = (Clock){.objects = objects,
                     .deadlines = memory_allocate((size_t)objects, sizeof(int64_t)),
                     .winners = memory_allocate(nodes, sizeof(int))};
    for (int object = 0; object < objects; object++)
        clock->deadlines[object] = NO_DEADLINE;
    for (size_t node = 0; node < nodes; node++)
        clock->winners[node] = NONE;
}

void clock_free(Clock *clock)
{
    free(clock->deadlines);
    free(clock->winners);
}

/* On a tie, the object declared first. */
static int earlier_timer(const Clock *clock, int one, int other)
{
    if (one == NONE || other == NONE)
        return one == NONE ? other : one;
    if (clock->deadlines[one] == clock->deadlines[other])
        return one < other ? one : other;
    return clock->deadlines[one] < clock->deadlines[other] ? one : other;
}

void clock_set_timer(Clock *clock, int object, int64_t deadline)
{
    int *winners = clock->winners;
    size_t node = (size_t)clock->objects + (size_t)object;
    clock->deadlines[object] = deadline;
    winners[node] = deadline == NO_DEADLINE ? NONE : object;
    for (node /= 2; node >= 1; node /= 2)
        winners[node] = earlier_timer(clock, winners[2 * node], winners[2 * node + 1]);
}

int clock_next_due(const Clock *clock, int64_t horizon)
{
    int object = clock->winners[1];
    return object != NONE && clock->deadlines[object] <= horizon ? object : NONE;
}

Fault clock_deadline(const Clock *clock, const Value *delay, Value *deadline)
{
    Fault fault = value_expect(delay, TYPE_INTEGER);
    if (fault != FAULT_NONE)
        return fault;
    if (delay->integer > INT64_MAX - clock->now)
        return FAULT_OVERFLOW;
    *deadline = value_integer(clock->now + (delay->integer > 0 ? delay->integer : 0));
    return FAULT_NONE;
}
