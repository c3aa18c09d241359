/* inspect_steps.h - shows an object of a `.steps` class in the terms of its source: references as
 * records, the calls under way with their locals, and the events that it has kept. Its class must
 * have a DebugInfo. */
#ifndef CIAO_REPL_INSPECT_STEPS_H
#define CIAO_REPL_INSPECT_STEPS_H

#include "stage0/engine/interpreter/machine.h"

void inspect_steps_object(Buffer *out, const Machine *machine, int object);

/* Shows the innermost local of that name, or else the variable, with all the records that it leads
 * to. Returns false if there is neither. */
bool inspect_steps_name(Buffer *out, const Machine *machine, int object, const char *name);

#endif
