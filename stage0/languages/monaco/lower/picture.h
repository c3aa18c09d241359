/* picture.h - Monaco's visual notation (section 5 of the Monaco paper), made from the source alone.
 */
#ifndef CIAO_LOWER_PICTURE_H
#define CIAO_LOWER_PICTURE_H

#include "stage0/languages/monaco/lower/controller.h"
#include "stage0/tools/diagrams/diagram.h"

/* Appends the instance tree and each routine as HTML, which picture.css lays out. It names the
 * controller's variables, so that picture.js can mark where each thread rests. */
void picture_write(Buffer *out, Arena *arena, const System *system, const Controller *controller);

/* Adds the instance tree to an empty diagram. */
void picture_draw_tree(Diagram *diagram, const System *system);

#endif
