/* lower.h - writes a network as one CIAO object that makes its search.
 *
 * Each step is followed by the code that undoes it, which runs on into that of the step before, and
 * at last into the state's next arrow. So going backward is plain jumps, up to a junction with
 * several ways in: only there does the trail tell which way the search came. */
#ifndef CIAO_CINNAMONS_LOWER_H
#define CIAO_CINNAMONS_LOWER_H

#include "stage0/front/load/notation.h"
#include "stage0/languages/cinnamons/network.h"

/* Checks a network that was parsed or built, gives it its arguments and lowers it. Returns a
 * program that the diagnostics' arena owns, or NULL after reporting at least one error. */
Program *network_lower(Diagnostics *diagnostics, Network *network, Arguments arguments);

#endif
