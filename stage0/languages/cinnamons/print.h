/* print.h - a network's subnets as .cnp text. */
#ifndef CIAO_CINNAMONS_PRINT_H
#define CIAO_CINNAMONS_PRINT_H

#include "stage0/languages/cinnamons/network.h"

/* Appends "Name(x, y)", or "Name" if it has no parameters. */
void network_print_head(Buffer *out, const Routine *routine);
/* Appends "ORDER" or "RANGE(1, n)" and then `gap`; nothing for a plain state. */
void network_print_control(Buffer *out, const Vertex *state, const char *gap);
void network_print_step(Buffer *out, const Step *step);
/* Appends every subnet. For a network with no other items, that is its whole text. */
void network_print_subnets(Buffer *out, const Network *network);

#endif
