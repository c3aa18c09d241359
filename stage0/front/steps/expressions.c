/* expressions.c - a call takes steps, and an expression of CIAO cannot. So each call and each `new`
 * is moved out in front of its expression, and with it all that must be evaluated before it. */
#include "stage0/front/steps/lowering.h"

/* Whether no call can change the value of this expression, and it cannot fault. */
static bool is_stable(const SyntaxExpression *written)
{
    return written->kind == SYNTAX_LITERAL || written->binding.kind == BOUND_TO_LOCAL ||
           written->binding.kind == BOUND_TO_CONSTANT;
}

/* Evaluates `lowered` now, and returns what holds its value from here on. */
static SyntaxExpression *hold(Lowering *lowering, const SyntaxExpression *written,
                              SyntaxExpression *lowered)
{
    if (is_stable(written))
        return lowered;
    Builder *builder = lowering->builder;
    Position outer = builder->position;
    builder->position = written->position;
    SyntaxExpression *temporary = lowering_temporary(lowering, binding_type(&written->binding));
    flow_assign(lowering->flow, temporary, lowered);
    builder->position = outer;
    return temporary;
}

/* Holds the first `held` operands. */
static SyntaxExpressionList lower_list(Lowering *lowering, SyntaxExpressionList operands, int held)
{
    SyntaxExpressionList lowered = {0};
    for (int i = 0; i < operands.count; i++) {
        SyntaxExpression *operand = lower_expression(lowering, operands.items[i]);
        if (i < held)
            operand = hold(lowering, operands.items[i], operand);
        LIST_ADD(lowering->builder->arena, lowered, operand);
    }
    return lowered;
}

static int last_with_call(SyntaxExpressionList operands)
{
    int last = operands.count - 1;
    while (last >= 0 && !operands.items[last]->binding.has_call)
        last--;
    return last;
}

SyntaxExpressionList lower_operands(Lowering *lowering, SyntaxExpressionList operands)
{
    return lower_list(lowering, operands, last_with_call(operands));
}

SyntaxExpressionList lower_arguments(Lowering *lowering, SyntaxExpressionList arguments,
                                     const Type *places)
{
    /* A Value that does not fit its place may fault only once all have been evaluated. */
    for (int i = 0; i < arguments.count - 1; i++)
        if (binding_type(&arguments.items[i]->binding) == TYPE_VALUE && places[i] != TYPE_VALUE)
            return lower_list(lowering, arguments, arguments.count);
    return lower_operands(lowering, arguments);
}

/* The operands of `&`, `|` or `if`, of which the first decides whether the others make their calls.
 * What is left of the expression decides again, the same way. */
static SyntaxExpressionList lower_conditionally(Lowering *lowering, SyntaxExpression *expression)
{
    Flow *flow = lowering->flow;
    SyntaxExpression **operands = expression->operands.items;
    SyntaxExpression *first = hold(lowering, operands[0], lower_expression(lowering, operands[0]));
    Choice choice = {.otherwise = flow_label(flow), .end = flow_label(flow)};
    bool is_or = expression->kind == SYNTAX_OPERATION && expression->operation == OPERATOR_OR;
    flow_pattern(flow, "If", "conditional evaluation");
    flow_test(flow, first, is_or ? choice.otherwise : NULL, is_or ? NULL : choice.otherwise);
    SyntaxExpression *second = lower_expression(lowering, operands[1]);
    flow_else(flow, &choice);
    SyntaxExpression *third =
        expression->operands.count == 3 ? lower_expression(lowering, operands[2]) : NULL;
    flow_end_if(flow, choice);
    return EXPRESSIONS(lowering->builder, first, second, third);
}

static SyntaxExpression *lower_node(Lowering *lowering, SyntaxExpression *expression)
{
    const Binding *binding = &expression->binding;
    SyntaxExpressionList operands = expression->operands;
    if (expression->kind == SYNTAX_FIELD)
        return records_read(lowering, expression);
    if (expression->kind == SYNTAX_NEW)
        return records_new(lowering, expression);
    if (binding->kind == BOUND_TO_PROCEDURE)
        return procedures_call(lowering, binding->index, operands);
    if (binding->kind == BOUND_TO_LOCAL) {
        SyntaxExpression *local =
            lowering_use(lowering, lowering->activation->locals.items[binding->index]);
        local->parenthesised = expression->parenthesised;
        return local;
    }
    if (operands.count == 0)
        return expression;
    if (operands.items[0]->binding.kind == BOUND_TO_ARRAY_FIELD) /* len(r.f) */
        return lower_expression(lowering, operands.items[0]);
    bool is_conditional = binding->kind == BOUND_TO_CONDITIONAL && last_with_call(operands) > 0;
    return build_with_operands(lowering->builder, expression,
                               is_conditional ? lower_conditionally(lowering, expression)
                                              : lower_operands(lowering, operands));
}

SyntaxExpression *lower_expression(Lowering *lowering, SyntaxExpression *expression)
{
    Builder *builder = lowering->builder;
    Position outer = builder->position;
    builder->position = expression->position;
    SyntaxExpression *lowered = lower_node(lowering, expression);
    builder->position = outer;
    return lowered;
}
