/* The class of flow.h: its declarations, and what they tell of an expression. */
#include "ir/support/limits.h"
#include "stage0/front/lower/flow.h"

static void claim(Flow *flow, const char *name)
{
    naming_claim(flow->builder->arena, &flow->members, name);
    naming_claim(flow->builder->arena, &flow->builder->members, name);
}

static Name fresh_member(Flow *flow, const char *hint)
{
    Builder *builder = flow->builder;
    build_spend(builder, 1);
    return build_word(builder,
                      naming_fresh(builder->arena, &flow->members, &builder->constants, hint));
}

void flow_declare_variable(Flow *flow, SyntaxVariable variable)
{
    Arena *arena = flow->builder->arena;
    claim(flow, variable.name.text);
    table_set(arena, &flow->variables, variable.name.text, flow->class.variables.count);
    LIST_ADD(arena, flow->class.variables, variable);
}

void flow_declare_interface(Flow *flow, SyntaxInterface interface)
{
    Arena *arena = flow->builder->arena;
    bool is_action = interface.kind == INTERFACE_EVENT || interface.kind == INTERFACE_EFFECT;
    claim(flow, interface.name.text);
    table_set(arena, is_action ? &flow->actions : &flow->queries, interface.name.text,
              flow->class.interfaces.count);
    LIST_ADD(arena, flow->class.interfaces, interface);
}

Flow *flow_upon(Builder *builder, const SyntaxClass *class)
{
    Flow *flow = ARENA_NEW(builder->arena, Flow);
    *flow = (Flow){.builder = builder,
                   .topic = "",
                   .copy_limit = DEFAULT_COPY_LIMIT,
                   .class = {.name = class->name, .generated = true}};
    LIST_FOR(SyntaxInterface, interface, class->interfaces)
        flow_declare_interface(flow, *interface);
    LIST_FOR(SyntaxVariable, variable, class->variables)
        flow_declare_variable(flow, *variable);
    flow->here = flow_label(flow);
    return flow;
}

Flow *flow_new(Builder *builder, const char *hint)
{
    const char *name = naming_fresh(builder->arena, &builder->classes, NULL, hint);
    return flow_upon(builder, &(SyntaxClass){.name = build_word(builder, name)});
}

SyntaxParameterList flow_parameters(Flow *flow, const Formal *until_null)
{
    Builder *builder = flow->builder;
    SyntaxParameterList parameters = {0};
    NameSpace names = {0};
    for (const Formal *formal = until_null; formal->hint != NULL; formal++) {
        SyntaxParameter parameter = {
            build_word(builder, naming_fresh(builder->arena, &names, NULL, formal->hint)),
            build_word(builder, type_name(formal->type))};
        LIST_ADD(builder->arena, parameters, parameter);
    }
    return parameters;
}

const char *flow_add_variable(Flow *flow, const char *hint, Type type, SyntaxVariable variable)
{
    variable.name = fresh_member(flow, hint);
    variable.type = build_word(flow->builder, type_name(type));
    for (int i = 0; i < variable.initial.count; i++)
        build_spend_on(flow->builder, variable.initial.items[i]);
    flow_declare_variable(flow, variable);
    return variable.name.text;
}

const char *flow_variable(Flow *flow, const char *hint, Type type, SyntaxExpression *initial)
{
    return flow_add_variable(flow, hint, type,
                             (SyntaxVariable){.initial = EXPRESSIONS(flow->builder, initial)});
}

const char *flow_array(Flow *flow, const char *hint, Type type, SyntaxExpressionList initial)
{
    SyntaxVariable array = {
        .is_array = true, .initial_is_list = initial.count > 0, .initial = initial};
    return flow_add_variable(flow, hint, type, array);
}

void flow_show_as(Flow *flow, const char *name, const char *shown)
{
    flow->class.variables.items[table_find(&flow->variables, name)].shown_name = shown;
}

SyntaxExpression *flow_temporary(Flow *flow, const char *hint, Type type)
{
    return build_name(flow->builder,
                      flow_add_variable(flow, hint, type, (SyntaxVariable){.shown_name = ""}));
}

static const char *add_interface(Flow *flow, const char *hint, SyntaxInterface interface)
{
    interface.name = fresh_member(flow, hint);
    flow_declare_interface(flow, interface);
    return interface.name.text;
}

const char *flow_generated(Flow *flow, const char *hint, SyntaxInterface interface)
{
    interface.is_generated = true;
    return add_interface(flow, hint, interface);
}

const char *flow_event(Flow *flow, const char *hint, SyntaxParameterList parameters)
{
    return add_interface(flow, hint,
                         (SyntaxInterface){.kind = INTERFACE_EVENT, .parameters = parameters});
}

const char *flow_effect(Flow *flow, const char *hint, SyntaxParameterList parameters)
{
    return add_interface(flow, hint,
                         (SyntaxInterface){.kind = INTERFACE_EFFECT, .parameters = parameters});
}

const char *flow_condition(Flow *flow, const char *hint, SyntaxParameterList parameters,
                           Type result)
{
    SyntaxInterface condition = {.kind = INTERFACE_CONDITION,
                                 .parameters = parameters,
                                 .result = build_word(flow->builder, type_name(result))};
    return add_interface(flow, hint, condition);
}

const char *flow_assertion(Flow *flow, const char *hint, SyntaxParameterList parameters,
                           Type result, SyntaxExpression *body)
{
    SyntaxInterface assertion = {.kind = INTERFACE_ASSERTION,
                                 .parameters = parameters,
                                 .result = build_word(flow->builder, type_name(result)),
                                 .body = body};
    build_spend_on(flow->builder, body);
    return add_interface(flow, hint, assertion);
}

const SyntaxVariable *flow_find_variable(const Flow *flow, const char *name)
{
    int index = table_find(&flow->variables, name);
    return index == NONE ? NULL : &flow->class.variables.items[index];
}

bool flow_has_action(const Flow *flow, const char *name)
{
    return table_find(&flow->actions, name) != NONE;
}

Type flow_type_named(const char *name)
{
    int type = type_named(name);
    return type == NONE ? TYPE_VALUE : (Type)type;
}

static Type result_type(Operator operation, const Type *operands)
{
    Type result = TYPE_VALUE;
    if (operation == OPERATOR_LEN) /* whose operand may be an array */
        return TYPE_INTEGER;
    return operator_type(operation, operands, &result) ? result : TYPE_VALUE;
}

/* Looks a name up as the checker will: a variable, a query, a constant, a built-in. A call passes
 * over variables and constants. */
static Insight inspect_name(const Flow *flow, const char *name, bool is_called,
                            const Type *operands)
{
    const SyntaxVariable *variable = flow_find_variable(flow, name);
    if (variable != NULL && !is_called)
        return (Insight){flow_type_named(variable->type.text), true};
    int query = table_find(&flow->queries, name);
    if (query != NONE) {
        const char *result = flow->class.interfaces.items[query].result.text;
        return (Insight){result == NULL ? TYPE_BOOLEAN : flow_type_named(result), false};
    }
    int constant = build_constant_type(flow->builder, name);
    if (constant != NONE && !is_called)
        return (Insight){(Type)constant, true};
    for (Operator operation = 0; operation < OPERATOR_COUNT; operation++)
        if (strcmp(name, operator_syntax(operation)->spelling) == 0)
            return (Insight){result_type(operation, operands), true};
    return (Insight){TYPE_VALUE, false};
}

Insight flow_inspect(const Flow *flow, const SyntaxExpression *expression)
{
    if (expression->kind == SYNTAX_LITERAL)
        return (Insight){expression->value.type, true};
    if (expression->height > MAX_NESTING || !build_spend(flow->builder, 1))
        return (Insight){TYPE_VALUE, false};
    Type operands[MAX_OPERANDS] = {0};
    bool is_pure = true;
    for (int i = 0; i < expression->operands.count; i++) {
        Insight operand = flow_inspect(flow, expression->operands.items[i]);
        is_pure = is_pure && operand.is_pure;
        if (i < MAX_OPERANDS)
            operands[i] = operand.type;
    }
    if (expression->kind == SYNTAX_OPERATION)
        return (Insight){result_type(expression->operation, operands), is_pure};
    Insight named = inspect_name(flow, expression->name, expression->kind == SYNTAX_CALL, operands);
    return (Insight){named.type, named.is_pure && is_pure};
}
