/* step.h - the parts of a step that machine.c and the fast paths also need. */
#ifndef CIAO_INTERPRETER_STEP_H
#define CIAO_INTERPRETER_STEP_H

#include "stage0/engine/interpreter/machine.h"

/* Cancels the object's timer, and sets a new one if its state has an `after`. */
bool step_reset_timer(Machine *machine, int object);
/* Puts the event of a send into the queue, with no trace. Its operands have been evaluated. */
bool step_send(Machine *machine, const StoredAction *action);
/* Tells the environment of an event for which its object's state has no transition. */
bool step_drop(Machine *machine, const Event *event);

#endif
