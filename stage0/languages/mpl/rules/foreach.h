/* foreach.h - the form `foreach-match`. */
#ifndef CIAO_RULES_FOREACH_H
#define CIAO_RULES_FOREACH_H

#include "stage0/languages/mpl/rules/engine.h"

/* `pattern` is that of `element`, with its *. items replaced. */
void foreach_start(Engine *engine, Element *element, Element *pattern);

/* Runs the sequences that are the items of `rounds` from `index` on, and gives `true`. */
void foreach_continue(Engine *engine, Element *rounds, int index);

#endif
