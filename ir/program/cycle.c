/* A depth-first search through conditions and assertions: first those of each class by itself, then
 * those of the objects, where any other cycle has to pass through a link. */
#include "ir/program/cycle.h"

#include "ir/support/depth_first.h"

/* What the search knows of a class: its conditions and assertions, numbered among themselves. */
typedef struct {
    int count;
    int *numbers;       /* by interface */
    IndexList *queries; /* by interface: those that its body names */
} ClassQueries;

typedef struct {
    Arena arena;
    const Program *program;
    ClassQueries *classes;
    /* A member becomes a node when it is first met. By object, or for NONE just before the first,
     * and then by number: one more than its node, or 0. */
    int **nodes;
    LIST(CycleMember) members; /* by node */
    DepthFirst walk;
    int cycle_start; /* on the walk's path */
} CycleSearch;

static void collect_queries(Arena *arena, const Expression *expression, IndexList *queries)
{
    if (expression == NULL)
        return;
    if (expression->kind == EXPRESSION_QUERY)
        LIST_ADD(arena, *queries, expression->index);
    for (int i = 0; i < expression->operands.count; i++)
        collect_queries(arena, expression->operands.items[i], queries);
}

static ClassQueries list_class_queries(Arena *arena, const Class *class)
{
    ClassQueries result = {.numbers = ARENA_ARRAY(arena, int, class->interfaces.count),
                           .queries = ARENA_ARRAY(arena, IndexList, class->interfaces.count)};
    for (int i = 0; i < class->interfaces.count; i++) {
        const Interface *interface = &class->interfaces.items[i];
        if (interface->kind == INTERFACE_CONDITION || interface->kind == INTERFACE_ASSERTION)
            result.numbers[i] = result.count++;
        collect_queries(arena, interface->body, &result.queries[i]);
    }
    return result;
}

static int cycle_node(CycleSearch *search, CycleMember member)
{
    const ClassQueries *class = &search->classes[member.class];
    int **nodes = &search->nodes[member.object + 1];
    if (*nodes == NULL)
        *nodes = ARENA_ARRAY(&search->arena, int, class->count);
    int *node = &(*nodes)[class->numbers[member.interface]];
    if (*node == 0) {
        LIST_ADD(&search->arena, search->members, member);
        *node = search->members.count;
    }
    return *node - 1;
}

/* An assertion evaluates the queries in its body, and a condition the assertion that serves it. */
static int next_evaluated(void *client, int node, int edge)
{
    CycleSearch *search = client;
    CycleMember from = search->members.items[node];
    const IndexList *queries = &search->classes[from.class].queries[from.interface];
    if (edge < queries->count)
        return cycle_node(search, (CycleMember){from.object, from.class, queries->items[edge]});
    if (edge > 0 || from.object == NONE)
        return NONE;
    const Object *objects = search->program->objects.items;
    int count = 0;
    const Link *link = object_links(&objects[from.object], from.interface, &count);
    if (count == 0)
        return NONE;
    return cycle_node(search,
                      (CycleMember){link->object, objects[link->object].class, link->served_by});
}

static bool stop_at_cycle(const DepthFirst *walk, int start)
{
    ((CycleSearch *)walk->client)->cycle_start = start;
    return false;
}

static bool search_for_cycle(CycleSearch *search, CycleMember member)
{
    return !depth_first_search(&search->walk, cycle_node(search, member));
}

static bool search_classes(CycleSearch *search)
{
    for (int class = 0; class < search->program->classes.count; class ++) {
        search->nodes[NONE + 1] = NULL;
        for (int i = 0; i < search->program->classes.items[class].interfaces.count; i++)
            if (search->classes[class].queries[i].count > 0 &&
                search_for_cycle(search, (CycleMember){NONE, class, i}))
                return true;
    }
    return false;
}

static bool search_links(CycleSearch *search)
{
    const Program *program = search->program;
    for (int owner = 0; owner < program->objects.count; owner++)
        LIST_FOR(const Link, link, program->objects.items[owner].links) {
            CycleMember served = {link->object, program->objects.items[link->object].class,
                                  link->served_by};
            if (search->classes[served.class].queries[served.interface].count > 0 &&
                search_for_cycle(search, served))
                return true;
        }
    return false;
}

static Cycle cycle_on_path(Arena *arena, const CycleSearch *search)
{
    const int *nodes = search->walk.path.items + search->cycle_start;
    int length = search->walk.path.count - search->cycle_start;
    /* A condition leads straight to an assertion, so the cycle can start with that. */
    CycleMember start = search->members.items[nodes[0]];
    bool at_condition = search->classes[start.class].queries[start.interface].count == 0;
    Cycle cycle = {0};
    for (int i = 0; i < length; i++)
        LIST_ADD(arena, cycle, search->members.items[nodes[(i + at_condition) % length]]);
    return cycle;
}

Cycle cycle_find(Arena *arena, const Program *program)
{
    CycleSearch search = {.program = program};
    search.classes = ARENA_ARRAY(&search.arena, ClassQueries, program->classes.count);
    search.nodes = ARENA_ARRAY(&search.arena, int *, program->objects.count + 1);
    search.walk =
        (DepthFirst){&search.arena, &search, next_evaluated, .found_cycle = stop_at_cycle};
    for (int i = 0; i < program->classes.count; i++)
        search.classes[i] = list_class_queries(&search.arena, &program->classes.items[i]);
    Cycle cycle = {0};
    if (search_classes(&search) || search_links(&search))
        cycle = cycle_on_path(arena, &search);
    arena_free(&search.arena);
    return cycle;
}
