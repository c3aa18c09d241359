/* choices.h - the values that the environment picks in one run, as the digits of an odometer.
 *
 * A step cannot be halted at an ask, so to try another answer the verifier runs it again: the
 * earlier picks come out as before, and the last one that has another value moves on to it. */
#ifndef CIAO_VERIFY_CHOICES_H
#define CIAO_VERIFY_CHOICES_H

#include "ir/values/value.h"

typedef struct {
    int index, count;
} Pick;

typedef LIST(Pick) PickList;

/* Which value a new pick starts at. Only with POLICY_FIRST does choices_advance try them all. */
typedef enum { POLICY_FIRST, POLICY_LAST, POLICY_MIXED, POLICY_COUNT } Policy;

/* Start with `{.arena = arena}`. */
typedef struct {
    Arena *arena;
    PickList picks;
    int made; /* how many of them this run has used */
    Policy policy;
} Choices;

/* One of the values. A list of one is no choice, and leaves no pick. */
Value choices_pick(Choices *choices, ValueList values);

static inline void choices_clear(Choices *choices)
{
    choices->picks.count = choices->made = 0;
}

/* Prepares the next run. Returns false, with no picks left, if all have been tried. */
static inline bool choices_advance(Choices *choices)
{
    PickList *picks = &choices->picks;
    for (picks->count = choices->made, choices->made = 0; picks->count > 0; picks->count--) {
        Pick *last = &picks->items[picks->count - 1];
        if (++last->index < last->count)
            return true;
    }
    return false;
}

/* Appends the picks that this run has made. */
void choices_copy(const Choices *choices, Arena *arena, PickList *copy);

#endif
