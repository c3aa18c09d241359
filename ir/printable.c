#include "ir/printable.h"

#include "ir/table.h"

/* Makes a list its own copy of the items that it shared. */
#define UNSHARE(arena, list)         \
    ((list).capacity = (list).count, \
     (list).items = copy_items((arena), (list).items, (list).count, sizeof((list).items[0])))

typedef struct {
    Arena *arena;
    Table taken;    /* every name that a new one must not be */
    Table of_class; /* the built-ins that the current class uses */
    Table of_program;
} Renaming;

static void *copy_items(Arena *arena, const void *items, int count, size_t size)
{
    return count > 0
               ? memcpy(arena_allocate(arena, (size_t)count, size), items, (size_t)count * size)
               : NULL;
}

static void take_names(Renaming *renaming, const Program *program)
{
    Arena *arena = renaming->arena;
    LIST_FOR(const Constant, constant, program->constants)
        table_set(arena, &renaming->taken, constant->name, 0);
    LIST_FOR(const Class, class, program->classes) {
        LIST_FOR(const Variable, variable, class->variables)
            table_set(arena, &renaming->taken, variable->name, 0);
        LIST_FOR(const State, state, class->states)
            table_set(arena, &renaming->taken, state->name, 0);
        LIST_FOR(const Interface, interface, class->interfaces) {
            table_set(arena, &renaming->taken, interface->name, 0);
            LIST_FOR(const Parameter, parameter, interface->parameters)
                table_set(arena, &renaming->taken, parameter->name, 0);
        }
    }
}

static const char *untaken_name(const Renaming *renaming, const char *name)
{
    while (table_find(&renaming->taken, name) != NONE)
        name = arena_format(renaming->arena, "%s_", name);
    return name;
}

static void note_builtin(Renaming *renaming, const char *name)
{
    table_set(renaming->arena, &renaming->of_class, name, 0);
    table_set(renaming->arena, &renaming->of_program, name, 0);
}

static void note_builtins(Renaming *renaming, const Expression *expression)
{
    if (expression == NULL)
        return;
    if (expression->kind == EXPRESSION_OPERATION)
        note_builtin(renaming, operator_syntax(expression->operation)->spelling);
    if (expression->kind == EXPRESSION_ARRAY_LENGTH)
        note_builtin(renaming, "len");
    if (expression->kind == EXPRESSION_IN_STATE)
        note_builtin(renaming, "state");
    for (int i = 0; i < expression->operands.count; i++)
        note_builtins(renaming, expression->operands.items[i]);
}

static void note_branch_builtins(Renaming *renaming, const Branch *branch)
{
    LIST_FOR(const Action, action, branch->actions)
        for (int i = 0; i < action->operands.count; i++)
            note_builtins(renaming, action->operands.items[i]);
}

static void unhide(const Renaming *renaming, const Table *builtins, const char **name)
{
    if (table_find(builtins, *name) != NONE)
        *name = untaken_name(renaming, *name);
}

static void unhide_in_class(Renaming *renaming, Class *class)
{
    renaming->of_class = (Table){0};
    LIST_FOR(const Interface, interface, class->interfaces)
        note_builtins(renaming, interface->body);
    LIST_FOR(const State, state, class->states)
        LIST_FOR(const Transition, transition, state->transitions) {
            note_builtins(renaming, transition->delay);
            note_builtins(renaming, transition->guard);
            note_branch_builtins(renaming, &transition->then);
            note_branch_builtins(renaming, &transition->otherwise);
        }

    UNSHARE(renaming->arena, class->variables);
    LIST_FOR(Variable, variable, class->variables)
        unhide(renaming, &renaming->of_class, &variable->name);
    UNSHARE(renaming->arena, class->interfaces);
    LIST_FOR(Interface, interface, class->interfaces) {
        if (interface->kind < INTERFACE_CONDITION)
            continue;
        unhide(renaming, &renaming->of_class, &interface->name);
        UNSHARE(renaming->arena, interface->parameters);
        LIST_FOR(Parameter, parameter, interface->parameters)
            unhide(renaming, &renaming->of_class, &parameter->name);
    }
}

static void name_every_state(Renaming *renaming, Class *class)
{
    Arena *arena = renaming->arena;
    int count = class->states.count;
    bool *is_named = ARENA_ARRAY(arena, bool, count);
    for (int i = 0; i < count; i++)
        LIST_FOR(const Transition, transition, class->states.items[i].transitions) {
            is_named[i] = is_named[transition->then.target] = true;
            if (transition->guard != NULL)
                is_named[transition->otherwise.target] = true;
        }

    class->states.capacity = count; /* so that adding to the list copies it */
    for (int i = 0; i < count; i++) {
        if (is_named[i])
            continue;
        Expression *delay = ARENA_NEW(arena, Expression);
        *delay = (Expression){.type = TYPE_INTEGER, .value = value_integer(0)};
        const char *name = arena_format(arena, "Before%s", class->states.items[i].name);
        State before = {.name = untaken_name(renaming, name),
                        .note = "never entered: a state exists only if a transition names it"};
        table_set(arena, &renaming->taken, before.name, 0);
        LIST_ADD(arena, before.transitions,
                 (Transition){.event = EVENT_AFTER, .delay = delay, .then.target = i});
        LIST_ADD(arena, class->states, before);
    }
}

Program printable_program(Arena *arena, const Program *program)
{
    Renaming renaming = {.arena = arena};
    take_names(&renaming, program);
    Program result = *program;
    UNSHARE(arena, result.classes);
    LIST_FOR(Class, class, result.classes) {
        unhide_in_class(&renaming, class);
        name_every_state(&renaming, class);
    }
    UNSHARE(arena, result.constants);
    LIST_FOR(Constant, constant, result.constants)
        unhide(&renaming, &renaming.of_program, &constant->name);
    return result;
}
