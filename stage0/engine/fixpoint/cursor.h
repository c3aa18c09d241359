/* cursor.h - follows a trace, to tell which part of the source is behind its latest record. */
#ifndef CIAO_FIXPOINT_CURSOR_H
#define CIAO_FIXPOINT_CURSOR_H

#include "stage0/engine/runtime/environment.h"

typedef struct {
    RecordKind kind;          /* of the latest record */
    int object, state, event; /* of the latest step; `object` is NONE before any record */
    bool has_chosen, guard_held;
    int action_records; /* how many of the step's records its actions have given */
    int entered;        /* the state that the step has gone to, or NONE */
} Cursor;

#define CURSOR_BEFORE_START ((Cursor){.object = NONE})

void cursor_follow(Cursor *cursor, const Record *record);

/* The position's file is NONE if no line is behind the record, as for a `wait`. */
Position cursor_position(const Cursor *cursor, const Program *program);

#endif
