/* dot.h - appends a drawing in Graphviz's language. */
#ifndef CIAO_DIAGRAMS_DOT_H
#define CIAO_DIAGRAMS_DOT_H

#include "stage0/tools/diagrams/diagram.h"
#include "stage0/tools/diagrams/sequence.h"

/* A diagram that is costly to lay out (layout_cost.h) gets straight edges and a quick layout. */
void dot_write_diagram(Buffer *out, const Diagram *diagram);
/* Graphviz cannot lay out a sequence diagram, so this gives every part its place. */
void dot_write_sequence(Buffer *out, const Sequence *sequence);

#endif
