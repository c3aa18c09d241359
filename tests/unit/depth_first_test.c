/* The depth-first search, on every graph of four nodes, against the transitive closure. */
#include <criterion/criterion.h>

#include "ir/support/depth_first.h"

enum { NODES = 4 };

typedef struct {
    bool edges[NODES][NODES];
    int cycles;
} SmallGraph;

static int next_node(void *client, int node, int edge)
{
    const SmallGraph *graph = client;
    for (int next = 0; next < NODES; next++)
        if (graph->edges[node][next] && edge-- == 0)
            return next;
    return NONE;
}

static bool count_cycle(const DepthFirst *search, int start)
{
    SmallGraph *graph = search->client;
    const int *path = search->path.items;
    graph->cycles += graph->edges[path[search->path.count - 1]][path[start]];
    return true;
}

static SmallGraph closure_of(SmallGraph graph)
{
    for (int via = 0; via < NODES; via++)
        for (int from = 0; from < NODES; from++)
            for (int to = 0; to < NODES; to++)
                graph.edges[from][to] |= graph.edges[from][via] && graph.edges[via][to];
    return graph;
}

static bool search_agrees(SmallGraph graph)
{
    Arena arena = {0};
    DepthFirst search = {&arena, &graph, next_node, .found_cycle = count_cycle};
    for (int root = 0; root < NODES; root++)
        depth_first_search(&search, root);

    const SmallGraph closure = closure_of(graph);
    bool agrees = search.postorder.count == NODES, has_cycle = false;
    for (int i = 0; i < NODES && agrees; i++) {
        int node = search.postorder.items[i];
        has_cycle |= closure.edges[node][node];
        agrees = depth_first_is_on_cycle(&search, node) == closure.edges[node][node];
        /* A successor comes later only if it leads back. */
        for (int j = i + 1; j < NODES; j++) {
            int later = search.postorder.items[j];
            agrees &= !graph.edges[node][later] || closure.edges[later][node];
        }
    }
    arena_free(&arena);
    return agrees && has_cycle == (graph.cycles > 0);
}

Test(depth_first, agrees_with_the_transitive_closure)
{
    int wrong = NONE;
    for (int bits = 0; bits < 1 << (NODES * NODES) && wrong == NONE; bits++) {
        SmallGraph graph = {0};
        for (int i = 0; i < NODES * NODES; i++)
            graph.edges[i / NODES][i % NODES] = bits >> i & 1;
        if (!search_agrees(graph))
            wrong = bits;
    }
    cr_expect_eq(wrong, NONE, "the graph with the edges 0x%x", wrong);
}
