/* recording.h - the traces of all the levels of a run, as one stream in the order they happened.
 *
 * Runs repeat themselves, so each distinct line is kept once and the stream holds its number. A
 * line is its level's digit and then the line of the trace. A `take` goes on with what it binds,
 * each as a tab and "VARIABLE = VALUE". */
#ifndef CIAO_VIEW_RECORDING_H
#define CIAO_VIEW_RECORDING_H

#include "ir/support/table.h"
#include "stage0/engine/tower/watcher.h"

enum {
    DEFAULT_MAX_STEPS = 500 * 1000,
    MAX_RECORDING_BYTES = 64 * 1024 * 1024,
};

/* A step starts at each input, wait, move of the clock, event and stop; before the first of them
 * lies the start, which is step 0. The recording is full when any level is about to pass
 * `max_steps`, or the whole passes MAX_RECORDING_BYTES. */
typedef struct {
    Arena *arena;
    const Tower *tower;
    int64_t max_steps;
    int64_t steps[MAX_DEPTH + 1]; /* by level */
    bool is_full;
    int64_t lines_before_loop; /* for the holder to set: see script.h */
    int64_t loop_step; /* the program's first step after those lines; 0 if there is no loop */
    int full_level;    /* NONE unless it was the steps that ran out */

    Buffer lines;  /* JSON strings, joined by commas */
    Buffer stream; /* numbers in base 32, low digit first; 32 is added to all digits but the last */
    Table numbers; /* of the lines */
    Buffer line;   /* the one being made */
} Recording;

/* The holder calls recording_free. */
Recording recording_new(Arena *arena, const Tower *tower, int64_t max_steps);
Watcher recording_watcher(Recording *recording);
/* If the recording is full, says where it ends and why; else returns NULL. */
const char *recording_explain_cut(const Recording *recording);
void recording_free(Recording *recording);

#endif
