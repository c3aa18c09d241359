/* scheme.c - the objects, the links between them, and what the environment may send. */
#include <stdlib.h>

#include "stage0/check/checker.h"

/* OBJECT.INTERFACE, with its object found. */
typedef struct {
    int object;
    const Class *class;
    const ClassNames *names;
    Name name;
    int interface; /* NONE until it is found */
} Port;

/* A link or an exposure of `object`, as the `order`th in the scheme. */
typedef struct {
    int object, interface, order;
    Link link;
} Entry;

typedef LIST(Entry) EntryList;

static int find_class(Checker *checker, Name name)
{
    Scope *scope = &checker->scope;
    int index = table_find(&checker->class_names, name.text);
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

static bool open_port(Checker *checker, Name object, Name interface, Port *port)
{
    int index = table_find(&checker->object_names, object.text);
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

static int find_of_kind(const Port *port, InterfaceKind kind)
{
    return table_find(&port->names->interfaces[kind], port->name.text);
}

static const Interface *interface_of(const Port *port)
{
    return &port->class->interfaces.items[port->interface];
}

/* Reports that the port is no `what`, which is of the kinds whose bits are set in `kinds`. */
static void report_port(Checker *checker, const Port *port, const char *what, unsigned kinds)
{
    Scope *scope = &checker->scope;
    scope_enter(scope, port->class, port->names);
    if (scope_is_news(scope, what, port->name.text)) {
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

static void compare_repetition(Checker *checker, const SyntaxPort *syntax, const Port *port)
{
    const SyntaxClass *class =
        &checker->syntax->classes.items[checker->program->objects.items[port->object].class];
    const SyntaxInterface *declared = &class->interfaces.items[port->interface];
    if (!syntax->repeats_parameters || checker->scope.is_quiet ||
        same_parameters(syntax->parameters, declared->parameters))
        return;
    diagnostics_warning(checker->scope.diagnostics, port->name.position,
                        "these parameters differ from the declaration of '%s', which holds",
                        port->name.text);
    diagnostics_note(checker->scope.diagnostics, declared->name.position, "it is declared here");
}

/* Links. An event serves an effect or an event, and an assertion serves a condition. */

static bool find_ends(Checker *checker, Port *required, Port *provided)
{
    const unsigned events = 1U << INTERFACE_EVENT, assertions = 1U << INTERFACE_ASSERTION;
    const unsigned callables = events | 1U << INTERFACE_EFFECT;
    const unsigned conditions = 1U << INTERFACE_CONDITION;
    int callable = find_callable(required->names, required->name.text);
    int condition = find_of_kind(required, INTERFACE_CONDITION);
    int event = find_of_kind(provided, INTERFACE_EVENT);
    int assertion = find_of_kind(provided, INTERFACE_ASSERTION);

    bool sends = callable != NONE && event != NONE;
    required->interface = sends ? callable : condition;
    provided->interface = sends ? event : assertion;
    if (required->interface != NONE && provided->interface != NONE)
        return true;

    if (callable != NONE)
        report_port(checker, provided, "event", events);
    else if (condition != NONE)
        report_port(checker, provided, "assertion", assertions);
    else if (event == NONE && assertion == NONE)
        report_port(checker, provided, "event or assertion", events | assertions);
    else if (event != NONE)
        report_port(checker, required, "effect or event", callables);
    else
        report_port(checker, required, "condition", conditions);
    return false;
}

/* Why values cannot cross the link, or NULL if they can. */
static const char *describe_misfit(Arena *arena, const Interface *from, const Interface *to)
{
    int count = from->parameters.count;
    if (count != to->parameters.count)
        return arena_format(arena, "it takes %d argument%s, but would get %d", to->parameters.count,
                            plural(to->parameters.count), count);
    for (int i = 0; i < count; i++) {
        const Parameter *given = &from->parameters.items[i], *place = &to->parameters.items[i];
        if (!type_fits(given->type, place->type))
            return arena_format(arena, "its parameter '%s' is %s, but would get %s", place->name,
                                type_with_article(place->type), type_with_article(given->type));
    }
    if (from->kind == INTERFACE_CONDITION && !type_fits(to->result, from->result))
        return arena_format(arena, "it gives %s, but the condition is %s",
                            type_with_article(to->result), type_with_article(from->result));
    return NULL;
}

static void check_link(Checker *checker, const SyntaxLink *syntax, EntryList *entries)
{
    Scope *scope = &checker->scope;
    Name provided_name = syntax->provided.interface;
    Name required_name =
        syntax->required.interface.text != NULL ? syntax->required.interface : provided_name;
    Port required, provided;
    bool has_required = open_port(checker, syntax->required.object, required_name, &required);
    bool has_provided = open_port(checker, syntax->provided.object, provided_name, &provided);
    if (!has_required || !has_provided || !find_ends(checker, &required, &provided))
        return;
    compare_repetition(checker, &syntax->required, &required);
    compare_repetition(checker, &syntax->provided, &provided);

    const char *misfit =
        describe_misfit(scope->arena, interface_of(&required), interface_of(&provided));
    if (misfit != NULL) {
        diagnostics_error(scope->diagnostics, provided_name.position,
                          "'%s.%s' cannot serve '%s.%s': %s", syntax->provided.object.text,
                          provided_name.text, syntax->required.object.text, required_name.text,
                          misfit);
        return;
    }
    Link link = {required.interface, provided.object, provided.interface, required_name.position};
    LIST_ADD(scope->arena, *entries,
             (Entry){required.object, link.interface, entries->count, link});
}

static int compare_entries(const void *left, const void *right)
{
    const Entry *first = left, *second = right;
    if (first->object != second->object)
        return first->object - second->object;
    if (first->interface != second->interface)
        return first->interface - second->interface;
    return first->order - second->order;
}

static void sort_entries(EntryList entries)
{
    if (entries.count > 1)
        qsort(entries.items, (size_t)entries.count, sizeof(Entry), compare_entries);
}

static bool repeats_previous(EntryList entries, const Entry *entry)
{
    return entry > entries.items && entry[-1].object == entry->object &&
           entry[-1].interface == entry->interface;
}

static void check_links(Checker *checker)
{
    Scope *scope = &checker->scope;
    EntryList entries = {0};
    LIST_FOR(const SyntaxLink, link, checker->syntax->links)
        check_link(checker, link, &entries);
    sort_entries(entries);

    LIST_FOR(const Entry, entry, entries) {
        Object *object = &checker->program->objects.items[entry->object];
        const Interface *served =
            program_interface(checker->program, entry->object, entry->interface);
        if (served->kind == INTERFACE_CONDITION && repeats_previous(entries, entry)) {
            diagnostics_error(scope->diagnostics, entry->link.position,
                              "condition '%s.%s' has a second link, but takes only one answer",
                              object->name, served->name);
            diagnostics_note(scope->diagnostics, entry[-1].link.position, "the other is here");
        } else {
            LIST_ADD(scope->arena, object->links, entry->link);
        }
    }
}

static void mark_calls(const Branch *branch, bool *is_called)
{
    LIST_FOR(const Action, action, branch->actions)
        if (action->kind == ACTION_CALL && action->index != NONE)
            is_called[action->index] = true;
}

/* The effects that a class calls, and whose arguments its own event of that name cannot take. */
static IndexList effects_needing_links(Arena *arena, const Class *class)
{
    bool *is_called = ARENA_ARRAY(arena, bool, class->interfaces.count);
    LIST_FOR(const State, state, class->states) {
        LIST_FOR(const Transition, transition, state->transitions) {
            mark_calls(&transition->then, is_called);
            mark_calls(&transition->otherwise, is_called);
        }
    }
    IndexList effects = {0};
    const Interface *interfaces = class->interfaces.items;
    for (int i = 0; i < class->interfaces.count; i++)
        if (is_called[i] && interfaces[i].own_event != NONE &&
            describe_misfit(arena, &interfaces[i], &interfaces[interfaces[i].own_event]) != NULL)
            LIST_ADD(arena, effects, i);
    return effects;
}

static void report_own_event(Checker *checker, const Object *object, int effect)
{
    const Interface *interfaces = checker->program->classes.items[object->class].interfaces.items;
    const Interface *event = &interfaces[interfaces[effect].own_event];
    diagnostics_error(checker->scope.diagnostics, interfaces[effect].position,
                      "effect '%s.%s' has no link, so it goes to the event of that name, which "
                      "cannot take it: %s",
                      object->name, event->name,
                      describe_misfit(checker->scope.arena, &interfaces[effect], event));
    diagnostics_note(checker->scope.diagnostics, event->position, "the event is declared here");
}

/* An effect with no link goes to the class's own event of its name, which must then fit. */
static void check_own_events(Checker *checker)
{
    Arena *arena = checker->scope.arena;
    const Program *program = checker->program;
    IndexList *needs = ARENA_ARRAY(arena, IndexList, program->classes.count);
    for (int i = 0; i < program->classes.count; i++)
        needs[i] = effects_needing_links(arena, &program->classes.items[i]);

    LIST_FOR(const Object, object, program->objects) {
        IndexList *effects = &needs[object->class];
        for (int i = 0, links = 0; i < effects->count; i++) {
            object_links(object, effects->items[i], &links);
            if (links == 0) {
                report_own_event(checker, object, effects->items[i]);
                effects->count = 0; /* once for a class */
            }
        }
    }
}

/* Exposures. */

static bool find_exposed(Checker *checker, const SyntaxPort *syntax, Port *port)
{
    if (!open_port(checker, syntax->object, syntax->interface, port))
        return false;
    /* Events come first: only for them does being listed change anything. */
    for (int kind = 0; kind < INTERFACE_KINDS && port->interface == NONE; kind++)
        port->interface = find_of_kind(port, (InterfaceKind)kind);
    if (port->interface == NONE) {
        report_port(checker, port, "interface", ~0U);
        return false;
    }
    compare_repetition(checker, syntax, port);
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
            LIST_ADD(arena, entries, (Entry){port.object, port.interface, .order = i});
    }
    sort_entries(entries);
    LIST_FOR(const Entry, entry, entries)
        if (!repeats_previous(entries, entry))
            LIST_ADD(arena, checker->program->objects.items[entry->object].exposures,
                     (Exposure){entry->interface, written[entry->order].is_private});
    checker->program->lists_interfaces = entries.count > 0;
}

void check_scheme(Checker *checker)
{
    int errors_before = checker->scope.diagnostics->errors;
    LIST_FOR(const SyntaxObject, object, checker->syntax->objects)
        declare_object(checker, object);
    check_links(checker);
    /* A link that is in error would look like a missing one. */
    if (checker->scope.diagnostics->errors == errors_before && !checker->has_twin_classes &&
        !diagnostics_full(checker->scope.diagnostics))
        check_own_events(checker);
    check_exposures(checker);
}
