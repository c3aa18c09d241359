/* depth_first.h - depth-first search of a directed graph whose nodes are numbered from 0. It finds
 * cycles, an order in which successors come first, and (by Tarjan's strongly connected components)
 * the nodes that can reach themselves. It keeps its own stack, so a path may be of any length. */
#ifndef CIAO_SUPPORT_DEPTH_FIRST_H
#define CIAO_SUPPORT_DEPTH_FIRST_H

#include "ir/support/memory.h"

typedef struct DepthFirst DepthFirst;

struct DepthFirst {
    /* The client sets these, and zeroes the rest. */
    Arena *arena;
    void *client;
    /* Where the node's edge of this number leads, or NONE past the last. Each edge is asked for
     * once, in order, so the graph need not exist beforehand. */
    int (*successor)(void *client, int node, int edge);
    /* Optional. The edge just asked for leads back to path.items[start]. Returns whether to go on.
     */
    bool (*found_cycle)(const DepthFirst *search, int start);

    IndexList path;      /* from the root to the node being searched */
    IndexList postorder; /* the nodes whose search is over, in the order that it ended */

    /* The rest is private. */
    LIST(struct DepthFirstVisit) visits; /* by node */
    IndexList unassigned;                /* the nodes whose component is still open */
};

/* Searches what `root` reaches and no earlier call has. Returns false if `found_cycle` stopped it,
 * after which the search is spent. */
bool depth_first_search(DepthFirst *search, int root);

/* Whether a node that has been searched can reach itself. */
bool depth_first_is_on_cycle(const DepthFirst *search, int node);

#endif
