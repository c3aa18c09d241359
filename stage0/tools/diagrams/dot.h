/* dot.h - appends a drawing in Graphviz's language. */
#ifndef CIAO_GRAPH_DOT_H
#define CIAO_GRAPH_DOT_H

#include "stage0/graph/diagram.h"
#include "stage0/graph/sequence.h"

/* A severe tangle (tangle.h) gets straight edges and a quick layout. */
void dot_write_diagram(Buffer *out, const Diagram *diagram);
/* Graphviz cannot lay out a sequence diagram, so this gives every part its place. */
void dot_write_sequence(Buffer *out, const Sequence *sequence);

#endif
