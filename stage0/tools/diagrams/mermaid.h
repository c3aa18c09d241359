/* mermaid.h - appends a drawing in Mermaid's language, which a Markdown page can hold. */
#ifndef CIAO_DIAGRAMS_MERMAID_H
#define CIAO_DIAGRAMS_MERMAID_H

#include "stage0/tools/diagrams/diagram.h"
#include "stage0/tools/diagrams/sequence.h"

/* By default, Mermaid refuses a flowchart with more edges, and any diagram with a longer text. */
enum { MAX_MERMAID_EDGES = 500, MAX_MERMAID_CHARACTERS = 50 * 1000 };

/* The length of a text as Mermaid counts it, in UTF-16. */
size_t mermaid_length(const Buffer *text);

/* As a flowchart: Mermaid's state diagrams have no interfaces, and no quotes around a label. */
void mermaid_write_diagram(Buffer *out, const Diagram *diagram);
void mermaid_write_sequence(Buffer *out, const Sequence *sequence);

#endif
