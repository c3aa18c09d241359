#include "tests/mutation/mutants.h"

#include "ir/printing/print.h"
#include "ir/support/table.h"

typedef struct {
    Arena *arena;
    const Program *program;
    MutantList mutants;
    Table uses; /* how often each description has come up */
    const Class *class;
    const Interface *assertion;
    const char *where;
} Mutator;

static const char *keep_text(Arena *arena, Buffer *text)
{
    const char *kept = arena_format(arena, "%s", buffer_text(text));
    buffer_free(text);
    return kept;
}

static const char *quote(const Mutator *mutator, const Expression *expression)
{
    Buffer text = {0};
    print_expression(&text, mutator->program, mutator->class, mutator->assertion, expression);
    return keep_text(mutator->arena, &text);
}

/* Copies `other`, which is `size` bytes long. */
static void add_mutant(Mutator *mutator, MutationKind kind, const char *change, void *place,
                       const void *other, size_t size)
{
    Arena *arena = mutator->arena;
    const char *description = arena_format(arena, "%s: %s", mutator->where, change);
    int before = table_find(&mutator->uses, description);
    int use = before == NONE ? 1 : before + 1;
    table_set(arena, &mutator->uses, description, use);
    if (use > 1)
        description = arena_format(arena, "%s (%d)", description, use);
    void *copy = memcpy(arena_allocate(arena, 1, size), other, size);
    LIST_ADD(arena, mutator->mutants, (Mutant){kind, description, place, copy, size});
}

void mutant_toggle(const Mutant *mutant)
{
    char *place = mutant->place, *other = mutant->other;
    for (size_t i = 0; i < mutant->size; i++) {
        char byte = place[i];
        place[i] = other[i];
        other[i] = byte;
    }
}

/* Expressions. */

static void replace(Mutator *mutator, MutationKind kind, const char *change, Expression *old,
                    Expression new)
{
    add_mutant(mutator, kind, change, old, &new, sizeof new);
}

static Expression literal_for(const Expression *old, Value value)
{
    return (Expression){
        .kind = EXPRESSION_LITERAL, .type = value.type, .position = old->position, .value = value};
}

static void mutate_test(Mutator *mutator, Expression *test, const char *name)
{
    Arena *arena = mutator->arena;
    Expression *copy = ARENA_NEW(arena, Expression);
    *copy = *test;
    Expression negation = {.kind = EXPRESSION_OPERATION,
                           .type = TYPE_BOOLEAN,
                           .position = test->position,
                           .operation = OPERATOR_NOT};
    LIST_ADD(arena, negation.operands, copy);
    replace(mutator, MUTATION_GUARD, arena_format(arena, "%s negated", name), test, negation);
    replace(mutator, MUTATION_GUARD, arena_format(arena, "%s always true", name), test,
            literal_for(test, value_boolean(true)));
    replace(mutator, MUTATION_GUARD, arena_format(arena, "%s always false", name), test,
            literal_for(test, value_boolean(false)));
}

/* Returns false for `?`, which has no neighbour. */
static bool nudge(Arena *arena, Value *value)
{
    if (value->type == TYPE_INTEGER) {
        value->integer += value->integer == INT64_MAX ? -1 : 1;
    } else if (value->type == TYPE_REAL) {
        value->real += 1;
    } else if (value->type == TYPE_BOOLEAN) {
        value->integer = !value->integer;
    } else if (value->type == TYPE_STRING) {
        const char *longer = arena_format(arena, "%s_", value->string->bytes);
        value->string = string_new(arena, longer, strlen(longer));
    }
    return value->type != TYPE_UNSET;
}

static void mutate_constant(Mutator *mutator, Expression *constant, const char *within)
{
    Value value = constant->kind == EXPRESSION_LITERAL
                      ? constant->value
                      : mutator->program->constants.items[constant->index].value;
    if (nudge(mutator->arena, &value))
        replace(
            mutator, MUTATION_CONSTANT,
            arena_format(mutator->arena, "`%s` changed in `%s`", quote(mutator, constant), within),
            constant, literal_for(constant, value));
}

static void mutate_operation(Mutator *mutator, Expression *expression)
{
    static const Operator neighbours[] = {[OPERATOR_LESS] = OPERATOR_LESS_EQUAL,
                                          [OPERATOR_LESS_EQUAL] = OPERATOR_LESS,
                                          [OPERATOR_GREATER] = OPERATOR_GREATER_EQUAL,
                                          [OPERATOR_GREATER_EQUAL] = OPERATOR_GREATER};
    Arena *arena = mutator->arena;
    Expression *const *operands = expression->operands.items;
    Operator operation = expression->operation;
    if (operation == OPERATOR_AND || operation == OPERATOR_OR) {
        for (int i = 0; i < 2; i++)
            replace(mutator, MUTATION_CLAUSE,
                    arena_format(arena, "without `%s`", quote(mutator, operands[i])), expression,
                    *operands[1 - i]);
    } else if (operation == OPERATOR_IF) {
        mutate_test(mutator, operands[0], arena_format(arena, "`%s`", quote(mutator, operands[0])));
    } else if (operation >= OPERATOR_LESS && operation <= OPERATOR_GREATER_EQUAL) {
        Expression shifted = *expression;
        shifted.operation = neighbours[operation];
        replace(mutator, MUTATION_BOUNDARY,
                arena_format(arena, "`%s` for `%s`", quote(mutator, &shifted),
                             quote(mutator, expression)),
                expression, shifted);
    }
}

/* `within` is the text of what holds the expression. */
static void mutate_expression(Mutator *mutator, Expression *expression, const char *within)
{
    if (expression->kind == EXPRESSION_LITERAL || expression->kind == EXPRESSION_CONSTANT)
        mutate_constant(mutator, expression, within);
    else if (expression->kind == EXPRESSION_OPERATION)
        mutate_operation(mutator, expression);
    LIST_FOR(Expression *, operand, expression->operands)
        mutate_expression(mutator, *operand, quote(mutator, expression));
}

/* Transitions. */

static void mutate_action(Mutator *mutator, Branch *branch, int index)
{
    Arena *arena = mutator->arena;
    Action *action = &branch->actions.items[index];
    Buffer text = {0};
    print_action(&text, mutator->program, mutator->class, action);
    const char *quoted = keep_text(arena, &text);

    Branch shorter = {.target = branch->target};
    LIST_FOR(const Action, other, branch->actions)
        if (other != action)
            LIST_ADD(arena, shorter.actions, *other);
    add_mutant(mutator, MUTATION_ACTION, arena_format(arena, "without `%s`", quoted), branch,
               &shorter, sizeof shorter);
    LIST_FOR(Expression *, operand, action->operands)
        mutate_expression(mutator, *operand, quoted);
}

static void mutate_branch(Mutator *mutator, Branch *branch)
{
    for (int i = 0; i < branch->actions.count; i++)
        mutate_action(mutator, branch, i);
    int target = (branch->target + 1) % mutator->class->states.count;
    if (target != branch->target)
        add_mutant(
            mutator, MUTATION_TARGET,
            arena_format(mutator->arena, "goes to %s", mutator->class->states.items[target].name),
            &branch->target, &target, sizeof target);
}

const char *mutants_name_branch(Arena *arena, const Class *class, const State *state,
                                const Transition *transition, bool is_otherwise)
{
    const char *event = transition->event == EVENT_AFTER
                            ? "after"
                            : class->interfaces.items[transition->event].name;
    return arena_format(arena, "%s.%s -> %s%s", class->name, state->name, event,
                        is_otherwise ? " [else]" : "");
}

static void mutate_transition(Mutator *mutator, const State *state, Transition *transition)
{
    mutator->where = mutants_name_branch(mutator->arena, mutator->class, state, transition, false);
    if (transition->delay != NULL)
        mutate_expression(mutator, transition->delay, "after");
    mutate_branch(mutator, &transition->then);
    if (transition->guard == NULL)
        return;
    mutate_test(mutator, transition->guard, "guard");
    mutate_expression(mutator, transition->guard, "guard");
    mutator->where = mutants_name_branch(mutator->arena, mutator->class, state, transition, true);
    mutate_branch(mutator, &transition->otherwise);
}

static void mutate_initial_values(Mutator *mutator, const Variable *variable)
{
    Arena *arena = mutator->arena;
    mutator->where = arena_format(arena, "%s.%s", mutator->class->name, variable->name);
    LIST_FOR(Value, initial, variable->initial) {
        Value value = *initial;
        if (nudge(arena, &value))
            add_mutant(mutator, MUTATION_CONSTANT, "initial value changed", initial, &value,
                       sizeof value);
    }
}

static void mutate_class(Mutator *mutator, const Class *class)
{
    mutator->class = class;
    LIST_FOR(const Interface, interface, class->interfaces) {
        mutator->assertion = interface;
        mutator->where = arena_format(mutator->arena, "%s.%s", class->name, interface->name);
        if (interface->kind == INTERFACE_ASSERTION)
            mutate_expression(mutator, interface->body, interface->name);
    }
    mutator->assertion = NULL;
    LIST_FOR(const Variable, variable, class->variables)
        mutate_initial_values(mutator, variable);
    LIST_FOR(const State, state, class->states)
        LIST_FOR(Transition, transition, state->transitions)
            mutate_transition(mutator, state, transition);
}

MutantList mutants_list(Arena *arena, const Program *program)
{
    Mutator mutator = {.arena = arena, .program = program};
    LIST_FOR(const Class, class, program->classes)
        mutate_class(&mutator, class);
    return mutator.mutants;
}
