#include "ir/printing/printable.h"

#include "ir/support/table.h"

static const char *take_new_name(Arena *arena, Table *taken, const char *name)
{
    while (table_find(taken, name) != NONE)
        name = arena_format(arena, "%s_", name);
    table_set(arena, taken, name, 0);
    return name;
}

/* The operators that an expression uses, as a set of bits. */
static uint32_t operators_in(const Expression *expression)
{
    if (expression == NULL)
        return 0;
    uint32_t used = expression->kind == EXPRESSION_OPERATION ? 1U << expression->operation : 0;
    if (expression->kind == EXPRESSION_ARRAY_LENGTH)
        used = 1U << OPERATOR_LEN;
    for (int i = 0; i < expression->operands.count; i++)
        used |= operators_in(expression->operands.items[i]);
    return used;
}

static uint32_t operators_in_branch(const Branch *branch)
{
    uint32_t used = 0;
    LIST_FOR(const Action, action, branch->actions)
        for (int i = 0; i < action->operands.count; i++)
            used |= operators_in(action->operands.items[i]);
    return used;
}

static uint32_t operators_in_class(const Class *class)
{
    uint32_t used = 0;
    LIST_FOR(const Interface, interface, class->interfaces)
        used |= operators_in(interface->body);
    LIST_FOR(const State, state, class->states)
        LIST_FOR(const Transition, transition, state->transitions)
            used |= operators_in(transition->delay) | operators_in(transition->guard) |
                    operators_in_branch(&transition->then) |
                    operators_in_branch(&transition->otherwise);
    return used;
}

static bool spells_one_of(const char *name, uint32_t operators)
{
    for (int operation = 0; operation < OPERATOR_COUNT; operation++)
        if (operators >> operation & 1 &&
            strcmp(name, operator_syntax((Operator)operation)->spelling) == 0)
            return true;
    return false;
}

/* Only a condition or an assertion hides a built-in, since a call passes over all else. */
static void uncover_builtins(Arena *arena, const Class *original, Class *class)
{
    Table taken = {0};
    LIST_FOR(const Interface, interface, original->interfaces)
        table_set(arena, &taken, interface->name, 0);
    uint32_t used = operators_in_class(original);
    class->interfaces.count = class->interfaces.capacity = 0;
    LIST_FOR(const Interface, interface, original->interfaces) {
        Interface copy = *interface;
        if (copy.kind >= INTERFACE_CONDITION && spells_one_of(copy.name, used))
            copy.name = take_new_name(arena, &taken, copy.name);
        LIST_ADD(arena, class->interfaces, copy);
    }
}

static void name_every_state(Arena *arena, Class *class)
{
    Table taken = {0};
    LIST_FOR(const State, state, class->states)
        table_set(arena, &taken, state->name, 0);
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
        State before = {.name = take_new_name(arena, &taken, name),
                        .note = "never entered: a state exists only if a transition names it"};
        LIST_ADD(arena, before.transitions,
                 (Transition){.event = EVENT_AFTER, .delay = delay, .then.target = i});
        LIST_ADD(arena, class->states, before);
    }
}

Program printable_program(Arena *arena, const Program *program)
{
    Program result = *program;
    result.classes.count = result.classes.capacity = 0;
    LIST_FOR(const Class, original, program->classes) {
        Class class = *original;
        uncover_builtins(arena, original, &class);
        name_every_state(arena, &class);
        LIST_ADD(arena, result.classes, class);
    }
    return result;
}
