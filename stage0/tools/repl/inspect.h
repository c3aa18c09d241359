/* inspect.h - describes a run as it stands. Each function appends whole lines to `out`. */
#ifndef CIAO_REPL_INSPECT_H
#define CIAO_REPL_INSPECT_H

#include "stage0/engine/interpreter/machine.h"

/* An object's state, timer and variables; long arrays and strings are cut short. */
void inspect_object(Buffer *out, const Machine *machine, int object);
/* One variable, whole. */
void inspect_variable(Buffer *out, const Machine *machine, int object, int variable);
void inspect_queue(Buffer *out, const Machine *machine);
/* The time, then the timers in the order that they would fire. */
void inspect_timers(Buffer *out, const Machine *machine);
/* The events that may be sent, and the conditions that may be asked. */
void inspect_inputs(Buffer *out, const Machine *machine);

/* These append part of a line. */

/* Unless it is to be `whole`, a long string is cut short. */
void inspect_value(Buffer *out, Value value, bool whole);
/* The event that will be taken next; there is one, in the queue or on a timer. */
void inspect_next_event(Buffer *out, const Machine *machine);
/* Why this event would be dropped. Returns false, having added nothing, if it would be taken. */
bool inspect_drop(Buffer *out, const Machine *machine, const Call *event);

#endif
