/* sequence.h - a sequence diagram, gathered from the records of a run. An event is drawn when it is
 * delivered, so the arrows stand in the order of the steps. */
#ifndef CIAO_DIAGRAMS_SEQUENCE_H
#define CIAO_DIAGRAMS_SEQUENCE_H

#include "stage0/engine/tower/watcher.h"

enum { MAX_SEQUENCE_ROWS = 1000, MAX_SEQUENCE_STEPS = 100 * 1000 };

typedef enum {
    ROW_EVENT,
    ROW_DROPPED,
    ROW_ANSWER,
    ROW_STATE,  /* `from` and `to` are the same lifeline */
    ROW_FAULT,  /* likewise */
    ROW_REMARK, /* across all lifelines */
} RowKind;

typedef struct {
    RowKind kind;
    int from, to; /* lifelines */
    const char *label;
} SequenceRow;

typedef struct {
    const char *title;
    LIST(const char *) lifelines; /* the first is the environment, and all that was not chosen */
    LIST(SequenceRow) rows;
    bool is_cut;

    /* For gathering. */
    Arena *arena;
    const Program *program;
    int *lifeline_of;  /* by object */
    IndexList senders; /* the lifeline of each event that has joined the queue */
    int delivered, steps;
    int acting, state; /* the lifeline of the latest step, and the state that it began in */
} Sequence;

/* `chosen` has a flag for each object, or is NULL for all. The arena owns the result. */
Sequence *sequence_new(Arena *arena, const Program *program, const bool *chosen);
Watcher sequence_watcher(Sequence *sequence);

#endif
