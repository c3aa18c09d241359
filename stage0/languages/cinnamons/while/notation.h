/* notation.h - the `.while` notation, which means what its translation to a cinnamon means. */
#ifndef CIAO_WHILE_NOTATION_H
#define CIAO_WHILE_NOTATION_H

#include "stage0/front/load/notation.h"
#include "stage0/tools/diagrams/diagram.h"

extern const Notation while_notation;

void while_draw(Diagnostics *diagnostics, int file, Diagram *diagram);
/* Appends that cinnamon, or returns false after reporting. */
bool while_print(Diagnostics *diagnostics, int file, Buffer *out);

#endif
