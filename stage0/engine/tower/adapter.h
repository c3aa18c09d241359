/* adapter.h - wraps the environment of a program into an environment for the stage1 that runs it.
 * The program and its inputs become stage1's inputs; stage1's emits and asks become the program's
 * records and asks. The adapter works out nothing: it encodes, decodes, and names numbers. */
#ifndef CIAO_TOWER_ADAPTER_H
#define CIAO_TOWER_ADAPTER_H

#include "stage0/engine/runtime/outcome.h"
#include "stage0/engine/tower/protocol.h"

/* Is shown every record of one stage1's own trace. */
typedef struct {
    void *context;
    void (*record)(void *context, const Record *record); /* NULL if nobody is looking */
} Observer;

typedef struct Adapter Adapter;

/* The arena owns the adapter, whose run must be ended by adapter_finish. */
Adapter *adapter_new(Arena *arena, const Stage1 *stage1, Observer observer, const Bytecode *code,
                     const Environment *environment, int64_t max_events);

/* The environment in which to run stage1. */
Environment adapter_environment(Adapter *adapter);

/* Takes over the outcome of stage1's run, and returns that of the program's. */
Outcome adapter_finish(Adapter *adapter, Outcome of_stage1);

#endif
