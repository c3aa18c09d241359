/* A depth-first search through conditions and assertions: first those of each class by itself, then
 * those of the objects, where any other cycle has to pass through a link. */
#include "ir/program/cycle.h"

typedef enum { MARK_NEW, MARK_ON_PATH, MARK_DONE } CycleMark;

/* What the search knows of a class: its conditions and assertions, numbered among themselves. */
typedef struct {
    int count;
    int *numbers;       /* by interface */
    IndexList *queries; /* by interface: those that its body names */
} ClassQueries;

typedef struct {
    CycleMember member;
    int next; /* how many of the edges from it were followed */
} CycleFrame;

typedef struct {
    Arena arena;
    const Program *program;
    ClassQueries *classes;
    unsigned char **marks; /* by object, or for NONE just before the first; then by number */
    LIST(CycleFrame) path;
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

static unsigned char *cycle_mark(CycleSearch *search, CycleMember member)
{
    const ClassQueries *class = &search->classes[member.class];
    unsigned char **marks = &search->marks[member.object + 1];
    if (*marks == NULL)
        *marks = ARENA_ARRAY(&search->arena, unsigned char, class->count);
    return &(*marks)[class->numbers[member.interface]];
}

/* Finds the next thing that the frame's member evaluates, if there is one. */
static bool follow_next_edge(const CycleSearch *search, CycleFrame *frame, CycleMember *target)
{
    CycleMember from = frame->member;
    const IndexList *queries = &search->classes[from.class].queries[from.interface];
    int edge = frame->next++;
    if (edge < queries->count) {
        *target = (CycleMember){from.object, from.class, queries->items[edge]};
        return true;
    }
    if (edge > 0 || from.object == NONE)
        return false;
    const Object *objects = search->program->objects.items;
    int count = 0;
    const Link *link = object_links(&objects[from.object], from.interface, &count);
    if (count > 0)
        *target = (CycleMember){link->object, objects[link->object].class, link->served_by};
    return count > 0;
}

/* If this returns true, the path ends with a member that it holds twice. */
static bool search_for_cycle(CycleSearch *search, CycleMember member)
{
    for (;;) {
        unsigned char *mark = cycle_mark(search, member);
        if (*mark != MARK_DONE)
            LIST_ADD(&search->arena, search->path, (CycleFrame){.member = member});
        if (*mark == MARK_ON_PATH)
            return true;
        if (*mark == MARK_NEW)
            *mark = MARK_ON_PATH;
        for (;; search->path.count--) {
            if (search->path.count == 0)
                return false;
            CycleFrame *top = &search->path.items[search->path.count - 1];
            if (follow_next_edge(search, top, &member))
                break;
            *cycle_mark(search, top->member) = MARK_DONE;
        }
    }
}

static bool search_classes(CycleSearch *search)
{
    for (int class = 0; class < search->program->classes.count; class ++) {
        search->marks[NONE + 1] = NULL;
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

static Cycle cycle_on_path(Arena *arena, CycleSearch *search)
{
    const CycleFrame *path = search->path.items;
    int last = search->path.count - 1;
    int first = 0;
    while (cycle_mark(search, path[first].member) != cycle_mark(search, path[last].member))
        first++;
    /* A condition leads straight to an assertion, so the cycle can start with that. */
    CycleMember start = path[first].member;
    bool at_condition = search->classes[start.class].queries[start.interface].count == 0;
    Cycle cycle = {0};
    for (int i = first; i < last; i++)
        LIST_ADD(arena, cycle, path[i + at_condition].member);
    return cycle;
}

Cycle cycle_find(Arena *arena, const Program *program)
{
    CycleSearch search = {.program = program};
    search.classes = ARENA_ARRAY(&search.arena, ClassQueries, program->classes.count);
    search.marks = ARENA_ARRAY(&search.arena, unsigned char *, program->objects.count + 1);
    for (int i = 0; i < program->classes.count; i++)
        search.classes[i] = list_class_queries(&search.arena, &program->classes.items[i]);
    Cycle cycle = {0};
    if (search_classes(&search) || search_links(&search))
        cycle = cycle_on_path(arena, &search);
    arena_free(&search.arena);
    return cycle;
}
