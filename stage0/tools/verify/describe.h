/* describe.h - a machine's state in words, with long lists cut short. */
#ifndef CIAO_VERIFY_DESCRIBE_H
#define CIAO_VERIFY_DESCRIBE_H

#include "stage0/engine/interpreter/machine.h"

/* Appends "0, 1, 2". */
void describe_values(Buffer *out, const Value *values, int64_t count);
/* Appends "lift in Moving (3 left), floor = 2", where 3 is the time on its timer. */
void describe_object(Buffer *out, const Machine *machine, int object);
/* Appends "lift.tick, doors.open": the pending events. */
void describe_queue(Buffer *out, const Machine *machine);

#endif
