/* tower.h - runs a program with any number of stage1s between it and stage0. The program is level
 * 0, the stage1 that runs it level 1, and stage0 runs level `depth`. */
#ifndef CIAO_TOWER_TOWER_H
#define CIAO_TOWER_TOWER_H

#include "stage0/engine/tower/adapter.h"

/* Each level costs some fifty times the one above it, so nobody would see a deeper run end. */
enum { MAX_DEPTH = 8 };

typedef struct {
    const Bytecode *code;
    const Stage1 *stage1; /* not needed at depth 0 */
    int depth;
    bool avoids_fast_paths;            /* of stage0 */
    int64_t max_events;                /* of the program */
    Observer observers[MAX_DEPTH + 1]; /* by level, from 1; level 0 records to the environment */
    int64_t events[MAX_DEPTH + 1];     /* by level: what tower_run counted */
} Tower;

Outcome tower_run(Tower *tower, const Environment *environment);

/* Loads the stage1 at `path`, or the built-in one for NULL, as load.h describes. */
const Stage1 *tower_load_stage1(Diagnostics *diagnostics, const char *path);

#endif
