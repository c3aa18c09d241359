#include "ir/support/depth_first.h"

typedef enum { NODE_NEW, NODE_ON_PATH, NODE_UNASSIGNED, NODE_ASSIGNED } NodeMark;

typedef struct DepthFirstVisit {
    NodeMark mark;
    int depth;  /* its place on the path */
    int edges;  /* how many of them were followed */
    int number; /* its place among the unassigned nodes */
    int low;    /* the least number that it is known to reach */
    bool is_on_cycle;
} Visit;

static Visit *visit_of(DepthFirst *search, int node)
{
    while (search->visits.count <= node)
        LIST_ADD(search->arena, search->visits, (Visit){0});
    return &search->visits.items[node];
}

static void enter_node(DepthFirst *search, int node)
{
    int number = search->unassigned.count;
    *visit_of(search, node) =
        (Visit){NODE_ON_PATH, .depth = search->path.count, .number = number, .low = number};
    LIST_ADD(search->arena, search->path, node);
    LIST_ADD(search->arena, search->unassigned, node);
}

/* An edge from `visit` leads to `target`, which is in the same component. */
static void join_component(Visit *visit, Visit *target)
{
    visit->is_on_cycle = target->is_on_cycle = true;
    if (target->low < visit->low)
        visit->low = target->low;
}

static void leave_node(DepthFirst *search)
{
    int node = search->path.items[--search->path.count];
    Visit *visit = visit_of(search, node);
    LIST_ADD(search->arena, search->postorder, node);
    if (visit->low < visit->number) {
        visit->mark = NODE_UNASSIGNED;
        join_component(visit_of(search, search->path.items[search->path.count - 1]), visit);
        return;
    }
    /* It is the first of its component, which is thus complete. */
    while (search->unassigned.count > visit->number)
        visit_of(search, search->unassigned.items[--search->unassigned.count])->mark =
            NODE_ASSIGNED;
}

bool depth_first_search(DepthFirst *search, int root)
{
    if (visit_of(search, root)->mark == NODE_NEW)
        enter_node(search, root);
    while (search->path.count > 0) {
        int node = search->path.items[search->path.count - 1];
        int next = search->successor(search->client, node, visit_of(search, node)->edges++);
        if (next == NONE) {
            leave_node(search);
            continue;
        }
        Visit *target = visit_of(search, next);
        if (target->mark == NODE_ON_PATH && search->found_cycle != NULL &&
            !search->found_cycle(search, target->depth))
            return false;
        if (target->mark == NODE_NEW)
            enter_node(search, next);
        else if (target->mark != NODE_ASSIGNED)
            join_component(visit_of(search, node), target);
    }
    return true;
}

bool depth_first_is_on_cycle(const DepthFirst *search, int node)
{
    return search->visits.items[node].is_on_cycle;
}
