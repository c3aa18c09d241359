/* draw.h - a network as the cinnamons paper draws it: a graph for each subnet. */
#ifndef CIAO_CINNAMONS_DRAW_H
#define CIAO_CINNAMONS_DRAW_H

#include "stage0/languages/cinnamons/network.h"
#include "stage0/tools/diagrams/diagram.h"

/* Adds a checked network to an empty diagram. Where a state has several arrows, they are numbered
 * in written order, as in its Fig. 3. */
void network_draw(const Network *network, Diagram *diagram);

#endif
