/* place.h - follows a trace, to tell which part of the source is behind its latest record. */
#ifndef CIAO_FIXPOINT_PLACE_H
#define CIAO_FIXPOINT_PLACE_H

#include "stage0/runtime/environment.h"

typedef struct {
    RecordKind kind;          /* of the latest record */
    int object, state, event; /* of the latest step; `object` is NONE before any record */
    bool has_chosen, guard_held;
    int action_records; /* how many of the step's records its actions have given */
    int entered;        /* the state that the step has gone to, or NONE */
} Place;

#define PLACE_BEFORE_START ((Place){.object = NONE})

void place_follow(Place *place, const Record *record);

/* The position's file is NONE if no line is behind the record, as for a `wait`. */
Position place_position(const Place *place, const Program *program);

#endif
