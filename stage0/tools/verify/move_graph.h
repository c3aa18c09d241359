/* move_graph.h - the moves that a search has made, kept for finding cycles. A node's edges lie
 * together in the order of its moves, so an edge's place there is its move's number. */
#ifndef CIAO_VERIFY_MOVE_GRAPH_H
#define CIAO_VERIFY_MOVE_GRAPH_H

#include "stage0/tools/verify/store.h"

/* Besides a node, an edge's target is this, or NO_NODE if the search does not know. */
#define TARGET_FAULT (NO_NODE - 1)

typedef struct {
    Node target;
    uint32_t label; /* the number of its set of marks */
} GraphEdge;

typedef struct {
    uint32_t first;
    uint32_t count : 31;
    /* The last edge is no move of the explorer's. It leads back to the node, and stands for each
     * input that would be dropped there, or for staying there if the environment has no move. */
    uint32_t ends_idle : 1;
} EdgeRange;

/* Start with `{.labels.budget = budget}`. The holder calls move_graph_free. */
typedef struct {
    Node base;                      /* no earlier node has edges */
    BUDGETED_LIST(EdgeRange) nodes; /* from `base` on */
    BUDGETED_LIST(GraphEdge) edges;
    Store labels;
} MoveGraph;

void move_graph_free(MoveGraph *graph);
/* Forgets all edges. */
void move_graph_restart(MoveGraph *graph, Node base);

/* These three return false or NO_NODE if memory is spent. */

/* Lets the node have the edges that are added next. */
bool move_graph_open(MoveGraph *graph, Node node);

static inline uint32_t move_graph_label(MoveGraph *graph, Key marks)
{
    return store_add(&graph->labels, marks, (Origin){0});
}

/* The node is the one that was opened last. */
static inline bool move_graph_add(MoveGraph *graph, Node node, GraphEdge edge)
{
    Budget *budget = graph->labels.budget;
    budget->is_spent |= graph->edges.count == UINT32_MAX;
    if (budget->is_spent || !BUDGETED_ADD(budget, graph->edges, edge))
        return false;
    graph->nodes.items[node - graph->base].count++;
    return true;
}

static inline EdgeRange move_graph_edges(const MoveGraph *graph, Node node)
{
    return graph->nodes.items[node - graph->base];
}

static inline const uint64_t *move_graph_marks(const MoveGraph *graph, uint32_t edge)
{
    return store_key(&graph->labels, graph->edges.items[edge].label).words;
}

#endif
