#include "stage0/front/check/scope.h"

#include <strings.h>

Scope scope_empty(Diagnostics *diagnostics)
{
    return (Scope){.diagnostics = diagnostics, .arena = diagnostics->arena};
}

void scope_enter(Scope *scope, const Class *class, const ClassNames *names)
{
    scope->class = class;
    scope->names = names;
}

ClassNames scope_class_names(Arena *arena, const Class *class)
{
    ClassNames names = {0};
    for (int i = 0; i < class->interfaces.count; i++) {
        const Interface *interface = &class->interfaces.items[i];
        table_set(arena, &names.interfaces[interface->kind], interface->name, i);
    }
    for (int i = 0; i < class->variables.count; i++)
        table_set(arena, &names.variables, class->variables.items[i].name, i);
    for (int i = 0; i < class->states.count; i++)
        table_set(arena, &names.states, class->states.items[i].name, i);
    return names;
}

int scope_declare(Scope *scope, Table *table, const char *name, int index)
{
    int earlier = table_find(table, name);
    if (earlier == NONE)
        table_set(scope->arena, table, name, index);
    return earlier;
}

void scope_report_twice(Scope *scope, const char *what, Name name, Position first)
{
    diagnostics_error(scope->diagnostics, name.position, "%s '%s' is declared twice", what,
                      name.text);
    diagnostics_note(scope->diagnostics, first, "the first is here");
}

bool scope_is_news(Scope *scope, const char *what, const char *name)
{
    if (diagnostics_full(scope->diagnostics))
        return false;
    const char *class = scope->class != NULL ? scope->class->name : "";
    const char *key = arena_format(scope->arena, "%s.%s %s", class, name, what);
    return scope_declare(scope, &scope->reported, key, 0) == NONE;
}

void scope_observe_use(const Scope *scope, NameUse use)
{
    if (scope->observer != NULL)
        scope->observer->see(scope->observer->client, scope, use);
}

void scope_observe(const Scope *scope, NameRole role, Name name, Position declaration)
{
    Position owner = scope->class != NULL ? scope->class->position : NOWHERE;
    scope_observe_use(scope, (NameUse){role, name, declaration, owner});
}

void scope_observe_interface(const Scope *scope, NameRole role, Name name, int index)
{
    scope_observe(scope, role, name,
                  index != NONE ? scope->class->interfaces.items[index].position : NOWHERE);
}

/* The built-in type that an unknown type's name was probably meant to be, or NULL. */
static const char *meant_type(const char *name)
{
    static const struct {
        const char *name;
        Type meant;
    } foreign[] = {
        {"Int", TYPE_INTEGER}, {"Bool", TYPE_BOOLEAN}, {"Str", TYPE_STRING},
        {"Float", TYPE_REAL},  {"Double", TYPE_REAL},
    };
    for (int i = 0; i < COUNT_OF(foreign); i++)
        if (strcasecmp(name, foreign[i].name) == 0)
            return type_name(foreign[i].meant);

    /* `Meal` and `Ring` are good names for types, though they are near `Real` and `String`. */
    Suggestion suggestion = {.written = name};
    for (Type type = TYPE_INTEGER; type <= TYPE_VALUE; type++)
        if (strncasecmp(name, type_name(type), 1) == 0)
            suggest_offer(&suggestion, type_name(type), NOWHERE);
    return suggestion.best;
}

Type scope_type(Scope *scope, Name name)
{
    int built_in = type_named(name.text);
    int index = table_find(&scope->records, name.text);
    scope_observe(scope, ROLE_TYPE, name,
                  index != NONE ? scope->steps->records.items[index].name.position : NOWHERE);
    if (built_in != NONE)
        return (Type)built_in;
    if (scope->is_quiet || index != NONE || !scope_is_news(scope, "type", name.text))
        return TYPE_VALUE;
    Suggestion record = {.written = name.text};
    if (scope->diagnostics->dropped[SEVERITY_WARNING] == 0)
        suggest_records(&record, scope);
    const char *meant = record.best != NULL ? record.best : meant_type(name.text);
    if (meant != NULL)
        diagnostics_warning(scope->diagnostics, name.position,
                            "'%s' is not a %s, so it stands for Value; did you mean '%s'?",
                            name.text,
                            record.best != NULL ? "record of this class" : "built-in type", meant);
    return TYPE_VALUE;
}

const char *interface_kind_name(InterfaceKind kind)
{
    static const char *const names[] = {"event", "effect", "condition", "assertion"};
    return names[kind];
}

const char *type_with_article(Type type)
{
    static const char *const names[] = {"?",         "an Integer", "a Real",
                                        "a Boolean", "a String",   "a Value"};
    return names[type];
}

const char *plural(int count)
{
    return count == 1 ? "" : "s";
}

void suggest_interfaces(Suggestion *suggestion, const Class *class, InterfaceKind kind)
{
    LIST_FOR(const Interface, interface, class->interfaces)
        if (interface->kind == kind)
            suggest_offer(suggestion, interface->name, interface->position);
}

void suggest_variables(Suggestion *suggestion, const Class *class)
{
    LIST_FOR(const Variable, variable, class->variables)
        if (variable->name != NULL) /* else a local whose block has ended */
            suggest_offer(suggestion, variable->name, variable->position);
}

void suggest_records(Suggestion *suggestion, const Scope *scope)
{
    if (scope->steps != NULL)
        LIST_FOR(const SyntaxRecord, record, scope->steps->records)
            suggest_offer(suggestion, record->name.text, record->name.position);
}

bool suggest_procedures(Suggestion *suggestion, const Scope *scope)
{
    if (scope->steps == NULL)
        return false;
    LIST_FOR(const SyntaxRoutine, procedure, scope->steps->procedures)
        suggest_offer(suggestion, procedure->name.text, procedure->name.position);
    return scope->steps->procedures.count > 0;
}

/* Notes what the class does have of this name, if anything. */
static bool note_namesake(Scope *scope, const Class *class, const ClassNames *names,
                          const char *name)
{
    Diagnostics *diagnostics = scope->diagnostics;
    for (int kind = 0; kind < INTERFACE_KINDS; kind++) {
        int interface = table_find(&names->interfaces[kind], name);
        if (interface == NONE)
            continue;
        diagnostics_note(diagnostics, class->interfaces.items[interface].position, "'%s' is %s %s",
                         name, kind == INTERFACE_CONDITION ? "a" : "an",
                         interface_kind_name((InterfaceKind)kind));
        return true;
    }
    int variable = table_find(&names->variables, name);
    int state = table_find(&names->states, name);
    if (variable != NONE)
        diagnostics_note(diagnostics, class->variables.items[variable].position,
                         "'%s' is a variable", name);
    else if (state != NONE)
        diagnostics_note(diagnostics, class->states.items[state].position, "'%s' is a state", name);
    return variable != NONE || state != NONE;
}

void scope_report_missing(Scope *scope, const Class *class, const ClassNames *names,
                          const char *what, Name name, const Suggestion *suggestion)
{
    diagnostics_error(scope->diagnostics, name.position, "class '%s' has no %s '%s'", class->name,
                      what, name.text);
    if (!note_namesake(scope, class, names, name.text))
        suggest_note(suggestion, scope->diagnostics, name.position);
}

int scope_find_state(Scope *scope, Name name)
{
    int index = table_find(&scope->names->states, name.text);
    scope_observe(scope, ROLE_STATE, name,
                  index != NONE ? scope->class->states.items[index].position : NOWHERE);
    if (index == NONE && scope_is_news(scope, "state", name.text)) {
        Suggestion suggestion = {.written = name.text};
        LIST_FOR(const State, state, scope->class->states)
            suggest_offer(&suggestion, state->name, state->position);
        scope_report_missing(scope, scope->class, scope->names, "state", name, &suggestion);
    }
    return index;
}

int scope_find_variable(Scope *scope, Name name)
{
    int index = table_find(&scope->names->variables, name.text);
    scope_observe(scope, ROLE_VARIABLE, name,
                  index != NONE ? scope->class->variables.items[index].position : NOWHERE);
    if (index != NONE || !scope_is_news(scope, "member", name.text))
        return index;
    if (table_find(&scope->constant_names, name.text) != NONE) {
        diagnostics_error(scope->diagnostics, name.position,
                          "'%s' is a constant, and only a variable can be set", name.text);
        return NONE;
    }
    Suggestion suggestion = {.written = name.text};
    suggest_variables(&suggestion, scope->class);
    scope_report_missing(scope, scope->class, scope->names, "variable", name, &suggestion);
    return NONE;
}
