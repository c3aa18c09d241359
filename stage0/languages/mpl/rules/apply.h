/* apply.h - tries the rules on an element that fits no row of the table. */
#ifndef CIAO_RULES_APPLY_H
#define CIAO_RULES_APPLY_H

#include "stage0/languages/mpl/rules/engine.h"

void apply_rules(Engine *engine, Element *element);

/* These give the engine's value to a FRAME_VAL and to a FRAME_WHERE. */
/* If the first rule that matches has a `catch` clause, returns its body, a catch; else NULL. */
Element *apply_catching_rule(Engine *engine, Element *element);
void apply_resume_val(Engine *engine, const Frame *frame);
void apply_resume_where(Engine *engine, const Frame *frame);

#endif
