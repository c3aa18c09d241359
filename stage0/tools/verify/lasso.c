/* components.h tells whether there is a fair cycle. Then breadth-first searches spell one out: one
 * for the way in, one for each mark that the loop still lacks, and one for the way back. */
#include "stage0/tools/verify/lasso.h"

#include <stdlib.h>

#include "stage0/tools/verify/components.h"

/* A node, and whether the requirement's goal is awaited there: 2 * (node - first) + is_awaited. */
typedef uint32_t Point;

typedef struct {
    Point from;
    uint32_t successor; /* one more than the edge; 0 if the point has not been reached */
} Arrival;

typedef enum {
    AIM_FAIR_END, /* with the goal awaited, a fair component or a fault */
    AIM_MARK,     /* an edge of the component with one of the marks that are `wanted` */
    AIM_START,    /* the component's node where the loop began */
} Aim;

typedef struct {
    Components components;
    const MoveGraph *graph;
    const Requirement *requirement;
    Arena *arena;
    Arrival *arrivals; /* by point */
    BUDGETED_LIST(Point) queue;

    Aim aim;
    Node start;
    uint64_t *seen, *wanted, *drops; /* sets of marks */
} Finder;

static Point point_of(const Finder *finder, Node node, bool is_awaited)
{
    return 2 * (node - finder->components.first) + is_awaited;
}

static Node node_of(const Finder *finder, Point point)
{
    return finder->components.first + point / 2;
}

static bool is_idle(const Finder *finder, Node node, uint32_t edge)
{
    EdgeRange edges = move_graph_edges(finder->graph, node);
    return edges.ends_idle && edge == edges.first + edges.count - 1;
}

/* The first mark that is wanted among those of the inputs that the node drops, or NONE. */
static int wanted_drop(const Finder *finder, Node node)
{
    MarkRange inputs = finder->components.fairness->inputs;
    memset(finder->drops, 0, (size_t)finder->components.words * sizeof(uint64_t));
    components_add_drops(&finder->components, node, finder->drops);
    for (int mark = inputs.first; mark < inputs.end; mark++)
        if (marks_has(finder->drops, mark) && marks_has(finder->wanted, mark))
            return mark;
    return NONE;
}

/* One breadth-first search. */

typedef enum { EDGE_USELESS, EDGE_LEADS_ON, EDGE_ENDS_SEARCH } EdgeUse;

static EdgeUse use_on_way_in(const Finder *finder, Point from, uint32_t edge, Point *to)
{
    const uint64_t *marks = move_graph_marks(finder->graph, edge);
    bool is_awaited = marks_has(marks, finder->requirement->awaits_mark) ||
                      (from % 2 == 1 && !marks_has(marks, finder->requirement->goal_mark));
    Node node = finder->graph->edges.items[edge].target;
    const Membership *target = components_member(&finder->components, node);
    if (is_awaited && (node == TARGET_FAULT || (target != NULL && target->ban != 0)))
        return EDGE_ENDS_SEARCH;
    *to = point_of(finder, node, is_awaited);
    return target != NULL ? EDGE_LEADS_ON : EDGE_USELESS;
}

static EdgeUse use_in_loop(const Finder *finder, Point from, uint32_t edge, Point *to)
{
    const Components *components = &finder->components;
    Node source = node_of(finder, from), node = finder->graph->edges.items[edge].target;
    const Membership *own = components_member(components, source);
    const Membership *target = components_member(components, node);
    if (target == NULL || target->component != own->component ||
        components_bans(components, own->ban, edge))
        return EDGE_USELESS;
    *to = point_of(finder, node, false);
    if (finder->aim == AIM_START)
        return node == finder->start ? EDGE_ENDS_SEARCH : EDGE_LEADS_ON;
    return marks_intersect(move_graph_marks(finder->graph, edge), finder->wanted,
                           components->words) ||
                   (is_idle(finder, source, edge) && wanted_drop(finder, source) != NONE)
               ? EDGE_ENDS_SEARCH
               : EDGE_LEADS_ON;
}

/* Follows a point's edges, if they are the environment's turns or if they are not. Returns true,
 * and the edge in `last`, if one ends the search. */
static bool expand(Finder *finder, Point from, bool turns, Arrival *last)
{
    EdgeRange edges = move_graph_edges(finder->graph, node_of(finder, from));
    for (uint32_t edge = edges.first; edge < edges.first + edges.count; edge++) {
        if (marks_has(move_graph_marks(finder->graph, edge), MARK_TURN) != turns)
            return false;
        Point to = 0;
        EdgeUse use =
            (finder->aim == AIM_FAIR_END ? use_on_way_in : use_in_loop)(finder, from, edge, &to);
        *last = (Arrival){from, edge + 1};
        if (use == EDGE_ENDS_SEARCH)
            return true;
        if (use == EDGE_LEADS_ON && finder->arrivals[to].successor == 0 &&
            BUDGETED_ADD(&finder->components.budget, finder->queue, to))
            finder->arrivals[to] = *last;
    }
    return false;
}

/* In layers, as search.c goes: only the environment's turns cost. */
static bool find_last_edge(Finder *finder, Arrival *last)
{
    for (size_t first = 0, end = 0; first < finder->queue.count; first = end) {
        for (end = first; end < finder->queue.count; end++)
            if (expand(finder, finder->queue.items[end], false, last))
                return true;
        for (size_t i = first; i < end; i++)
            if (expand(finder, finder->queue.items[i], true, last))
                return true;
    }
    return false;
}

static LassoMove describe_move(Finder *finder, Arrival arrival)
{
    const Fairness *fairness = finder->components.fairness;
    Node node = node_of(finder, arrival.from);
    uint32_t edge = arrival.successor - 1;
    const uint64_t *marks = move_graph_marks(finder->graph, edge);
    LassoMove move = {.origin = {node, edge - move_graph_edges(finder->graph, node).first},
                      .is_turn = marks_has(marks, MARK_TURN),
                      .is_idle = is_idle(finder, node, edge),
                      .dropped = NONE};
    marks_add_all(finder->seen, marks, finder->components.words);
    int drop = move.is_idle ? wanted_drop(finder, node) : NONE;
    if (drop != NONE) {
        marks_add(finder->seen, drop);
        move.dropped = fairness->fair_inputs.items[drop - fairness->inputs.first];
    }
    return move;
}

/* Appends a shortest path from a node to the aim. Returns its end, or NO_NODE if memory is spent.
 */
static Node add_path(Finder *finder, Node from, Aim aim, LassoMoves *moves)
{
    Point source = point_of(finder, from, false);
    Arrival last = {0};
    finder->aim = aim;
    finder->arrivals[source].successor = UINT32_MAX;
    if (!BUDGETED_ADD(&finder->components.budget, finder->queue, source) ||
        !find_last_edge(finder, &last))
        return NO_NODE;

    int first = moves->count;
    for (Arrival arrival = last;; arrival = finder->arrivals[arrival.from]) {
        LIST_ADD(finder->arena, *moves, describe_move(finder, arrival));
        if (arrival.from == source)
            break;
    }
    for (int i = first, k = moves->count - 1; i < k; i++, k--) {
        LassoMove moved = moves->items[i];
        moves->items[i] = moves->items[k];
        moves->items[k] = moved;
    }
    while (finder->queue.count > 0)
        finder->arrivals[finder->queue.items[--finder->queue.count]].successor = 0;
    return finder->graph->edges.items[last.successor - 1].target;
}

/* The whole lasso. */

/* Sets `wanted` to the marks that the loop so far needs in order to be fair. False if none. */
static bool find_wanted(Finder *finder)
{
    int words = finder->components.words;
    memset(finder->wanted, 0, (size_t)words * sizeof(uint64_t));
    bool is_any = fairness_find_unmet(finder->components.fairness, finder->seen, finder->wanted);
    for (int i = 0; i < words; i++)
        finder->wanted[i] &= ~finder->seen[i];
    return is_any;
}

static bool add_loop(Finder *finder, Node start, LassoMoves *loop)
{
    int words = finder->components.words;
    memset(finder->seen, 0, (size_t)words * sizeof(uint64_t));
    finder->start = start;
    /* A loop of the environment's turns needs all its marks. Aiming for them from the first move on
     * spares a round that has none. */
    if (marks_has(move_graph_marks(finder->graph, move_graph_edges(finder->graph, start).first),
                  MARK_TURN))
        marks_add(finder->seen, MARK_TURN);
    for (Node node = start; node != NO_NODE;) {
        bool is_unfair = find_wanted(finder);
        if (!is_unfair && node == start && loop->count > 0)
            return true;
        node = add_path(finder, node, is_unfair ? AIM_MARK : AIM_START, loop);
    }
    return false;
}

/* Lets a loop that ever settles begin where it has, so that its trace is whole inputs. */
static void rotate_to_turn(Arena *arena, Lasso *lasso)
{
    LassoMoves loop = lasso->loop;
    int turn = 0;
    while (turn < loop.count && !loop.items[turn].is_turn)
        turn++;
    if (turn == loop.count)
        return;
    lasso->loop = (LassoMoves){0};
    for (int i = 0; i < loop.count; i++) {
        if (i < turn)
            LIST_ADD(arena, lasso->way_in, loop.items[i]);
        LIST_ADD(arena, lasso->loop, loop.items[(turn + i) % loop.count]);
    }
}

static bool spell_out(Finder *finder, Lasso *lasso)
{
    Components *components = &finder->components;
    finder->arrivals =
        budget_table(&components->budget, components->end - components->first, 2 * sizeof(Arrival));
    if (components->budget.is_spent)
        return false;
    finder->seen = ARENA_ARRAY(finder->arena, uint64_t, components->words);
    finder->wanted = ARENA_ARRAY(finder->arena, uint64_t, components->words);
    finder->drops = ARENA_ARRAY(finder->arena, uint64_t, components->words);
    *lasso = (Lasso){0};
    Node start = finder->requirement == NULL ? components->first_fair
                                             : add_path(finder, 0, AIM_FAIR_END, &lasso->way_in);
    if (start == TARGET_FAULT)
        return true;
    if (start == NO_NODE || !add_loop(finder, start, &lasso->loop))
        return false;
    rotate_to_turn(finder->arena, lasso);
    return true;
}

static bool finish(Finder *finder, bool exists, Lasso *lasso)
{
    bool is_found = exists && !finder->components.budget.is_spent && spell_out(finder, lasso);
    finder->graph->labels.budget->is_spent |= finder->components.budget.is_spent;
    free(finder->arrivals);
    BUDGETED_FREE(&finder->components.budget, finder->queue);
    components_free(&finder->components);
    return is_found;
}

bool lasso_find_unsettled(const MoveGraph *graph, const Fairness *fairness, Node first,
                          Arena *arena, Lasso *lasso)
{
    Finder finder = {.graph = graph, .arena = arena};
    Components *components = &finder.components;
    if (components_init(components, graph, fairness, first, MARK_TURN))
        for (Node node = first; node < components->end && components->first_fair == NO_NODE; node++)
            components_search(components, node);
    return finish(&finder, components->first_fair != NO_NODE, lasso);
}

bool lasso_find_unanswered(const MoveGraph *graph, const Fairness *fairness,
                           const Requirement *requirement, Arena *arena, Lasso *lasso)
{
    Finder finder = {.graph = graph, .requirement = requirement, .arena = arena};
    Components *components = &finder.components;
    if (components_init(components, graph, fairness, 0, requirement->goal_mark)) {
        for (uint32_t edge = 0; edge < graph->edges.count; edge++) {
            if (!marks_has(move_graph_marks(graph, edge), requirement->awaits_mark))
                continue;
            components->meets_fault |= graph->edges.items[edge].target == TARGET_FAULT;
            components_search(components, graph->edges.items[edge].target);
        }
    }
    return finish(&finder, components->first_fair != NO_NODE || components->meets_fault, lasso);
}
