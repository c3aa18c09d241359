#include "stage0/tools/verify/loops.h"

#include <stdlib.h>

typedef enum { UNSEEN, ON_PATH, DONE } Colour;

/* What a depth-first walk knows of a node. */
typedef struct {
    size_t next; /* one more than the index of its next move; 0 if it has none at all */
    Node before; /* on the path */
    Colour colour;
} Visit;

typedef struct {
    const BusyMove *moves;
    size_t count;
    Node first, last; /* of the nodes that have moves */
    Visit *visits;
} Walk;

static Visit *visit_of(const Walk *walk, Node node)
{
    return node >= walk->first && node <= walk->last ? &walk->visits[node - walk->first] : NULL;
}

/* The node's next move, or NULL after its last. */
static const BusyMove *take_move(const Walk *walk, Node node)
{
    Visit *visit = visit_of(walk, node);
    if (visit->next == 0 || visit->next > walk->count ||
        walk->moves[visit->next - 1].origin.node != node)
        return NULL;
    return &walk->moves[visit->next++ - 1];
}

/* Returns a node on a cycle, or NO_NODE. The cycle is then the moves that were taken last. */
static Node walk_from(const Walk *walk, Node root)
{
    visit_of(walk, root)->colour = ON_PATH;
    visit_of(walk, root)->before = NO_NODE;
    for (Node node = root; node != NO_NODE;) {
        const BusyMove *move = take_move(walk, node);
        if (move == NULL) {
            visit_of(walk, node)->colour = DONE;
            node = visit_of(walk, node)->before;
            continue;
        }
        Visit *target = visit_of(walk, move->target);
        if (target != NULL && target->colour == ON_PATH)
            return move->target;
        if (target != NULL && target->colour == UNSEEN) {
            *target = (Visit){target->next, node, ON_PATH};
            node = move->target;
        }
    }
    return NO_NODE;
}

static void collect_loop(const Walk *walk, Node start, Arena *arena, OriginList *loop)
{
    Node node = start;
    do {
        const BusyMove *move = &walk->moves[visit_of(walk, node)->next - 2];
        LIST_ADD(arena, *loop, move->origin);
        node = move->target;
    } while (node != start);
}

bool loops_find(const BusyMove *moves, size_t count, Budget *budget, Arena *arena, OriginList *loop)
{
    Walk walk = {moves, count, NO_NODE, 0, NULL};
    bool leads_back = false;
    for (size_t i = 0; i < count; i++) {
        Node node = moves[i].origin.node;
        walk.first = node < walk.first ? node : walk.first;
        walk.last = node > walk.last ? node : walk.last;
        leads_back |= moves[i].target <= node;
    }
    if (!leads_back)
        return false;

    /* Outside the budget, so that a search that has spent it still reports its cycles. */
    walk.visits = calloc((size_t)(walk.last - walk.first) + 1, sizeof(Visit));
    if (walk.visits == NULL) {
        budget->is_spent = true;
        return false;
    }
    for (size_t i = count; i > 0; i--)
        visit_of(&walk, moves[i - 1].origin.node)->next = i;
    Node start = NO_NODE;
    for (size_t i = 0; i < count && start == NO_NODE; i++)
        if (visit_of(&walk, moves[i].origin.node)->colour == UNSEEN)
            start = walk_from(&walk, moves[i].origin.node);
    if (start != NO_NODE)
        collect_loop(&walk, start, arena, loop);
    free(walk.visits);
    return start != NO_NODE;
}
