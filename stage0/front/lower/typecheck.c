/* The type check before lowering (block.h): each piece of a block becomes a state with one
 * transition to itself. */
#include "stage0/front/lower/block.h"

/* No user can write a name with a space in it. */
static const char next_piece[] = "next piece of the type check";

static void add_piece(Flow *flow, SyntaxTransition transition)
{
    Builder *builder = flow->builder;
    if (transition.trigger.name.text == NULL) {
        transition.trigger.name = build_word(builder, next_piece);
        if (!flow_has_action(flow, next_piece))
            flow_declare_interface(
                flow, (SyntaxInterface){.kind = INTERFACE_EVENT, .name = transition.trigger.name});
    }
    SyntaxState state = {
        .name = build_word(builder, arena_format(builder->arena, "piece %d of the type check",
                                                 flow->class.states.count))};
    transition.then.target = state.name;
    LIST_ADD(builder->arena, state.transitions, transition);
    LIST_ADD(builder->arena, flow->class.states, state);
}

static void add_action(Flow *flow, SyntaxAction action)
{
    SyntaxTransition transition = {0};
    LIST_ADD(flow->builder->arena, transition.then.actions, action);
    add_piece(flow, transition);
}

void block_typecheck_assignment(Flow *flow, const char *variable, SyntaxExpression *value)
{
    add_action(flow, (SyntaxAction){.name = {variable, value->position}, .value = value});
}

void block_typecheck_value(Flow *flow, const char *what, Type type, SyntaxExpression *value)
{
    Name name = {what, value->position};
    if (flow_find_variable(flow, what) == NULL)
        flow_declare_variable(
            flow, (SyntaxVariable){.name = name, .type = {type_name(type), name.position}});
    add_action(flow, (SyntaxAction){.name = name, .value = value, .role = what});
}

static void typecheck_for(BlockScope *scope, const Statement *statement)
{
    Flow *flow = scope->flow;
    SyntaxAction count = {
        .name = statement->name,
        .value = syntax_literal(flow->builder->arena, statement->name.position, value_integer(0))};
    add_action(flow, block_action(scope, count));
    block_typecheck_value(flow, "the lower bound", TYPE_INTEGER,
                          block_expression(scope, statement->expression));
    block_typecheck_value(flow, "the upper bound", TYPE_INTEGER,
                          block_expression(scope, statement->last));
}

static void typecheck_switch(BlockScope *scope, const Statement *statement)
{
    block_typecheck_value(scope->flow, "the subject of a switch", TYPE_VALUE,
                          block_expression(scope, statement->expression));
    LIST_FOR(SwitchCase, arm, statement->cases) {
        for (int i = 0; i < arm->values.count; i++)
            block_typecheck_value(scope->flow, "the value of a case", TYPE_VALUE,
                                  block_expression(scope, arm->values.items[i]));
        block_typecheck(scope, arm->body);
    }
}

static void typecheck_head(BlockScope *scope, const Statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_ACTION:
        add_action(scope->flow, block_action(scope, statement->action));
        break;
    case STATEMENT_SKIP:
        break;
    case STATEMENT_AWAIT:
        add_piece(scope->flow,
                  (SyntaxTransition){.trigger = block_trigger(scope, statement->trigger)});
        break;
    case STATEMENT_REFINEMENT:
        block_refinement(scope, statement);
        break;
    case STATEMENT_IF:
    case STATEMENT_WHILE:
        block_typecheck_value(scope->flow,
                              statement->kind == STATEMENT_IF ? "the test of 'if'"
                                                              : "the test of 'while'",
                              TYPE_BOOLEAN, block_expression(scope, statement->expression));
        break;
    case STATEMENT_FOR:
        typecheck_for(scope, statement);
        break;
    case STATEMENT_SWITCH:
        typecheck_switch(scope, statement);
        break;
    }
}

void block_typecheck(BlockScope *scope, Block block)
{
    for (int i = 0; i < block.count; i++) {
        const Statement *statement = block.items[i];
        scope->flow->builder->position = statement->position;
        typecheck_head(scope, statement);
        block_typecheck(scope, statement->body);
        block_typecheck(scope, statement->otherwise);
    }
}
