/* lower_block.c - the statements of a primitive. block.h's translation does not serve here, since
 * each value must be fitted to the type of its place, and each assignment may widen a type. */
#include "stage0/languages/cinnamons/lowering.h"

static SyntaxExpression *lower_typed(const Expansion *expansion, const SyntaxExpression *expression,
                                     Type type)
{
    Lowering *lowering = expansion->lowering;
    SyntaxExpression *fitted = cnp_fit(lowering, cnp_expression(expansion, expression), type);
    lowering->builder->position = lowering->anchor;
    return fitted;
}

static TypedExpression lower_place(const Expansion *expansion, Name name, SyntaxExpression *index)
{
    Arena *arena = expansion->lowering->builder->arena;
    return cnp_expression(expansion, index != NULL ? syntax_element(arena, name, index)
                                                   : syntax_name(arena, name));
}

static void lower_action(const Expansion *expansion, const SyntaxAction *action)
{
    Lowering *lowering = expansion->lowering;
    if (action->value == NULL) {
        cnp_print(lowering, cnp_expressions(expansion, action->arguments));
        return;
    }
    TypedExpression place = lower_place(expansion, action->name, action->index);
    TypedExpression value = cnp_expression(expansion, action->value);
    lowering->builder->position = lowering->anchor;
    cnp_assign(lowering, place, value);
}

static void lower_if(const Expansion *expansion, const Statement *statement)
{
    Flow *flow = expansion->lowering->flow;
    Choice choice = flow_if(flow, lower_typed(expansion, statement->expression, TYPE_BOOLEAN));
    cnp_block(expansion, statement->body);
    flow_else(flow, &choice);
    cnp_block(expansion, statement->otherwise);
    flow_end_if(flow, choice);
}

static void lower_while(const Expansion *expansion, const Statement *statement)
{
    Flow *flow = expansion->lowering->flow;
    Loop loop = flow_while(flow, lower_typed(expansion, statement->expression, TYPE_BOOLEAN));
    cnp_block(expansion, statement->body);
    flow_end_while(flow, loop);
}

static void lower_for(const Expansion *expansion, const Statement *statement)
{
    Lowering *lowering = expansion->lowering;
    TypedExpression counter = lower_place(expansion, statement->name, NULL);
    SyntaxExpression *first = lower_typed(expansion, statement->expression, TYPE_INTEGER);
    SyntaxExpression *last = lower_typed(expansion, statement->last, TYPE_INTEGER);
    if (counter.slot != NULL)
        cnp_widen(lowering, counter.slot, TYPE_INTEGER);

    /* A `var` parameter may stand for a global that cannot count: the first round then faults. */
    bool can_count = type_fits(TYPE_INTEGER, counter.type);
    SyntaxExpression *index =
        can_count ? counter.expression : cnp_register(lowering, REGISTER_INDEX);
    CounterLoop loop = flow_for(lowering->flow, index, first, last);
    if (!can_count)
        cnp_assign(lowering, counter, (TypedExpression){index, .type = TYPE_INTEGER});
    cnp_block(expansion, statement->body);
    flow_end_for(lowering->flow, loop);
}

static void lower_switch(const Expansion *expansion, const Statement *statement)
{
    Flow *flow = expansion->lowering->flow;
    SyntaxExpression *value = lower_typed(expansion, statement->expression, TYPE_VALUE);
    SyntaxExpression *subject = flow_temporary(flow, "subject", TYPE_VALUE);
    flow_assign(flow, subject, value);
    Switch chain = flow_switch(flow, subject);
    LIST_FOR(const SwitchCase, arm, statement->cases) {
        SyntaxExpressionList values = {0};
        cnp_move_to(expansion, arm->position);
        LIST_FOR(SyntaxExpression *, written, arm->values)
            LIST_ADD(flow->builder->arena, values, lower_typed(expansion, *written, TYPE_VALUE));
        flow_case(flow, &chain, values);
        cnp_block(expansion, arm->body);
    }
    flow_else(flow, &chain.choice);
    cnp_block(expansion, statement->otherwise);
    flow_end_if(flow, chain.choice);
}

void cnp_block(const Expansion *expansion, Block block)
{
    for (int i = 0; i < block.count && build_spend(expansion->lowering->builder, 1); i++) {
        const Statement *statement = block.items[i];
        cnp_move_to(expansion, statement->position);
        if (statement->kind == STATEMENT_ACTION)
            lower_action(expansion, &statement->action);
        else if (statement->kind == STATEMENT_IF)
            lower_if(expansion, statement);
        else if (statement->kind == STATEMENT_WHILE)
            lower_while(expansion, statement);
        else if (statement->kind == STATEMENT_FOR)
            lower_for(expansion, statement);
        else if (statement->kind == STATEMENT_SWITCH)
            lower_switch(expansion, statement);
    }
}
