/* watch.h - one run of a trial, as the check sees it: the script goes in, and the records of its
 * levels come out. */
#ifndef CIAO_FIXPOINT_WATCH_H
#define CIAO_FIXPOINT_WATCH_H

#include "stage0/engine/fixpoint/fixpoint.h"

typedef struct Watch Watch;

/* The context of one level's observer. */
typedef struct {
    Watch *watch;
    int level;
} Lookout;

struct Watch {
    const Trial *trial;
    int levels; /* how many are watched, from the program down */
    void *context;
    void (*record)(void *context, int level, const Record *record);
    bool (*proceed)(void *context); /* as in an Environment */

    /* The rest starts as zero. */
    Player *player;
    Lookout lookouts[FIXPOINT_DEPTH + 1];
};

/* The environment of the program. The arena owns its place in the script. */
Environment watch_environment(Watch *watch, Arena *arena);
/* The observer of the stage1 at `level`; one that sees nothing if that level is not watched. */
Observer watch_observer(Watch *watch, int level);

/* Runs the trial at `depth`, and counts each level's events unless `events` is NULL. */
Outcome watch_run(Watch *watch, int depth, int64_t *events);

/* The program whose trace is that of `level`. */
const Program *trial_program(const Trial *trial, int level);

#endif
