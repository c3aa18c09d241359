/* notation.h - the `.cnp` notation: cinnamons and Control Network Programming. */
#ifndef CIAO_CINNAMONS_NOTATION_H
#define CIAO_CINNAMONS_NOTATION_H

#include "stage0/front/load/notation.h"
#include "stage0/tools/diagrams/diagram.h"

extern const Notation cnp_notation;

void cnp_draw(Diagnostics *diagnostics, int file, Diagram *diagram);

#endif
