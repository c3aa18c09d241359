/* counterexample.h - the run that leads to a finding, and its replay on a machine of its own. */
#ifndef CIAO_VERIFY_COUNTEREXAMPLE_H
#define CIAO_VERIFY_COUNTEREXAMPLE_H

#include "stage0/tools/verify/search.h"

/* The search's arena owns it. */
typedef struct {
    const Requirements *requirements;
    IndexList inputs; /* indices into Domains.inputs, and OPENING_WAIT */
    PickList picks;
    int64_t events; /* up to the finding */
    /* How many of the last inputs repeat for ever; or if the loop never settles, how many of the
     * last events. Both are 0 if there is no loop. */
    int loop_inputs;
    int64_t loop_events;
    bool is_stuck; /* the environment has no move left, and the loop is a wait that stands for that
                    */
    Call one_sided_ask; /* one that has the same answer all through the loop; else its object is
                           NONE */
    int unsent_input;   /* one that would be taken in the loop, but is never sent there; or NONE */
    int64_t trace_events; /* how far a trace of it goes: on until it settles, if it soon does */
} Counterexample;

/* The requirement has a finding. */
Counterexample counterexample_build(Search *search, int requirement);

typedef struct {
    void *context;
    void (*record)(void *context, const Record *record);
    /* Is told where the loop begins, if set. */
    void (*loop)(void *context);
    /* Sees the machine as the run left it, if set. */
    void (*finish)(void *context, const Machine *machine);
} ReplayListener;

/* Runs the plain program on the counterexample, for no more than `events`. */
void counterexample_replay(const Counterexample *counterexample, int64_t events,
                           ReplayListener listener);

#endif
