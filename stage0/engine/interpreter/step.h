/* step.h - what machine.c needs from step.c, beside machine_take_events. */
#ifndef CIAO_INTERPRETER_STEP_H
#define CIAO_INTERPRETER_STEP_H

#include "stage0/engine/interpreter/machine.h"

/* Cancels the object's timer, and sets a new one if its state has an `after`. */
bool step_reset_timer(Machine *machine, int object);

#endif
