/* Who calls whom. A depth-first walk finds whatever reaches itself, and lists callees before their
 * callers. It keeps its own stack, since a chain of calls may be as long as the program. */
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

typedef enum { UNSEEN, ON_PATH, DONE } Mark;

typedef struct {
    Callee callee;
    int next_use;
    Elements elements; /* those of the use before it that are still to be followed */
} Visit;

typedef struct {
    Diagnostics *diagnostics;
    System *system;
    Mark *marks; /* by monaco_callee_number */
    LIST(Visit) path;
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

static void report_recursion(Walk *walk, Callee callee, const Term *use)
{
    enum { MAX_SHOWN = 8 };
    int start = walk->path.count - 1;
    while (monaco_callee_number(walk->path.items[start].callee) != monaco_callee_number(callee))
        start--;
    Arena *arena = walk->diagnostics->arena;
    Buffer chain = {0};
    for (int i = start; i < walk->path.count && i <= start + MAX_SHOWN; i++)
        buffer_format(&chain, "%s -> ",
                      i < start + MAX_SHOWN ? full_name(arena, walk->path.items[i].callee) : "...");
    diagnostics_error(walk->diagnostics, use->position,
                      "the %s '%s' reaches itself, but Monaco has no recursion: %s%s",
                      monaco_member_word(callee.member->kind), callee.member->name.text,
                      buffer_text(&chain), full_name(arena, callee));
    buffer_free(&chain);
}

static void visit(Walk *walk, Callee callee)
{
    walk->marks[monaco_callee_number(callee)] = ON_PATH;
    LIST_ADD(walk->diagnostics->arena, walk->path, (Visit){.callee = callee});
}

static bool follow(Walk *walk, Visit *top)
{
    const Term *use = top->callee.member->uses.items[top->next_use - 1];
    Callee next = monaco_callee(top->callee.instance, use, top->elements.first++);
    if (++walk->calls > MAX_INSTANCE_PARTS) {
        diagnostics_error(walk->diagnostics, use->position,
                          "with this call, the instances are over their limit of %d parts in all",
                          MAX_INSTANCE_PARTS);
        return false;
    }
    Mark mark = walk->marks[monaco_callee_number(next)];
    if (mark == UNSEEN)
        visit(walk, next);
    else if (mark == ON_PATH)
        report_recursion(walk, next, use);
    return mark != ON_PATH;
}

static bool walk_from(Walk *walk, Callee start)
{
    if (walk->marks[monaco_callee_number(start)] == UNSEEN)
        visit(walk, start);
    while (walk->path.count > 0) {
        Visit *top = &walk->path.items[walk->path.count - 1];
        TermList uses = top->callee.member->uses;
        if (top->elements.first < top->elements.end) {
            if (!follow(walk, top))
                return false;
        } else if (top->next_use < uses.count) {
            const Term *use = uses.items[top->next_use++];
            if (!walk->is_alone || (use->kind == MONACO_CALL && use->place == NULL))
                top->elements = monaco_reach(top->callee.instance, use);
        } else {
            walk->marks[monaco_callee_number(top->callee)] = DONE;
            if (!walk->is_alone)
                LIST_ADD(walk->diagnostics->arena, walk->system->callees, top->callee);
            walk->path.count--;
        }
    }
    return true;
}

static bool walk_instance(Walk *walk, const Instance *instance)
{
    LIST_FOR(Member *const, member, instance->component->members)
        if (!walk_from(walk, (Callee){instance, *member}))
            return false;
    return true;
}

bool monaco_order_calls(Diagnostics *diagnostics, System *system)
{
    Arena *arena = diagnostics->arena;
    bool *is_used = ARENA_ARRAY(arena, bool, system->monaco->components.count);
    Walk walk = {diagnostics, system, .marks = ARENA_ARRAY(arena, Mark, system->member_count)};
    LIST_FOR(Instance *, instance, system->scan) {
        is_used[(*instance)->component->index] = true;
        if (!walk_instance(&walk, *instance))
            return false;
    }
    walk.is_alone = true;
    LIST_FOR(Component *const, each, system->monaco->components) {
        const Component *component = *each;
        if (component->kind != COMPONENT_PLAIN || is_used[component->index])
            continue;
        walk.marks = ARENA_ARRAY(arena, Mark, component->members.count);
        if (!walk_instance(&walk, &(Instance){.name = component->name, .component = component}))
            return false;
    }
    return true;
}
