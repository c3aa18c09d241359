#include "stage0/tools/diagrams/layout_cost.h"

#include <stdint.h>
#include <stdlib.h>

#include "ir/support/depth_first.h"

static IndexList *list_successors(const Diagram *diagram)
{
    IndexList *successors = ARENA_ARRAY(diagram->arena, IndexList, diagram->nodes.count);
    LIST_FOR(const DiagramEdge, edge, diagram->edges)
        LIST_ADD(diagram->arena, successors[edge->from], edge->to);
    return successors;
}

static int next_successor(void *client, int node, int edge)
{
    const IndexList *successors = client;
    return edge < successors[node].count ? successors[node].items[edge] : NONE;
}

/* A node's layer is the longest way down from it. An edge that closes a cycle leads to a node that
 * still has layer 0, and so adds next to nothing. */
static const int *find_layers(const Diagram *diagram)
{
    IndexList *successors = list_successors(diagram);
    DepthFirst search = {diagram->arena, successors, .successor = next_successor};
    for (int root = 0; root < diagram->nodes.count; root++)
        depth_first_search(&search, root);
    int *layers = ARENA_ARRAY(diagram->arena, int, diagram->nodes.count);
    LIST_FOR(const int, node, search.postorder)
        LIST_FOR(const int, next, successors[*node])
            if (layers[*node] <= layers[*next] && *next != *node)
                layers[*node] = layers[*next] + 1;
    return layers;
}

bool layout_is_costly(const Diagram *diagram)
{
    const int *layers = find_layers(diagram);
    int64_t *passed = ARENA_ARRAY(diagram->arena, int64_t, diagram->frames.count + 1);
    LIST_FOR(const DiagramEdge, edge, diagram->edges) {
        int64_t *of_frame = &passed[diagram->nodes.items[edge->from].frame - NONE];
        *of_frame += abs(layers[edge->from] - layers[edge->to]);
        if (*of_frame > MAX_LAYERS_PASSED)
            return true;
    }
    return false;
}
