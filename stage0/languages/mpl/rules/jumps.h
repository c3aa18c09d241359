/* jumps.h - the forms that change the control as a whole: choices and exceptions. */
#ifndef CIAO_RULES_JUMPS_H
#define CIAO_RULES_JUMPS_H

#include "stage0/languages/mpl/rules/engine.h"

/* Runs the first of the sequences that are the items of `list` from `first` on. */
void jumps_branch(Engine *engine, Element *list, int first);
/* `tested` is the element `cases` with the value of each test in place of its part. */
void jumps_cases(Engine *engine, const Element *cases, const Element *tested);
void jumps_backtrack(Engine *engine);

void jumps_throw(Engine *engine, Element *value);
/* Gives the engine's value to a FRAME_CAUGHT. */
/* (catch-always W THROWN E...): sets the cell W, and THROWN too if the value was, and runs E... */
void jumps_catch_always(Engine *engine, Element *catch, Element *value, bool was_thrown);
void jumps_resume_caught(Engine *engine, const Frame *frame);

#endif
