/* components.h - finds the strongly connected components that hold a fair cycle.
 *
 * This is the emptiness check for Streett automata. A cycle through all the edges of a component
 * has all their marks. If that meets each constraint, the component is fair. If it has only a part
 * of one, no cycle there can have the whole; so the edges with that part are banned, and what is
 * left is split into components again. */
#ifndef CIAO_VERIFY_COMPONENTS_H
#define CIAO_VERIFY_COMPONENTS_H

#include "stage0/tools/verify/fairness.h"
#include "stage0/tools/verify/move_graph.h"

typedef struct {
    uint32_t low;       /* Tarjan's lowlink, as a height of the stack; 0 off the stack */
    uint32_t component; /* 0 until it has one */
    uint32_t ban;       /* in a fair component, the number of the marks banned there; else 0 */
} Membership;

typedef struct {
    Node node;
    uint32_t edge, end; /* those still to follow */
    uint32_t height;    /* of the stack, with this node on top */
} PathEntry;

/* It may not be moved. Its memory is outside the search's budget, so that a search that has spent
 * that still reports its cycles. */
typedef struct {
    const MoveGraph *graph;
    const Fairness *fairness;
    int words;
    Node first, end; /* the nodes that it looks at */
    Budget budget;   /* spent only if the system has no more; the results then mean nothing */
    Node first_fair; /* the least node of any fair component, or NO_NODE */
    bool meets_fault;

    Membership *members;
    uint32_t count;
    Store bans; /* sets of marks; 0 is the empty one */
    uint32_t first_ban;
    BUDGETED_LIST(Node) stack;
    BUDGETED_LIST(PathEntry) path;
    uint64_t *seen, *unmet, *sent; /* sets of marks, for scratch */
} Components;

/* Prepares to look at the nodes from `first` on, without the edges that have the mark `banned`.
 * Returns false if memory is spent. Either way the caller calls components_free. */
bool components_init(Components *components, const MoveGraph *graph, const Fairness *fairness,
                     Node first, int banned);
void components_free(Components *components);

/* Finds the components of all that can be reached from the node. */
void components_search(Components *components, Node root);

/* NULL for a target that is not among the nodes. */
static inline Membership *components_member(const Components *components, Node node)
{
    return node >= components->first && node < components->end
               ? &components->members[node - components->first]
               : NULL;
}

static inline bool components_bans(const Components *components, uint32_t ban, uint32_t edge)
{
    return marks_intersect(move_graph_marks(components->graph, edge),
                           store_key(&components->bans, ban).words, components->words);
}

/* Adds the marks of the fair inputs that would be dropped at a node whose edges end idle. */
void components_add_drops(const Components *components, Node node, uint64_t *marks);

#endif
