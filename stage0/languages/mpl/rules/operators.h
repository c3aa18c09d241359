/* operators.h - the forms that compute. They do not use ir/values/operator.h, since the engine is
 * the independent check on programs that do. Each takes the whole element, for its messages. */
#ifndef CIAO_RULES_OPERATORS_H
#define CIAO_RULES_OPERATORS_H

#include "stage0/languages/mpl/rules/engine.h"

/* Whether `value` is Boolean. If not, the run ends unsafe. */
bool operators_need_boolean(Engine *engine, const Element *element, const Element *value);

/* These give the element's value, or end the run. */
void operators_strict(Engine *engine, const Element *element, Element *left, Element *right);
void operators_is(Engine *engine, const Element *element);
void operators_new_count(Engine *engine, const Element *element);

/* Gives the value of `and`, `or` or `=>` if `left` decides it, and else runs the right side. */
void operators_lazy(Engine *engine, Element *element, const Element *left);

#endif
