/* layout_cost.h - predicts whether Graphviz will be slow, so that no output depends on a clock. */
#ifndef CIAO_DIAGRAMS_LAYOUT_COST_H
#define CIAO_DIAGRAMS_LAYOUT_COST_H

#include "stage0/tools/diagrams/diagram.h"

/* Graphviz puts nodes in layers, and threads each edge through every layer that it passes. Its time
 * grows with the square of that work or worse. The Calculator of stage1 passes some 500. */
enum { MAX_LAYERS_PASSED = 900 };

/* Whether the edges of some frame pass more layers than that. */
bool layout_is_costly(const Diagram *diagram);

#endif
