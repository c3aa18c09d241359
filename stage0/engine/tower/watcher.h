/* watcher.h - shows the records of a tower's levels to one function, as they happen. */
#ifndef CIAO_TOWER_WATCHER_H
#define CIAO_TOWER_WATCHER_H

#include "stage0/engine/tower/tower.h"

typedef struct {
    void *context;
    /* A stage1's record comes before the record of the level above that it gives rise to. */
    void (*record)(void *context, int level, const Record *record);
    const bool *is_full;            /* if given: once this is set, the run ends soon */
    bool (*proceed)(void *context); /* if given: as in an Environment */
    int level_count;                /* if not 0: only so many are watched, from the program down */
} Watcher;

/* What joins a watcher to one level. */
typedef struct {
    Watcher watcher;
    Environment outside; /* gives the inputs and answers, and is shown no records */
    int level;
} WatchedLevel;

/* For a run that its caller drives: the environment of level 0, and the observer of another. */
Environment watcher_environment(WatchedLevel *program);
Observer watcher_observer(WatchedLevel *stage1);

/* Runs a whole tower. A run that filled the watcher ends as ENDING_DONE, since whatever came after
 * was not seen. */
Outcome watcher_run(Tower *tower, const Environment *outside, Watcher watcher);

#endif
