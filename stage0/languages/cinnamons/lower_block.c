/* lower_block.c - the statements of a primitive, as the hooks of block.h. Each value is fitted to
 * the type of its place, and each assignment may widen a type. */
#include "stage0/front/lower/block.h"
#include "stage0/languages/cinnamons/lowering.h"

static SyntaxExpression *lower_typed(const Expansion *expansion, const SyntaxExpression *expression,
                                     Type type)
{
    NetworkLowering *lowering = expansion->lowering;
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

static void move_to(void *client, Position position)
{
    cnp_move_to(client, position);
}

static void lower_action(void *client, const Statement *statement)
{
    const Expansion *expansion = client;
    const SyntaxAction *action = &statement->action;
    NetworkLowering *lowering = expansion->lowering;
    if (action->value == NULL) {
        cnp_print(lowering, cnp_expressions(expansion, action->arguments));
        return;
    }
    TypedExpression place = lower_place(expansion, action->name, action->index);
    TypedExpression value = cnp_expression(expansion, action->value);
    lowering->builder->position = lowering->anchor;
    cnp_assign(lowering, place, value);
}

static SyntaxExpression *lower_condition(void *client, SyntaxExpression *condition)
{
    return lower_typed(client, condition, TYPE_BOOLEAN);
}

static CounterLoop open_for(void *client, const Statement *statement)
{
    const Expansion *expansion = client;
    NetworkLowering *lowering = expansion->lowering;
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
    return loop;
}

static Switch open_switch(void *client, const Statement *statement)
{
    const Expansion *expansion = client;
    Flow *flow = expansion->lowering->flow;
    SyntaxExpression *value = lower_typed(expansion, statement->expression, TYPE_VALUE);
    SyntaxExpression *subject = flow_temporary(flow, "subject", TYPE_VALUE);
    flow_assign(flow, subject, value);
    return flow_switch(flow, subject);
}

static void open_case(void *client, Switch *chain, const SwitchCase *arm)
{
    const Expansion *expansion = client;
    Flow *flow = expansion->lowering->flow;
    SyntaxExpressionList values = {0};
    LIST_FOR(SyntaxExpression *, written, arm->values)
        LIST_ADD(flow->builder->arena, values, lower_typed(expansion, *written, TYPE_VALUE));
    flow_case(flow, chain, values);
}

void cnp_block(const Expansion *expansion, Block block)
{
    static const BlockHooks hooks = {move_to,  lower_action, lower_condition,
                                     open_for, open_switch,  open_case};
    Expansion client = *expansion;
    block_translate(&(BlockWalk){expansion->lowering->flow, &hooks, .client = &client}, block);
}
