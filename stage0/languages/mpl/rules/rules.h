/* rules.h - runs a program by the rules of a rule file. The engine knows no programming language,
 * and shares only the reader of its text with the MPL compiler, which it is there to check. */
#ifndef CIAO_RULES_RULES_H
#define CIAO_RULES_RULES_H

#include "stage0/engine/runtime/outcome.h"
#include "stage0/languages/mpl/rules/host.h"

typedef struct {
    int spec, program; /* sources; see lookup.h */
    Host host;
    int64_t max_steps;
    size_t max_bytes; /* at most MAX_RUN_BYTES */
    bool traces;      /* print each step, and each rule that applies */
    bool lists_state; /* print the set cells at the end */
    int64_t steps;    /* set by the run: how many it took */
} RulesRun;

/* Reads both sources and runs the program. STATUS_DONE is a safe end and STATUS_FAILED an unsafe
 * one. With every status but STATUS_DONE and STATUS_INTERRUPTED, the diagnostics say why. */
Status rules_run(RulesRun *run, Diagnostics *diagnostics);

/* Reports what is wrong with a rule file, and runs nothing. */
void rules_check(Diagnostics *diagnostics, int spec);

#endif
