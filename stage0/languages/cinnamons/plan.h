/* plan.h - what is decided about a network before it is lowered.
 *
 * Where can the search go backward? Only there need anything be kept on the trail. A state is left
 * backward only if each of its arrows may be given up; so a network whose states all end with an
 * arrow that holds, as those made from WHILE programs do, runs with no trail at all.
 *
 * Where does each variable live? A frame is a run of cells in the store:
 *
 *     the caller's frame | the return point | the parameters and locals | the counts for LOOPS
 *
 * A parameter that some Call passes by reference has two cells: the index of its variable, and
 * a variable for the calls that pass a value. If nothing calls Main, its variables are CIAO's own,
 * but for those that it passes by reference.
 *
 * A cell that no reference can reach is cached in a CIAO variable while its frame is the current
 * one, so only calls and returns pay for the store. */
#ifndef CIAO_CINNAMONS_PLAN_H
#define CIAO_CINNAMONS_PLAN_H

#include "stage0/languages/cinnamons/network.h"

enum { FRAME_CALLER, FRAME_RETURN_POINT, FRAME_HEADER };

/* Fills in the rest of a network that is checked and has its arguments. Takes linear time. */
void network_plan(Arena *arena, Network *network);

#endif
