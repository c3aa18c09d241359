/* inputs.h - the options that say what a run gets from outside, and how long it may go on. */
#ifndef CIAO_CONSOLE_INPUTS_H
#define CIAO_CONSOLE_INPUTS_H

#include "stage0/engine/console/options.h"
#include "stage0/engine/runtime/script.h"

/* --script, -e, --replay and --max-events. */
extern const Option input_options[];

typedef struct {
    Script *script;
    int64_t max_events;
} Inputs;

/* Reads and checks all that the options name. With no script, the inputs are the `start` events;
 * if there is none, a note says what could be sent. Returns false after reporting. */
bool inputs_read(Inputs *inputs, const CommandLine *line, const Program *program);

#endif
