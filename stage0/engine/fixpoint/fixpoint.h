/* fixpoint.h - checks that a program behaves the same on every level of the tower.
 *
 * T(P, d) is the trace of the program P with d stage1s beneath it, and S(P, d) the trace of the
 * stage1 that runs P directly. The fixpoint holds when, byte for byte,
 *
 *     T(P, 0) = T(P, 1) = T(P, 2)    and    S(P, 1) = S(P, 2),
 *
 * and all three runs end in the same way at the same place. */
#ifndef CIAO_FIXPOINT_FIXPOINT_H
#define CIAO_FIXPOINT_FIXPOINT_H

#include "stage0/engine/runtime/script.h"
#include "stage0/engine/tower/tower.h"

enum { FIXPOINT_DEPTH = 2 };

/* The levels whose traces are compared: T is the program's, and S its stage1's. */
enum { LEVEL_T, LEVEL_S, COMPARED_LEVELS };

/* What is checked. It is only read, so it serves any number of runs. */
typedef struct {
    const Bytecode *code;
    const Script *script;
    int64_t max_events;
    const Stage1 *stage1;
    bool (*is_interrupted)(void); /* polled if set */
} Subject;

typedef enum {
    VERDICT_HOLDS,
    /* The deeper of two runs is at fault. */
    VERDICT_DIFFERS, /* it gave a wrong record, or one too many */
    VERDICT_CUT_OFF, /* it ended before its trace was whole */
    VERDICT_RUNAWAY, /* it spent its budget without giving the next record */
    VERDICT_ENDING,  /* it gave the right trace, but ended in another way or place */
    /* Nothing was decided. */
    VERDICT_TOO_LARGE, /* the program fills the memory of one of the levels */
    VERDICT_INTERRUPTED,
} Verdict;

typedef struct {
    Verdict verdict;
    int depth;                          /* of the deeper run; the other is one less deep */
    int level;                          /* of the trace in which they part */
    int64_t records[COMPARED_LEVELS];   /* on which they agree */
    int64_t events[FIXPOINT_DEPTH + 1]; /* of the deeper run, by level */
    Ending ending;                      /* likewise */
    Fault fault;
} FixpointResult;

static inline bool verdict_is_failure(Verdict verdict)
{
    return verdict >= VERDICT_DIFFERS && verdict <= VERDICT_ENDING;
}

/* Runs the program at `depth`, 1 or 2, in step with a run one level less deep, and stops at the
 * first difference. Keeps no more of either trace than the records of one step. */
FixpointResult fixpoint_compare(const Subject *subject, int depth);

/* Compares depth 1 with depth 0 and, if they agree, depth 2 with depth 1. */
FixpointResult fixpoint_check(const Subject *subject);

#endif
