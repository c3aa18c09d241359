/* Builds the flow graph. The code always ends in a blank node, which the next statement fills, so
 * a label is just a blank node that is handed out early. */
#include "stage0/front/lower/graph.h"

Label flow_label(Flow *flow)
{
    build_spend(flow->builder, 1);
    Node *node = ARENA_NEW(flow->builder->arena, Node);
    node->position = flow->builder->position;
    node->topic = flow->topic;
    node->scope = flow->scope;
    return node;
}

/* Fills the blank at the end of the code, and starts a new one that nothing leads to yet. */
static Node *fill(Flow *flow, NodeKind kind)
{
    Node *node = flow->here;
    node->kind = kind;
    node->copy_limit = flow->copy_limit;
    node->position = flow->builder->position;
    node->topic = flow->topic;
    node->scope = flow->scope;
    LIST_ADD(flow->builder->arena, flow->nodes, node);
    flow->here = flow_label(flow);
    return node;
}

void flow_jump(Flow *flow, Label target)
{
    fill(flow, NODE_JUMP)->next = target;
}

void flow_place(Flow *flow, Label label)
{
    Node *jump = flow->here;
    jump->kind = NODE_JUMP;
    jump->next = label;
    LIST_ADD(flow->builder->arena, flow->nodes, jump);
    flow->here = label;
    flow->requirement = NULL;
    flow_name(flow, jump->hint, jump->note);
}

Label flow_mark(Flow *flow)
{
    flow->requirement = NULL;
    return flow->here;
}

void flow_name(Flow *flow, const char *hint, const char *note)
{
    if (flow->here->hint == NULL)
        flow->here->hint = hint;
    if (flow->here->note == NULL)
        flow->here->note = note;
}

void flow_pattern(Flow *flow, const char *construct, const char *pattern)
{
    flow->here->construct = construct;
    flow->here->pattern = pattern;
}

void flow_action(Flow *flow, SyntaxAction action)
{
    Builder *builder = flow->builder;
    SyntaxAction *kept = ARENA_NEW(builder->arena, SyntaxAction);
    *kept = action;
    Node *node = fill(flow, NODE_ACTION);
    node->action = kept;
    node->next = flow->here;
    node->parts = 1;
    for (int i = 0; i < action.arguments.count; i++)
        node->parts += build_spend_on(builder, action.arguments.items[i]);
    if (action.index != NULL)
        node->parts += build_spend_on(builder, action.index);
    if (action.value != NULL)
        node->parts += build_spend_on(builder, action.value);
}

void flow_assign(Flow *flow, const SyntaxExpression *place, SyntaxExpression *value)
{
    SyntaxAction action = {.name = build_word(flow->builder, place->name), .value = value};
    if (place->kind == SYNTAX_ELEMENT)
        action.index = place->operands.items[0];
    flow_action(flow, action);
}

void flow_increase(Flow *flow, SyntaxExpression *place, int amount)
{
    if (amount != 0)
        flow_assign(flow, place, build_offset(flow->builder, place, amount));
}

void flow_call(Flow *flow, const char *name, SyntaxExpressionList arguments)
{
    flow_action(flow,
                (SyntaxAction){.name = build_word(flow->builder, name), .arguments = arguments});
}

void flow_fail(Flow *flow, SyntaxExpression *message)
{
    flow_call(flow, "fail", EXPRESSIONS(flow->builder, message));
    fill(flow, NODE_FAILED);
}

void flow_test(Flow *flow, SyntaxExpression *condition, Label then, Label otherwise)
{
    bool is_known = build_is_literal(condition, TYPE_BOOLEAN);
    Node *node = fill(flow, is_known ? NODE_JUMP : NODE_TEST);
    node->next = then != NULL ? then : flow->here;
    otherwise = otherwise != NULL ? otherwise : flow->here;
    if (!is_known) {
        node->condition = condition;
        node->parts = build_spend_on(flow->builder, condition);
        node->otherwise = otherwise;
    } else if (!condition->value.integer) {
        node->next = otherwise;
    }
}

/* Adds `condition` to the test of the requirement just before it. If the joint test fails, a second
 * one, which a sound run never comes to, finds out why. */
static void require_jointly(Flow *flow, Node *earlier, SyntaxExpression *condition, Label failure)
{
    Node *diagnosis = flow->here;
    flow_pattern(flow, "Failure", "which check failed");
    flow_test(flow, earlier->condition, failure, earlier->otherwise);
    earlier->condition = build_binary(flow->builder, earlier->condition, OPERATOR_AND, condition);
    earlier->parts += 1 + build_spend_on(flow->builder, condition);
    earlier->otherwise = diagnosis;
}

void flow_require(Flow *flow, SyntaxExpression *condition, SyntaxExpression *message)
{
    if (build_is_literal(condition, TYPE_BOOLEAN)) {
        if (!condition->value.integer)
            flow_fail(flow, message);
        return;
    }
    Node *test = flow->requirement;
    Label failure = flow_label(flow);
    if (test != NULL && test->next == flow->here && test->parts <= DEFAULT_COPY_LIMIT &&
        condition->height <= DEFAULT_COPY_LIMIT && graph_may_join(test->condition, condition)) {
        require_jointly(flow, test, condition, failure);
    } else {
        test = flow->here;
        flow_pattern(flow, "Check", "check");
        flow_test(flow, condition, NULL, failure);
    }
    flow->here = failure;
    flow_fail(flow, message);
    test->next = flow->here;
    flow->requirement = test;
}

void flow_pause(Flow *flow)
{
    Node *node = fill(flow, NODE_PAUSE);
    node->next = flow->here;
}

Label flow_state(Flow *flow, const char *hint, const char *note)
{
    Arena *arena = flow->builder->arena;
    Node *node = flow_label(flow);
    node->kind = NODE_WAIT;
    node->state = naming_fresh(arena, &flow->states, NULL, hint);
    node->note = note;
    LIST_ADD(arena, flow->nodes, node);
    LIST_ADD(arena, flow->roots, node);
    return node;
}

const char *flow_state_name(Label state)
{
    return state->state;
}

Label flow_wait(Flow *flow)
{
    return fill(flow, NODE_WAIT);
}

void flow_on(Flow *flow, Label state, SyntaxTrigger trigger)
{
    for (int i = 0; i < trigger.arguments.count; i++)
        build_spend_on(flow->builder, trigger.arguments.items[i]);
    flow->here = flow_label(flow);
    LIST_ADD(flow->builder->arena, state->exits, (Exit){.trigger = trigger, .next = flow->here});
}

void flow_await(Flow *flow, SyntaxTrigger trigger)
{
    Arena *arena = flow->builder->arena;
    flow_pattern(flow, arena_format(arena, "Await%s", naming_title(arena, trigger.name.text)),
                 "await");
    flow_on(flow, flow_wait(flow), trigger);
}

SyntaxTrigger flow_trigger(Flow *flow, const char *event, SyntaxExpressionList arguments)
{
    return (SyntaxTrigger){build_word(flow->builder, event), arguments};
}
