/* subject.h - runs the program that is checked, on its script. */
#ifndef CIAO_FIXPOINT_SUBJECT_H
#define CIAO_FIXPOINT_SUBJECT_H

#include "stage0/engine/fixpoint/fixpoint.h"
#include "stage0/engine/tower/watcher.h"

/* Gives the script's inputs and answers from its start. The arena owns the place in it. */
Environment subject_inputs(Arena *arena, const Subject *subject);

/* Runs at `depth`, and counts each level's events unless `events` is NULL. */
Outcome subject_run(const Subject *subject, int depth, Watcher watcher, int64_t *events);

/* The program whose trace is that of `level`. */
const Program *subject_program(const Subject *subject, int level);

#endif
