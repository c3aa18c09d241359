/* Who calls whom. A depth-first search finds whatever reaches itself, and lists callees before
 * their callers. */
#include "ir/support/depth_first.h"
#include "stage0/languages/monaco/front/evaluate.h"
#include "stage0/languages/monaco/front/limits.h"
#include "stage0/languages/monaco/front/system.h"

Elements monaco_reach(const Instance *instance, const Term *use)
{
    if (use->place == NULL || use->place->index == NULL)
        return (Elements){0, 1, true};
    int index = 0, count = use->place->part->count;
    if (monaco_fixed_index(use->place->index, instance->cells, count, &index))
        return (Elements){index, index + 1, true};
    return (Elements){0, count, false};
}

Callee monaco_callee(const Instance *instance, const Term *use, int element)
{
    if (use->kind == MONACO_NAME)
        return (Callee){instance->parent, instance->slot->bindings.items[use->datum->index]};
    if (use->place == NULL)
        return (Callee){instance, use->member};
    const Instance *child = instance->children[use->place->part->first + element];
    return (Callee){child, monaco_find(&child->component->names, use->name)->member};
}

typedef struct {
    Callee callee;
    int next_use;
    Elements elements; /* those of the use before it that are still to be followed */
} Visit;

typedef struct {
    Diagnostics *diagnostics;
    Visit *visits; /* by monaco_callee_number */
    const Term *latest_use;
    int calls;     /* followed so far */
    bool is_alone; /* in a component with no instance, which has neither parent nor children */
} Walk;

static const char *full_name(Arena *arena, Callee callee)
{
    const Member *member = callee.member;
    if (member->kind == MEMBER_BINDING)
        return arena_format(arena, "the binding of %s.%s", member->slot.text, member->name.text);
    return arena_format(arena, "%s.%s", callee.instance->name.text, member->name.text);
}

static bool report_recursion(const DepthFirst *search, int start)
{
    enum { MAX_SHOWN = 8 };
    const Walk *walk = search->client;
    Arena *arena = walk->diagnostics->arena;
    Callee callee = walk->visits[search->path.items[start]].callee;
    Buffer chain = {0};
    for (int i = start; i < search->path.count && i <= start + MAX_SHOWN; i++)
        buffer_format(&chain, "%s -> ",
                      i < start + MAX_SHOWN
                          ? full_name(arena, walk->visits[search->path.items[i]].callee)
                          : "...");
    diagnostics_error(walk->diagnostics, walk->latest_use->position,
                      "the %s '%s' reaches itself, but Monaco has no recursion: %s%s",
                      monaco_member_word(callee.member->kind), callee.member->name.text,
                      buffer_text(&chain), full_name(arena, callee));
    buffer_free(&chain);
    return false;
}

static int node_of(Walk *walk, Callee callee)
{
    int node = monaco_callee_number(callee);
    walk->visits[node].callee = callee;
    return node;
}

/* One use may call each element of an array of components, so the visit keeps its own place. */
static int next_callee(void *client, int node, int edge)
{
    (void)edge;
    Walk *walk = client;
    Visit *visit = &walk->visits[node];
    TermList uses = visit->callee.member->uses;
    while (visit->elements.first >= visit->elements.end && visit->next_use < uses.count) {
        const Term *use = uses.items[visit->next_use++];
        if (!walk->is_alone || (use->kind == MONACO_CALL && use->place == NULL))
            visit->elements = monaco_reach(visit->callee.instance, use);
    }
    if (visit->elements.first >= visit->elements.end || walk->calls > MAX_INSTANCE_PARTS)
        return NONE;
    walk->latest_use = uses.items[visit->next_use - 1];
    if (++walk->calls <= MAX_INSTANCE_PARTS)
        return node_of(
            walk, monaco_callee(visit->callee.instance, walk->latest_use, visit->elements.first++));
    diagnostics_error(walk->diagnostics, walk->latest_use->position,
                      "with this call, the instances are over their limit of %d parts in all",
                      MAX_INSTANCE_PARTS);
    return NONE;
}

static DepthFirst start_search(Walk *walk, int callee_count)
{
    Arena *arena = walk->diagnostics->arena;
    walk->visits = ARENA_ARRAY(arena, Visit, callee_count);
    return (DepthFirst){arena, walk, next_callee, .found_cycle = report_recursion};
}

static bool walk_instance(DepthFirst *search, const Instance *instance)
{
    Walk *walk = search->client;
    LIST_FOR(Member *const, member, instance->component->members)
        if (!depth_first_search(search, node_of(walk, (Callee){instance, *member})))
            return false;
    return walk->calls <= MAX_INSTANCE_PARTS;
}

bool monaco_order_calls(Diagnostics *diagnostics, System *system)
{
    Arena *arena = diagnostics->arena;
    bool *is_used = ARENA_ARRAY(arena, bool, system->monaco->components.count);
    Walk walk = {.diagnostics = diagnostics};
    DepthFirst search = start_search(&walk, system->member_count);
    LIST_FOR(Instance *, instance, system->scan) {
        is_used[(*instance)->component->index] = true;
        if (!walk_instance(&search, *instance))
            return false;
    }
    LIST_FOR(const int, node, search.postorder)
        LIST_ADD(arena, system->callees, walk.visits[*node].callee);

    walk.is_alone = true;
    LIST_FOR(Component *const, each, system->monaco->components) {
        const Component *component = *each;
        if (component->kind != COMPONENT_PLAIN || is_used[component->index])
            continue;
        search = start_search(&walk, component->members.count);
        if (!walk_instance(&search, &(Instance){.name = component->name, .component = component}))
            return false;
    }
    return true;
}
