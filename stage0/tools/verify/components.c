#include "stage0/tools/verify/components.h"

#include <stdlib.h>

static void search_from(Components *components, Node root, uint32_t within, uint32_t ban);

static uint32_t number_ban(Components *components, const uint64_t *marks)
{
    return store_add(&components->bans, (Key){marks, components->words}, (Origin){0});
}

bool components_init(Components *components, const MoveGraph *graph, const Fairness *fairness,
                     Node first, int banned)
{
    int words = fairness_words(fairness);
    Node end = graph->base + (Node)graph->nodes.count;
    *components = (Components){.graph = graph,
                               .fairness = fairness,
                               .words = words,
                               .first = first,
                               .end = end > first ? end : first,
                               .budget.most = SIZE_MAX,
                               .first_fair = NO_NODE,
                               .bans.budget = &components->budget,
                               .seen = memory_allocate((size_t)words, sizeof(uint64_t)),
                               .unmet = memory_allocate((size_t)words, sizeof(uint64_t)),
                               .sent = memory_allocate((size_t)words, sizeof(uint64_t))};
    number_ban(components, components->unmet);
    marks_add(components->unmet, banned);
    components->first_ban = number_ban(components, components->unmet);
    components->members = budget_table(&components->budget, (size_t)(components->end - first) + 1,
                                       sizeof(Membership));
    return !components->budget.is_spent;
}

void components_free(Components *components)
{
    free(components->members);
    free(components->seen);
    free(components->unmet);
    free(components->sent);
    store_free(&components->bans);
    BUDGETED_FREE(&components->budget, components->stack);
    BUDGETED_FREE(&components->budget, components->path);
}

void components_add_drops(const Components *components, Node node, uint64_t *marks)
{
    EdgeRange edges = move_graph_edges(components->graph, node);
    memset(components->sent, 0, (size_t)components->words * sizeof(uint64_t));
    for (uint32_t edge = edges.first; edge < edges.first + edges.count; edge++)
        marks_add_all(components->sent, move_graph_marks(components->graph, edge),
                      components->words);
    MarkRange inputs = components->fairness->inputs;
    for (int mark = inputs.first; mark < inputs.end; mark++)
        marks[mark / MARKS_IN_A_WORD] |= (uint64_t)!marks_has(components->sent, mark)
                                         << mark % MARKS_IN_A_WORD;
}

/* Whether one component is fair. Its nodes are those of the stack from `bottom` on. */

/* Sets `seen` to the marks of the component's edges. Returns whether it has any edge. */
static bool collect_marks(Components *components, size_t bottom, uint32_t component, uint32_t ban)
{
    const MoveGraph *graph = components->graph;
    bool has_edge = false;
    memset(components->seen, 0, (size_t)components->words * sizeof(uint64_t));
    for (size_t i = bottom; i < components->stack.count; i++) {
        Node node = components->stack.items[i];
        EdgeRange edges = move_graph_edges(graph, node);
        for (uint32_t edge = edges.first, end = edges.first + edges.count; edge < end; edge++) {
            const Membership *target =
                components_member(components, graph->edges.items[edge].target);
            if (target == NULL || target->component != component ||
                components_bans(components, ban, edge))
                continue;
            has_edge = true;
            marks_add_all(components->seen, move_graph_marks(graph, edge), components->words);
            if (edges.ends_idle && edge == end - 1)
                components_add_drops(components, node, components->seen);
        }
    }
    return has_edge;
}

static void examine(Components *components, size_t bottom, uint32_t ban)
{
    size_t top = components->stack.count;
    uint32_t component = ++components->count;
    for (size_t i = bottom; i < top; i++)
        *components_member(components, components->stack.items[i]) =
            (Membership){.component = component};
    if (!collect_marks(components, bottom, component, ban))
        return;

    memcpy(components->unmet, store_key(&components->bans, ban).words,
           (size_t)components->words * sizeof(uint64_t));
    if (fairness_find_unmet(components->fairness, components->seen, components->unmet)) {
        uint32_t wider_ban = number_ban(components, components->unmet);
        for (size_t i = bottom; i < top; i++)
            search_from(components, components->stack.items[i], component, wider_ban);
        return;
    }
    for (size_t i = bottom; i < top; i++) {
        Node node = components->stack.items[i];
        components_member(components, node)->ban = ban;
        if (node < components->first_fair)
            components->first_fair = node;
    }
}

/* Tarjan's algorithm, with a path of its own in place of recursion. */

static void enter(Components *components, Node node)
{
    EdgeRange edges = move_graph_edges(components->graph, node);
    uint32_t height = (uint32_t)components->stack.count + 1;
    components_member(components, node)->low = height;
    /* The targets lie all over memory, so their cache misses are made to overlap. */
    for (uint32_t edge = edges.first; edge < edges.first + edges.count; edge++) {
        Node target = components->graph->edges.items[edge].target;
        if (components_member(components, target) != NULL) {
            __builtin_prefetch(components_member(components, target));
            __builtin_prefetch(&components->graph->nodes.items[target - components->graph->base]);
        }
    }
    if (BUDGETED_ADD(&components->budget, components->stack, node))
        (void)BUDGETED_ADD(&components->budget, components->path,
                           (PathEntry){node, edges.first, edges.first + edges.count, height});
}

/* Follows the entry's edges up to one whose target is new, and returns that; or else NO_NODE. */
static Node next_new_target(Components *components, PathEntry *entry, uint32_t within, uint32_t ban)
{
    Membership *own = components_member(components, entry->node);
    for (; entry->edge < entry->end; entry->edge++) {
        if (components_bans(components, ban, entry->edge))
            continue;
        Node node = components->graph->edges.items[entry->edge].target;
        const Membership *target = components_member(components, node);
        components->meets_fault |= node == TARGET_FAULT;
        if (target == NULL || target->component != within)
            continue;
        if (target->low == 0)
            return node; /* the edge is looked at again afterwards, for the target's lowlink */
        if (target->low < own->low)
            own->low = target->low;
    }
    return NO_NODE;
}

/* Splits the part of the component `within` that the root leads to. */
static void search_from(Components *components, Node root, uint32_t within, uint32_t ban)
{
    const Membership *member = components_member(components, root);
    if (member == NULL || member->component != within || components->budget.is_spent)
        return;
    size_t outer_path = components->path.count;
    enter(components, root);
    while (components->path.count > outer_path && !components->budget.is_spent) {
        PathEntry *entry = &components->path.items[components->path.count - 1];
        Node target = next_new_target(components, entry, within, ban);
        if (target != NO_NODE) {
            enter(components, target);
            continue;
        }
        uint32_t height = entry->height;
        components->path.count--;
        if (components_member(components, entry->node)->low == height) {
            examine(components, height - 1, ban);
            components->stack.count = height - 1;
        }
    }
}

void components_search(Components *components, Node root)
{
    search_from(components, root, 0, components->first_ban);
}
