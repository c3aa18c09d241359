/* checker.h - checks each move against the requirements, and keeps the first finding for each: one
 * that meets a `reachable`, or breaks any other kind. */
#ifndef CIAO_VERIFY_CHECKER_H
#define CIAO_VERIFY_CHECKER_H

#include "stage0/engine/interpreter/machine.h"
#include "stage0/tools/verify/monitor.h"
#include "stage0/tools/verify/move.h"
#include "stage0/tools/verify/requirements.h"

typedef struct {
    int requirement;
    Monitor monitor;
} PatternCheck;

typedef struct {
    Arena *arena;
    const Requirements *requirements;
    Machine *machine;
    const Move *move; /* the one under way */

    Finding *findings;    /* by requirement */
    int open;             /* how many have none */
    bool *true_at_start;  /* by requirement, for `reachable` */
    bool *was_awaited;    /* by requirement, for `whenever`: whether its premise was ever true */
    bool is_out_of_order; /* see Finding.may_be_longer */
    const char *limit;    /* the name of the first that ended a run or an expression, or NULL */

    Outcome at_limit; /* how that run ended, if it was a run; it has no message */

    IndexList awaiting_drop, awaiting_deadlock; /* each `handled` and `live` that is open */

    IndexList expressions; /* the requirements that have one */
    IndexList *readers;    /* by object: those of them that can read it */
    bool is_evaluating;
    Choices answers; /* to what an expression asks */

    LIST(PatternCheck) patterns; /* for each pattern */
    uint32_t *monitor_states;    /* the state of each one's monitor; the explorer provides them */
    SymbolReader symbols;
} PropertyChecker;

/* The caller calls checker_free; the arena owns the findings. */
void checker_init(PropertyChecker *checker, Arena *arena, Budget *budget,
                  const Requirements *requirements, Machine *machine, const Move *move);
void checker_free(PropertyChecker *checker);

/* What the explorer reports. */

/* The machine is at its start, if the move has no steps, or else just after a step. Evaluates
 * `expressions`: all, or those whose value the step can have changed. */
void checker_see_state(PropertyChecker *checker, IndexList expressions);
void checker_see_record(PropertyChecker *checker, const Record *record);
/* An event that an object sent is about to be dropped. */
void checker_see_drop(PropertyChecker *checker, const Event *event);
/* The machine's outcome holds a fault or a limit. */
void checker_see_fault(PropertyChecker *checker);
/* The machine has settled, would take no input, and has no timer set. */
void checker_see_deadlock(PropertyChecker *checker);

/* Gives a requirement the move under way as its finding. NULL if it has one already. */
Finding *checker_find(PropertyChecker *checker, int requirement);

#endif
