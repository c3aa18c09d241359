/* snapshot.h - turns all that decides a machine's future into a key, and a key back into that.
 *
 * A key holds a number for each object's state, variable, array and timer, for the queue, and for
 * the state of each pattern's monitor. A timer counts as the time it has left: a loaded machine's
 * clock is at 0. A step changes only its own object and the queue, so making a key and going back
 * cost no more than what was touched. */
#ifndef CIAO_VERIFY_SNAPSHOT_H
#define CIAO_VERIFY_SNAPSHOT_H

#include "stage0/tools/verify/key.h"
#include "stage0/tools/verify/numbering.h"

/* The lowest bits of a key. The key of all zeros stands for the moment before the start. */
typedef enum { PHASE_UNSTARTED, PHASE_BUSY, PHASE_SETTLED, PHASE_MASK } Phase;

static inline Phase key_phase(Key key)
{
    return (Phase)(key.words[0] & PHASE_MASK);
}

typedef enum { PART_VARIABLE, PART_ARRAY, PART_TIMER, PART_QUEUE, PART_MONITOR } PartKind;

typedef struct {
    PartKind kind;
    int place; /* the number of its cell, array, object or monitor */
    Field field;
    uint64_t loaded; /* its number in the loaded key */
    Value value;     /* of a variable, what that number stands for */
} StatePart;

typedef struct {
    Field field;    /* of its state */
    int64_t loaded; /* that state, as its cell holds it */
    int *states;    /* the same for each state of its class */
    LIST(StatePart) parts;
    bool is_touched;
} ObjectParts;

typedef struct {
    Machine *machine;
    Budget *budget;
    Numbering numbering;
    KeyLayout layout;
    uint64_t *loaded, *taken; /* the words of two keys */

    int object_count;
    ObjectParts *objects;
    IndexList timed; /* the objects that have an `after` */
    StatePart queue;
    LIST(StatePart) monitor_parts;

    uint32_t *monitor_states; /* for the caller to read and change */
    int *touched;
    int touched_count;
    int last_touched_count; /* before the latest snapshot_take, which leaves the objects listed */
    int64_t size;           /* how many elements and pending events were loaded */
    /* A timer was set so far ahead that, later on the clock, setting it would overflow. */
    bool needs_clock;
} Snapshot;

/* Covers the first `objects` objects of a fresh machine, and loads the key of all zeros. The caller
 * calls snapshot_free. */
void snapshot_init(Snapshot *snapshot, Arena *arena, Budget *budget, Machine *machine, int objects,
                   int monitor_states);
void snapshot_free(Snapshot *snapshot);

/* Puts the machine into a key's state. */
void snapshot_load(Snapshot *snapshot, Key key);

/* Says that an object may have been read or changed since the machine was in the loaded state. */
static inline void snapshot_touch(Snapshot *snapshot, int object)
{
    if (!snapshot->objects[object].is_touched) {
        snapshot->objects[object].is_touched = true;
        snapshot->touched[snapshot->touched_count++] = object;
    }
}

/* Returns the key of the machine's state, and puts it back into the loaded one. The key is valid
 * until the next call, unless the budget is spent. */
Key snapshot_take(Snapshot *snapshot, Phase phase);

#endif
