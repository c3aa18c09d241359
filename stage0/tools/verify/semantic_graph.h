/* semantic_graph.h - draws the graph whose paths are a program's protocols: a node for each state
 * between two steps, and on each edge what the environment did and the step's symbols. */
#ifndef CIAO_VERIFY_SEMANTIC_GRAPH_H
#define CIAO_VERIFY_SEMANTIC_GRAPH_H

#include "stage0/tools/diagrams/diagram.h"
#include "stage0/tools/verify/requirements.h"

enum { MAX_DRAWN_EDGES = 1000 };

/* Only the requirements' value lists count. Returns false if the graph has more than
 * MAX_DRAWN_EDGES, of which those nearest to the start are then drawn. */
bool semantic_graph_draw(const Requirements *requirements, Diagram *diagram);

#endif
