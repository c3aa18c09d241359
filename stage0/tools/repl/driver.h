/* driver.h - a run on stage0 that can be paused between two events, and taken back by a line. */
#ifndef CIAO_REPL_DRIVER_H
#define CIAO_REPL_DRIVER_H

#include "stage0/engine/interpreter/machine.h"
#include "stage0/tools/repl/journal.h"

typedef enum {
    PHASE_SETTLED,     /* the latest line has been carried out */
    PHASE_PAUSED,      /* it is under way, and as many events were taken as were asked for */
    PHASE_INTERRUPTED, /* it is under way, and `proceed` returned false */
    PHASE_ENDED,       /* it faulted: see the machine's outcome */
} Phase;

/* It may not move once it has been started. */
typedef struct {
    const Bytecode *code;
    /* `ask` is called only where the journal has no answer. It adds some to the journal and returns
     * true, or gives up; what it leaves in `answer` is not used. `receive` is never called. */
    Environment user;
    Journal journal;
    Machine machine;
    Phase phase;
    int64_t horizon; /* how far the user has let time go */
    bool is_repeating;
} Driver;

/* The holder calls driver_start, and in the end driver_free. */
void driver_init(Driver *driver, Arena *arena, const Bytecode *code, const Environment *user);
void driver_free(Driver *driver);
void driver_set_traced(Driver *driver, bool traced);

/* These two begin a turn and leave it to driver_run. */

/* Starts the objects, in place of any run before. */
void driver_start(Driver *driver);
/* The run has settled. `text` is as in a Turn. */
void driver_send(Driver *driver, const Input *input, const char *text);

/* Takes events and fires timers until the turn has settled, but no more than `count` events. */
void driver_run(Driver *driver, int64_t count);

/* Forgets the latest line, appends its text to `out`, and repeats the rest of the run in silence.
 * Returns false, having done nothing, if there is no line. */
bool driver_take_back(Driver *driver, Buffer *out);

#endif
