#include "stage0/front/lower/block.h"

#include "ir/support/limits.h"
#include "stage0/front/lower/patterns.h"

SyntaxExpression *block_expression(const BlockScope *scope, SyntaxExpression *expression)
{
    return build_substitute(scope->flow->builder, expression, scope->substitution, scope->client);
}

static SyntaxExpressionList expressions(const BlockScope *scope, SyntaxExpressionList list)
{
    return build_substitute_all(scope->flow->builder, list, scope->substitution, scope->client);
}

SyntaxAction block_action(const BlockScope *scope, SyntaxAction action)
{
    Arena *arena = scope->flow->builder->arena;
    if (action.value == NULL) {
        action.arguments = expressions(scope, action.arguments);
        return scope->call != NULL ? scope->call(scope->client, action) : action;
    }
    SyntaxExpression *place = block_expression(
        scope, action.index != NULL ? syntax_element(arena, action.name, action.index)
                                    : syntax_name(arena, action.name));
    if (place->name != NULL) /* else the client has reported it */
        action.name.text = place->name;
    action.index = place->kind == SYNTAX_ELEMENT ? place->operands.items[0] : NULL;
    action.value = block_expression(scope, action.value);
    return action;
}

SyntaxTrigger block_trigger(const BlockScope *scope, SyntaxTrigger trigger)
{
    return (SyntaxTrigger){trigger.name, expressions(scope, trigger.arguments)};
}

void block_refinement(const BlockScope *scope, const Statement *statement)
{
    if (scope->refinement != NULL)
        scope->refinement(scope->client, statement);
}

static void translate_action(BlockScope *scope, const Statement *statement)
{
    SyntaxAction action = block_action(scope, statement->action);
    if (action.value == NULL && action.arguments.count == 1 &&
        strcmp(action.name.text, "fail") == 0 && !flow_has_action(scope->flow, "fail"))
        flow_fail(scope->flow, action.arguments.items[0]);
    else
        flow_action(scope->flow, action);
}

static void translate_if(BlockScope *scope, const Statement *statement)
{
    Choice choice = flow_if(scope->flow, block_expression(scope, statement->expression));
    block_translate(scope, statement->body);
    flow_else(scope->flow, &choice);
    block_translate(scope, statement->otherwise);
    flow_end_if(scope->flow, choice);
}

static void translate_while(BlockScope *scope, const Statement *statement)
{
    Loop loop = flow_while(scope->flow, block_expression(scope, statement->expression));
    block_translate(scope, statement->body);
    flow_end_while(scope->flow, loop);
}

static void translate_for(BlockScope *scope, const Statement *statement)
{
    SyntaxExpression *counter =
        block_expression(scope, syntax_name(scope->flow->builder->arena, statement->name));
    SyntaxExpression *first = block_expression(scope, statement->expression);
    SyntaxExpression *last = block_expression(scope, statement->last);
    if (counter->name == NULL) /* the client has reported it */
        return;
    CounterLoop loop = flow_for(scope->flow, counter, first, last);
    block_translate(scope, statement->body);
    flow_end_for(scope->flow, loop);
}

static void translate_switch(BlockScope *scope, const Statement *statement)
{
    Flow *flow = scope->flow;
    SyntaxExpression *subject = block_expression(scope, statement->expression);
    if (statement->cases.count == 0) /* nothing will look at it, but it may fault */
        flow_assign(flow, flow_temporary(flow, "subject", TYPE_VALUE), subject);
    Switch chain =
        flow_switch(flow, statement->cases.count > 0 ? subject : build_unset(flow->builder));
    LIST_FOR(SwitchCase, arm, statement->cases) {
        flow->builder->position = arm->position;
        flow_case(flow, &chain, expressions(scope, arm->values));
        block_translate(scope, arm->body);
    }
    flow_else(flow, &chain.choice);
    block_translate(scope, statement->otherwise);
    flow_end_if(flow, chain.choice);
}

static void translate(BlockScope *scope, const Statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_ACTION:
        translate_action(scope, statement);
        break;
    case STATEMENT_SKIP:
        break;
    case STATEMENT_AWAIT:
        flow_await(scope->flow, block_trigger(scope, statement->trigger));
        break;
    case STATEMENT_REFINEMENT:
        block_refinement(scope, statement);
        break;
    case STATEMENT_IF:
        translate_if(scope, statement);
        break;
    case STATEMENT_WHILE:
        translate_while(scope, statement);
        break;
    case STATEMENT_FOR:
        translate_for(scope, statement);
        break;
    case STATEMENT_SWITCH:
        translate_switch(scope, statement);
        break;
    }
}

void block_translate(BlockScope *scope, Block block)
{
    Builder *builder = scope->flow->builder;
    if (block.count > 0 && scope->depth == MAX_NESTING && !builder->failed) {
        diagnostics_error(builder->diagnostics, builder->position,
                          "once expanded, blocks nest deeper here than the limit of %d",
                          MAX_NESTING);
        builder->failed = true;
    }
    scope->depth++;
    for (int i = 0; i < block.count && !builder->failed; i++) {
        builder->position = block.items[i]->position;
        if (build_spend(builder, 1))
            translate(scope, block.items[i]);
    }
    scope->depth--;
}
