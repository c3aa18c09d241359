/* step.h - the two moves of the main loop. */
#ifndef CIAO_RULES_STEP_H
#define CIAO_RULES_STEP_H

#include "stage0/languages/mpl/rules/engine.h"

/* Starts to run the engine's next element. This is what counts as a step. */
void step_take(Engine *engine);

/* Gives the engine's value to the top frame. With none, the run ends safe. */
void step_resume(Engine *engine);

#endif
