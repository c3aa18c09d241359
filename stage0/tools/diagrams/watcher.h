/* watcher.h - runs a tower for someone who wants every record, until they have seen enough. */
#ifndef CIAO_DIAGRAMS_WATCHER_H
#define CIAO_DIAGRAMS_WATCHER_H

#include "stage0/engine/runtime/outcome.h"
#include "stage0/engine/tower/tower.h"

typedef struct {
    void *context;
    /* A stage1's record comes before the record of the level above that it gives rise to. */
    void (*record)(void *context, int level, const Record *record);
    const bool *is_full; /* once this is set, the run ends soon */
} Watcher;

/* `outside` gives the inputs and answers, and is shown no records. A run that filled the watcher
 * ends as ENDING_DONE, since whatever came after was not seen. */
Outcome watcher_run(Tower *tower, const Environment *outside, Watcher watcher);

#endif
