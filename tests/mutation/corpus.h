/* corpus.h - the runs that a stage1 is tried on, and how much of it they reach. */
#ifndef CIAO_MUTATION_CORPUS_H
#define CIAO_MUTATION_CORPUS_H

#include "stage0/engine/fixpoint/fixpoint.h"

typedef struct {
    const char *name;
    Subject subject;
    int64_t cost; /* the events of the unchanged stage1 */
} Run;

typedef LIST(Run) Corpus;

/* Reads the output of `scripts/fixpoint --list` from standard input, and checks that `stage1`
 * passes each run at depth 1. The cheapest runs come first. Returns false after reporting. */
bool corpus_read(Diagnostics *diagnostics, const Stage1 *stage1, Corpus *corpus);

/* The first run whose check fails with this stage1, or NULL. Costly runs stop at depth 1. */
const Run *corpus_catch(Corpus corpus, const Stage1 *stage1);

/* Prints each branch of stage1 that no run takes, and the totals. Returns whether all are taken. */
bool corpus_cover(Arena *arena, Corpus corpus, const Stage1 *stage1);

#endif
