/* arguments.h - the options of a search, from its source and from the command line. */
#ifndef CIAO_CINNAMONS_ARGUMENTS_H
#define CIAO_CINNAMONS_ARGUMENTS_H

#include "stage0/front/load/notation.h"
#include "stage0/languages/cinnamons/network.h"

/* Sets the controls to their defaults and then as the source says, or reports why not. The built-in
 * globals are declared. */
void network_read_options(Diagnostics *diagnostics, Network *network);

/* Replaces options and initial values of a checked network, as `NATURAL` and `name=value` say.
 * Returns false after reporting at least one error. */
bool network_take_arguments(Diagnostics *diagnostics, Network *network, Arguments arguments);

#endif
