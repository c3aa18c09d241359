/* loops.h - finds an endless run: a cycle among the states that have not settled. */
#ifndef CIAO_VERIFY_LOOPS_H
#define CIAO_VERIFY_LOOPS_H

#include "stage0/tools/verify/move.h"

/* A move from one busy state to another. */
typedef struct {
    Origin origin;
    Node target;
} BusyMove;

/* Looks for a cycle among `moves`, in which those from one node lie together. Returns true, and its
 * moves in `loop`, if there is one. Marks the budget spent if the system has too little memory. */
bool loops_find(const BusyMove *moves, size_t count, Budget *budget, Arena *arena,
                OriginList *loop);

#endif
