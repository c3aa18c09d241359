/* explain.h - what a search has to tell beyond its verdicts. */
#ifndef CIAO_VERIFY_EXPLAIN_H
#define CIAO_VERIFY_EXPLAIN_H

#include "stage0/tools/verify/counterexample.h"

/* Whether the requirement fails in a way that one run shows. */
bool explain_has_counterexample(const Search *search, int requirement);

/* Reports when and why such a requirement fails. */
void explain_counterexample(const Search *search, int requirement,
                            const Counterexample *counterexample, Diagnostics *diagnostics);
/* Appends its run, shortened for reading, and reports the fault that `no-fault` ends in. */
void explain_run(int requirement, const Counterexample *counterexample, Diagnostics *diagnostics,
                 Buffer *run);
/* Reports a `reachable` that fails. */
void explain_unreachable(const Search *search, int requirement, Diagnostics *diagnostics);

/* Notes the counts and the value lists that were assumed; and what cut the search short and what
 * to try, or else the transitions that it never took. */
void explain_search(const Search *search, Diagnostics *diagnostics);

#endif
