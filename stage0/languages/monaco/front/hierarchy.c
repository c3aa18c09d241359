/* The instances must form one tree. SETUP has seen to it that none has two parents. */
#include "stage0/languages/monaco/front/system.h"

static void check_slots(Diagnostics *diagnostics, const Instance *instance)
{
    LIST_FOR(const Part, slot, instance->component->parts) {
        int element = 0;
        while (element < slot->count && instance->children[slot->first + element] != NULL)
            element++;
        if (element == slot->count || diagnostics_full(diagnostics))
            continue;
        const char *index = slot->is_array ? arena_format(diagnostics->arena, "[%d]", element) : "";
        diagnostics_error(diagnostics, instance->name.position,
                          "SETUP does not fill the slot '%s%s' of '%s'", slot->name.text, index,
                          instance->name.text);
        diagnostics_note(diagnostics, slot->name.position, "the slot is declared here");
    }
}

/* An instance and all below it, depth first. A tree may be as deep as it is large. */
static InstanceList descend(Arena *arena, Instance *top)
{
    InstanceList order = {0}, pending = {0};
    LIST_ADD(arena, pending, top);
    while (pending.count > 0) {
        Instance *instance = pending.items[--pending.count];
        LIST_ADD(arena, order, instance);
        for (int i = instance->component->elements - 1; i >= 0; i--)
            LIST_ADD(arena, pending, instance->children[i]);
    }
    return order;
}

static bool may_be_root(const Instance *instance)
{
    const Component *component = instance->component;
    return component->kind == COMPONENT_PLAIN &&
           (component->interface == NULL || component->interface->data.count == 0);
}

/* Of the instances that fill no slot, the one with most below it was probably meant as the root. */
static void choose_root(Arena *arena, System *system, bool *has_top)
{
    LIST_FOR(Instance *, instance, system->instances) {
        if ((*instance)->parent != NULL)
            continue;
        InstanceList tree = descend(arena, *instance);
        LIST_FOR(Instance *, below, tree)
            has_top[(*below)->index] = true;
        if (may_be_root(*instance) && tree.count > system->scan.count)
            system->scan = tree;
    }
}

static void report_loose(Diagnostics *diagnostics, const System *system, const Instance *instance)
{
    const char *reason = "it is native";
    if (system->scan.count > 0)
        reason = arena_format(diagnostics->arena, "'%.64s' is", system->scan.items[0]->name.text);
    else if (instance->component->kind != COMPONENT_NATIVE)
        reason = "it has inputs";
    diagnostics_error(diagnostics, instance->name.position,
                      "'%s' fills no slot, and cannot be the root, because %s", instance->name.text,
                      reason);
}

/* `instance` has no top, so as many steps up as there are instances end within a ring. */
static void report_ring(Diagnostics *diagnostics, const System *system, const Instance *instance)
{
    for (int i = 0; i < system->instances.count; i++)
        instance = instance->parent;
    diagnostics_error(diagnostics, instance->plugged_at,
                      "'%s' would be a part of itself, but the instances must form a tree",
                      instance->name.text);
}

bool monaco_find_tree(Diagnostics *diagnostics, System *system)
{
    int errors_before = diagnostics->errors;
    if (system->instances.count == 0)
        diagnostics_error(diagnostics, system->monaco->setup.name.position,
                          "SETUP declares no instance, so there is no root");
    LIST_FOR(Instance *, instance, system->instances)
        check_slots(diagnostics, *instance);
    if (diagnostics->errors > errors_before)
        return false;

    bool *has_top = ARENA_ARRAY(diagnostics->arena, bool, system->instances.count);
    choose_root(diagnostics->arena, system, has_top);
    const Instance *root = system->scan.count > 0 ? system->scan.items[0] : NULL;
    LIST_FOR(Instance *, instance, system->instances) {
        if (!has_top[(*instance)->index]) {
            report_ring(diagnostics, system, *instance);
            break;
        }
        if ((*instance)->parent == NULL && *instance != root)
            report_loose(diagnostics, system, *instance);
    }
    return diagnostics->errors == errors_before;
}
