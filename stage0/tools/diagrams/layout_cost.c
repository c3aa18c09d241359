#include "stage0/tools/diagrams/layout_cost.h"

#include <stdint.h>
#include <stdlib.h>

static const IndexList *list_successors(const Diagram *diagram)
{
    IndexList *successors = ARENA_ARRAY(diagram->arena, IndexList, diagram->nodes.count);
    LIST_FOR(const DiagramEdge, edge, diagram->edges)
        LIST_ADD(diagram->arena, successors[edge->from], edge->to);
    return successors;
}

/* The nodes in the order that a depth-first search leaves them. */
static IndexList list_in_postorder(const Diagram *diagram, const IndexList *successors)
{
    Arena *arena = diagram->arena;
    bool *is_seen = ARENA_ARRAY(arena, bool, diagram->nodes.count);
    int *tried = ARENA_ARRAY(arena, int, diagram->nodes.count);
    IndexList order = {0};
    IndexList path = {0};
    for (int root = 0; root < diagram->nodes.count; root++) {
        if (!is_seen[root])
            LIST_ADD(arena, path, root);
        while (path.count > 0) {
            int node = path.items[path.count - 1];
            is_seen[node] = true;
            if (tried[node] == successors[node].count) {
                LIST_ADD(arena, order, node);
                path.count--;
                continue;
            }
            int next = successors[node].items[tried[node]++];
            if (!is_seen[next])
                LIST_ADD(arena, path, next);
        }
    }
    return order;
}

/* A node's layer is the longest way down from it. An edge that closes a cycle leads to a node that
 * still has layer 0, and so adds next to nothing. */
static const int *find_layers(const Diagram *diagram)
{
    const IndexList *successors = list_successors(diagram);
    IndexList order = list_in_postorder(diagram, successors);
    int *layers = ARENA_ARRAY(diagram->arena, int, diagram->nodes.count);
    LIST_FOR(const int, node, order)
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
