/* notation.h - the `.monaco` notation. */
#ifndef CIAO_MONACO_NOTATION_H
#define CIAO_MONACO_NOTATION_H

#include "stage0/front/load/notation.h"
#include "stage0/tools/diagrams/diagram.h"
#include "stage0/tools/view/panel.h"

extern const Notation monaco_notation;

void monaco_draw(Diagnostics *diagnostics, int file, Diagram *diagram);
void monaco_fill_panel(Diagnostics *diagnostics, int file, Panel *panel);

#endif
