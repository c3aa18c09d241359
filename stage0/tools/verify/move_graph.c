#include "stage0/tools/verify/move_graph.h"

void move_graph_free(MoveGraph *graph)
{
    BUDGETED_FREE(graph->labels.budget, graph->nodes);
    BUDGETED_FREE(graph->labels.budget, graph->edges);
    store_free(&graph->labels);
}

void move_graph_restart(MoveGraph *graph, Node base)
{
    graph->base = base;
    graph->nodes.count = graph->edges.count = 0;
}

bool move_graph_open(MoveGraph *graph, Node node)
{
    while (graph->nodes.count <= node - graph->base)
        if (!BUDGETED_ADD(graph->labels.budget, graph->nodes, (EdgeRange){0}))
            return false;
    graph->nodes.items[node - graph->base].first = (uint32_t)graph->edges.count;
    return true;
}
