/* links.c - an event serves an effect or an event, and an assertion serves a condition. */
#include "stage0/front/check/port.h"

/* Whether the link would be right with its two sides exchanged. */
static bool is_reversed(const Port *left, const Port *right)
{
    return (port_find(left, INTERFACE_EVENT) != NONE &&
            port_find(right, INTERFACE_EFFECT) != NONE) ||
           (port_find(left, INTERFACE_ASSERTION) != NONE &&
            port_find(right, INTERFACE_CONDITION) != NONE);
}

static void report_reversed(Checker *checker, const Port *left, const Port *right)
{
    const Object *objects = checker->program->objects.items;
    diagnostics_error(checker->scope.diagnostics, right->name.position,
                      "this link is the wrong way round; write %s.%s <- %s.%s",
                      objects[right->object].name, right->name.text, objects[left->object].name,
                      left->name.text);
    diagnostics_note(checker->scope.diagnostics, NOWHERE,
                     "an effect or a condition stands on the left, and the event or assertion that "
                     "serves it on the right");
}

static bool find_ends(Checker *checker, Port *required, Port *provided)
{
    const unsigned events = 1U << INTERFACE_EVENT, assertions = 1U << INTERFACE_ASSERTION;
    const unsigned callables = events | 1U << INTERFACE_EFFECT;
    const unsigned conditions = 1U << INTERFACE_CONDITION;
    int callable = find_callable(required->names, required->name.text);
    int condition = port_find(required, INTERFACE_CONDITION);
    int event = port_find(provided, INTERFACE_EVENT);
    int assertion = port_find(provided, INTERFACE_ASSERTION);

    bool sends = callable != NONE && event != NONE;
    required->interface = sends ? callable : condition;
    provided->interface = sends ? event : assertion;
    if (required->interface != NONE && provided->interface != NONE)
        return true;

    if (is_reversed(required, provided))
        report_reversed(checker, required, provided);
    else if (callable != NONE)
        port_report(checker, provided, "event", events);
    else if (condition != NONE)
        port_report(checker, provided, "assertion", assertions);
    else if (event == NONE && assertion == NONE)
        port_report(checker, provided, "event or assertion", events | assertions);
    else if (event != NONE)
        port_report(checker, required, "effect or event", callables);
    else
        port_report(checker, required, "condition", conditions);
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

/* Where the left side names its interface, or where a short link would. */
static Position required_position(const SyntaxPort *required)
{
    if (required->interface.text != NULL)
        return required->interface.position;
    Position object = required->object.position;
    return (Position){object.file, object.line, object.column + object.width, 0};
}

static void check_link(Checker *checker, const SyntaxLink *syntax, EntryList *entries)
{
    Scope *scope = &checker->scope;
    Name provided_name = syntax->provided.interface;
    Name required_name =
        syntax->required.interface.text != NULL ? syntax->required.interface : provided_name;
    Port required, provided;
    bool has_required = port_open(checker, syntax->required.object, required_name, &required);
    bool has_provided = port_open(checker, syntax->provided.object, provided_name, &provided);
    bool has_ends = has_required && has_provided && find_ends(checker, &required, &provided);
    if (has_required)
        port_observe(checker, &required, ROLE_REQUIRED, required_position(&syntax->required));
    if (has_provided)
        port_observe(checker, &provided, ROLE_PROVIDED, provided_name.position);
    if (!has_ends)
        return;
    port_compare_repetition(checker, &syntax->required, &required);
    port_compare_repetition(checker, &syntax->provided, &provided);

    const char *misfit =
        describe_misfit(scope->arena, port_interface(&required), port_interface(&provided));
    if (port_interface(&provided)->kind == INTERFACE_ASSERTION &&
        table_find(&provided.names->private_assertions, provided_name.text) != NONE)
        misfit = "it takes or gives a record, and a reference cannot leave its object";
    if (misfit != NULL) {
        diagnostics_error(scope->diagnostics, provided_name.position,
                          "'%s.%s' cannot serve '%s.%s': %s", syntax->provided.object.text,
                          provided_name.text, syntax->required.object.text, required_name.text,
                          misfit);
        return;
    }
    Link link = {required.interface, provided.object, provided.interface, required_name.position};
    LIST_ADD(scope->arena, *entries,
             (SchemeEntry){required.object, link.interface, entries->count, link});
}

static void attach_links(Checker *checker)
{
    Scope *scope = &checker->scope;
    EntryList entries = {0};
    LIST_FOR(const SyntaxLink, link, checker->syntax->links)
        check_link(checker, link, &entries);
    entries_sort(entries);

    LIST_FOR(const SchemeEntry, entry, entries) {
        Object *object = &checker->program->objects.items[entry->object];
        const Interface *served =
            program_interface(checker->program, entry->object, entry->interface);
        if (served->kind == INTERFACE_CONDITION && entries_repeat(entries, entry)) {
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
        if (object->class == NONE)
            continue;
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

void check_links(Checker *checker)
{
    int errors_before = checker->scope.diagnostics->errors;
    attach_links(checker);
    /* A link that is in error would look like a missing one. */
    if (checker->scope.diagnostics->errors == errors_before && !checker->has_twin_objects)
        check_own_events(checker);
}
