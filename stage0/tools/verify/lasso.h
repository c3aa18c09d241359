/* lasso.h - finds a fair, endless run that breaks a requirement, as a way in and a loop. */
#ifndef CIAO_VERIFY_LASSO_H
#define CIAO_VERIFY_LASSO_H

#include "stage0/tools/verify/move.h"
#include "stage0/tools/verify/move_graph.h"
#include "stage0/tools/verify/requirements.h"

/* Each returns whether it found one, in what the graph holds so far; the arena then owns it. They
 * mark the graph's budget spent if the system has too little memory. */

/* A loop that never settles, among the nodes from `first` on. It has no way in: the search knows
 * one to each node. */
bool lasso_find_unsettled(const MoveGraph *graph, const Fairness *fairness, Node first,
                          Arena *arena, Lasso *lasso);

/* A run on which the goal of an `eventually` or a `whenever` is awaited for ever. Its way in has
 * the fewest inputs and waits. The graph is whole: it begins at node 0. */
bool lasso_find_unanswered(const MoveGraph *graph, const Fairness *fairness,
                           const Requirement *requirement, Arena *arena, Lasso *lasso);

#endif
