#include "stage0/front/check/port.h"

#include <stdlib.h>

static void report_unknown_object(Checker *checker, Name name)
{
    Scope *scope = &checker->scope;
    if (checker->has_twin_objects || !scope_is_news(scope, "object", name.text))
        return;
    Suggestion suggestion = {.written = name.text};
    LIST_FOR(const Object, object, checker->program->objects)
        suggest_offer(&suggestion, object->name, object->position);
    diagnostics_error(scope->diagnostics, name.position, "there is no object '%s'", name.text);
    if (table_find(&checker->class_names, name.text) != NONE)
        diagnostics_note(scope->diagnostics, name.position, "'%s' is a class", name.text);
    else
        suggest_note(&suggestion, scope->diagnostics, name.position);
}

bool port_open(Checker *checker, Name object, Name interface, Port *port)
{
    int index = table_find(&checker->object_names, object.text);
    scope_observe(&checker->scope, ROLE_OBJECT, object,
                  index != NONE ? checker->program->objects.items[index].position : NOWHERE);
    if (index == NONE) {
        report_unknown_object(checker, object);
        return false;
    }
    int class = checker->program->objects.items[index].class;
    if (class != NONE)
        *port = (Port){index, &checker->program->classes.items[class], &checker->members[class],
                       interface, NONE};
    return class != NONE;
}

int port_find(const Port *port, InterfaceKind kind)
{
    return table_find(&port->names->interfaces[kind], port->name.text);
}

const Interface *port_interface(const Port *port)
{
    return &port->class->interfaces.items[port->interface];
}

void port_observe(Checker *checker, const Port *port, NameRole role, Position position)
{
    int index = port->interface;
    for (int kind = 0; kind < INTERFACE_KINDS && index == NONE; kind++) /* the link is in error */
        index = port_find(port, (InterfaceKind)kind);
    scope_enter(&checker->scope, port->class, port->names);
    scope_observe_interface(&checker->scope, role, (Name){port->name.text, position}, index);
    scope_enter(&checker->scope, NULL, NULL);
}

void port_report(Checker *checker, const Port *port, const char *what, unsigned kinds)
{
    Scope *scope = &checker->scope;
    scope_enter(scope, port->class, port->names);
    if (scope_is_news(scope, "member", port->name.text)) {
        Suggestion suggestion = {.written = port->name.text};
        for (int kind = 0; kind < INTERFACE_KINDS; kind++)
            if (kinds & 1U << kind)
                suggest_interfaces(&suggestion, port->class, (InterfaceKind)kind);
        scope_report_missing(scope, port->class, port->names, what, port->name, &suggestion);
    }
    scope_enter(scope, NULL, NULL);
}

static bool same_parameters(SyntaxParameterList first, SyntaxParameterList second)
{
    if (first.count != second.count)
        return false;
    for (int i = 0; i < first.count; i++)
        if (strcmp(first.items[i].name.text, second.items[i].name.text) != 0 ||
            strcmp(first.items[i].type.text, second.items[i].type.text) != 0)
            return false;
    return true;
}

void port_compare_repetition(Checker *checker, const SyntaxPort *syntax, const Port *port)
{
    const SyntaxClass *class =
        &checker->syntax->classes.items[checker->program->objects.items[port->object].class];
    const SyntaxInterface *declared = &class->interfaces.items[port->interface];
    for (int i = 0; i < syntax->parameters.count && i < declared->parameters.count; i++) {
        Name repeated = syntax->parameters.items[i].name, own = declared->parameters.items[i].name;
        if (strcmp(repeated.text, own.text) == 0)
            scope_observe(&checker->scope, ROLE_PARAMETER, repeated, own.position);
    }
    if (!syntax->repeats_parameters || checker->scope.is_quiet ||
        same_parameters(syntax->parameters, declared->parameters))
        return;
    diagnostics_warning(checker->scope.diagnostics, port->name.position,
                        "these parameters differ from the declaration of '%s', which holds",
                        port->name.text);
    diagnostics_note(checker->scope.diagnostics, declared->name.position, "it is declared here");
}

static int compare_entries(const void *left, const void *right)
{
    const SchemeEntry *first = left, *second = right;
    if (first->object != second->object)
        return first->object - second->object;
    if (first->interface != second->interface)
        return first->interface - second->interface;
    return first->order - second->order;
}

void entries_sort(EntryList entries)
{
    if (entries.count > 1)
        qsort(entries.items, (size_t)entries.count, sizeof(SchemeEntry), compare_entries);
}

bool entries_repeat(EntryList entries, const SchemeEntry *entry)
{
    return entry > entries.items && entry[-1].object == entry->object &&
           entry[-1].interface == entry->interface;
}
