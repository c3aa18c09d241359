/* explorer.h - makes every move from a state, one after another, with stage0's own step.
 *
 *     explorer_load(explorer, node, key, false);
 *     while (explorer_next(explorer))
 *         use(&explorer->move);
 *
 * A state always has the same moves in the same order, so a move's number is enough to make it
 * again. */
#ifndef CIAO_VERIFY_EXPLORER_H
#define CIAO_VERIFY_EXPLORER_H

#include "stage0/tools/verify/checker.h"
#include "stage0/tools/verify/snapshot.h"

/* The bits of Explorer.taken. */
enum { TAKEN_THEN = 1, TAKEN_OTHERWISE = 2 };

/* It may not be moved or copied. */
typedef struct {
    const Domains *domains;
    const Fairness *fairness;
    Machine machine;
    Snapshot snapshot;
    PropertyChecker checker;
    Move move;
    int mark_words;
    unsigned char *taken; /* by transition of the code: which branches some move took */

    /* For the caller to set. */
    bool is_checking;
    bool single_steps; /* whether a move ends after one step */
    void *context;
    void (*listen)(void *context, const Record *record); /* see explorer_listen */

    /* Of the loaded state. */
    bool is_first;        /* no step has led to it, unless one of the start's */
    bool can_idle;        /* see EdgeRange.ends_idle */
    uint64_t *turn_marks; /* those that each of its moves has */
    int *openings;
    int opening_count, next_opening;
    Value *arguments;
} Explorer;

/* The arena owns all but what explorer_free frees. */
void explorer_init(Explorer *explorer, Arena *arena, Budget *budget,
                   const Requirements *requirements);
void explorer_free(Explorer *explorer);

/* Passes on each record of each move from now on. */
void explorer_listen(Explorer *explorer, void *context,
                     void (*listen)(void *context, const Record *record));

/* The key of the moment before the start. */
Key explorer_root(const Explorer *explorer);

/* An input that would be dropped changes nothing. It is a move only from a first state, where it
 * matters to `reachable` that there has been a step. */
void explorer_load(Explorer *explorer, Node node, Key key, bool is_first);
/* Makes the next move, or returns false if there is none. */
bool explorer_next(Explorer *explorer);

/* Makes the move that has this opening and the picks in `move.choices`. */
void explorer_make(Explorer *explorer, int opening);

/* Runs on from the loaded state, which is busy, with the answers that the policy picks, and for as
 * long as the queue grows fast. Returns whether it grew to its limit. The state must then be loaded
 * again. */
bool explorer_probe(Explorer *explorer, Policy policy);

#endif
