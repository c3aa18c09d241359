/* scheme.c - the objects, and what the environment may send them. */
#include "stage0/front/check/port.h"

static int find_class(Checker *checker, Name name)
{
    Scope *scope = &checker->scope;
    int index = table_find(&checker->class_names, name.text);
    scope_observe(scope, ROLE_CLASS, name,
                  index != NONE ? checker->program->classes.items[index].position : NOWHERE);
    if (index != NONE || checker->has_twin_classes || !scope_is_news(scope, "class", name.text))
        return index;
    Suggestion suggestion = {.written = name.text};
    LIST_FOR(const Class, class, checker->program->classes)
        suggest_offer(&suggestion, class->name, class->position);
    diagnostics_error(scope->diagnostics, name.position, "there is no class '%s'", name.text);
    suggest_note(&suggestion, scope->diagnostics, name.position);
    return NONE;
}

static void declare_object(Checker *checker, const SyntaxObject *syntax)
{
    Scope *scope = &checker->scope;
    Program *program = checker->program;
    Name name = syntax->name;
    Object object = {
        .name = name.text, .class = find_class(checker, syntax->class), .position = name.position};
    if (object.class != NONE) {
        scope_enter(scope, &program->classes.items[object.class], &checker->members[object.class]);
        object.initial_state = scope_find_state(scope, syntax->state);
        scope_enter(scope, NULL, NULL);
    }
    int earlier = scope_declare(scope, &checker->object_names, name.text, program->objects.count);
    if (earlier != NONE) {
        scope_report_twice(scope, "object", name, program->objects.items[earlier].position);
        checker->has_twin_objects = true;
    }
    LIST_ADD(scope->arena, program->objects, object);
}

static bool find_exposed(Checker *checker, const SyntaxPort *syntax, Port *port)
{
    if (!port_open(checker, syntax->object, syntax->interface, port))
        return false;
    /* Events come first: only for them does being listed change anything. */
    for (int kind = 0; kind < INTERFACE_KINDS && port->interface == NONE; kind++)
        port->interface = port_find(port, (InterfaceKind)kind);
    port_observe(checker, port, ROLE_EXPOSED, port->name.position);
    if (port->interface == NONE) {
        port_report(checker, port, "interface", ~0U);
        return false;
    }
    port_compare_repetition(checker, syntax, port);
    return true;
}

static void check_exposures(Checker *checker)
{
    Arena *arena = checker->scope.arena;
    const SyntaxExposure *written = checker->syntax->exposures.items;
    EntryList entries = {0};
    for (int i = 0; i < checker->syntax->exposures.count; i++) {
        Port port;
        if (find_exposed(checker, &written[i].port, &port))
            LIST_ADD(arena, entries, (SchemeEntry){port.object, port.interface, .order = i});
    }
    entries_sort(entries);
    LIST_FOR(const SchemeEntry, entry, entries)
        if (!entries_repeat(entries, entry))
            LIST_ADD(arena, checker->program->objects.items[entry->object].exposures,
                     (Exposure){entry->interface, written[entry->order].is_private});
    checker->program->lists_interfaces = entries.count > 0;
}

void check_scheme(Checker *checker)
{
    LIST_FOR(const SyntaxObject, object, checker->syntax->objects)
        declare_object(checker, object);
    check_links(checker);
    check_exposures(checker);
}
