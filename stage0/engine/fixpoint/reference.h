/* reference.h - the shallower of two runs that are compared. The deeper one runs freely and pushes
 * its records; this one takes a step only when its records have all been matched. */
#ifndef CIAO_FIXPOINT_REFERENCE_H
#define CIAO_FIXPOINT_REFERENCE_H

#include "stage0/engine/fixpoint/fixpoint.h"

typedef struct Reference Reference;

/* A line of one of the run's traces. */
typedef struct {
    int level;
    const char *text; /* NULL once the run has ended */
    size_t length;
} Expected;

/* Starts a run at depth 0 or 1. The arena owns it, and the caller calls reference_finish. */
Reference *reference_start(Arena *arena, const Subject *subject, int depth);

/* The next line, valid until the next call. T and S come mixed, in the order they happen. */
Expected reference_next(Reference *reference);

/* A bound on what stage0 had to do to get to that line, in instructions and values: all of the
 * code, all that the run has in memory, and the subroutines that its latest steps called. */
int64_t reference_work(const Reference *reference);

/* A bound on the most memory that the run has held, its code included. */
int64_t reference_bytes(const Reference *reference);

/* Whether the run holds so much that a deeper one may fairly run out of memory. */
bool reference_is_large(const Reference *reference);

/* Frees the run, and returns the program's outcome. That means something only if it has ended. */
Outcome reference_finish(Reference *reference);

#endif
