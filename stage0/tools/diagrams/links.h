/* links.h - draws the interfaces of a connection scheme, one line for all that run the same way. */
#ifndef CIAO_DIAGRAMS_LINKS_H
#define CIAO_DIAGRAMS_LINKS_H

#include "stage0/tools/diagrams/automata.h"

/* `nodes` has the node of each object, or NONE for one that is left out: interfaces toward those
 * end in the open, as do those toward the environment. If `are_framed`, an object is the frame
 * around its node. New nodes go in `frame`. */
void links_draw(const Canvas *canvas, const int *nodes, int frame, bool are_framed);

#endif
