/* statements.c - what block.h leaves to a notation: the simple statements, and the heads of the
 * structured ones. */
#include "stage0/front/steps/lowering.h"

static void move_to(void *client, Position position)
{
    Lowering *lowering = client;
    lowering->builder->position = position;
    lowering_release_temporaries(lowering);
}

/* The variable that a statement sets, under the name that it has in the lowered class. */
static Name target_of(const Lowering *lowering, const Statement *statement, Name written)
{
    if (statement->binding.kind == BOUND_TO_LOCAL)
        written.text = lowering->activation->locals.items[statement->binding.index]->name;
    return written;
}

static void lower_action(Lowering *lowering, const Statement *statement)
{
    Flow *flow = lowering->flow;
    SyntaxAction action = statement->action;
    if (statement->binding.kind == BOUND_TO_PROCEDURE) {
        procedures_call(lowering, statement->binding.index, action.arguments);
        return;
    }
    if (action.value != NULL) {
        SyntaxExpressionList operands = lower_operands(
            lowering, action.index != NULL
                          ? EXPRESSIONS(lowering->builder, action.index, action.value)
                          : EXPRESSIONS(lowering->builder, action.value));
        action.name = target_of(lowering, statement, action.name);
        action.index = action.index != NULL ? operands.items[0] : NULL;
        action.value = operands.items[operands.count - 1];
        flow_action(flow, action);
        return;
    }
    action.arguments = lower_operands(lowering, action.arguments);
    if (strcmp(action.name.text, "fail") == 0 && !flow_has_action(flow, "fail"))
        flow_fail(flow, action.arguments.items[0]);
    else
        flow_action(flow, action);
}

static void lower_local(Lowering *lowering, const Statement *statement)
{
    const SyntaxVariable *local = statement->local;
    Activation *activation = lowering->activation;
    if (statement->binding.index == activation->locals.count)
        lowering_add_local(lowering, activation, local->name, local->type);
    SyntaxExpression *value = local->initial.count > 0
                                  ? lower_expression(lowering, local->initial.items[0])
                                  : build_unset(lowering->builder);
    const SyntaxExpression *variable = activation->locals.items[statement->binding.index];
    flow_assign(lowering->flow, variable, value);
    debug_add_local(lowering, local->name, local->type, variable);
    lowering->has_locals = true;
}

static void lower_return(Lowering *lowering, const Statement *statement)
{
    if (statement->expression != NULL)
        flow_assign(lowering->flow, lowering->activation->result,
                    lower_expression(lowering, statement->expression));
    flow_jump(lowering->flow, lowering->activation->exit);
}

static void lower_await(Lowering *lowering, const Statement *statement)
{
    SyntaxTrigger trigger = statement->trigger;
    trigger.arguments = lower_operands(lowering, trigger.arguments);
    /* A result is a variable, which an event called `after` would take for its own. */
    if (statement->is_timer && statement->trigger.arguments.items[0]->binding.has_call)
        trigger.arguments.items[0]->parenthesised = true;
    defer_await(lowering, trigger, statement->is_timer);
}

/* No argument can read the parameters that are being bound, so most go straight to their place. But
 * a Value that does not fit may fault only after the later arguments have been evaluated. */
static void bind_arguments(Lowering *lowering, const SyntaxRoutine *refinement,
                           const Activation *activation, SyntaxExpressionList written)
{
    Flow *flow = lowering->flow;
    SyntaxExpressionList arguments = lower_operands(lowering, written);
    SyntaxActionList postponed = {0};
    for (int i = 0; i < refinement->parameters.count; i++) {
        Type place = lowering_type(lowering, refinement->parameters.items[i].type.text);
        SyntaxAction binding = {
            .name = {activation->locals.items[i]->name, written.items[i]->position},
            .value = arguments.items[i]};
        if (i == arguments.count - 1 || place == TYPE_VALUE ||
            flow_inspect(flow, binding.value).type != TYPE_VALUE) {
            flow_action(flow, binding);
            continue;
        }
        SyntaxExpression *argument = flow_temporary(flow, "argument", TYPE_VALUE);
        flow_assign(flow, argument, binding.value);
        binding.value = argument;
        LIST_ADD(lowering->builder->arena, postponed, binding);
    }
    LIST_FOR(SyntaxAction, binding, postponed)
        flow_action(flow, *binding);
}

void lower_routine_body(Lowering *lowering, const SyntaxRoutine *routine)
{
    int scope = lowering->flow->scope;
    for (int i = 0; i < routine->parameters.count; i++)
        debug_add_local(lowering, routine->parameters.items[i].name,
                        routine->parameters.items[i].type, lowering->activation->locals.items[i]);
    block_translate(&lowering->walk, routine->body);
    lowering->flow->scope = scope;
}

/* No refinement reaches itself but through a procedure, so one set of its variables serves all the
 * handlers, and one each procedure. */
static void expand_refinement(Lowering *lowering, const Statement *use)
{
    Flow *flow = lowering->flow;
    const SyntaxRoutine *refinement = &lowering->steps->refinements.items[use->binding.index];
    Activation *activation = &lowering->refinements[use->binding.index];
    if (activation->owner != lowering->procedure)
        *activation = (Activation){.owner = lowering->procedure};
    for (int i = activation->locals.count; i < refinement->parameters.count; i++)
        lowering_add_local(lowering, activation, refinement->parameters.items[i].name,
                           refinement->parameters.items[i].type);
    bind_arguments(lowering, refinement, activation, use->arguments);

    Activation *user = lowering->activation;
    const char *topic = flow->topic;
    lowering->activation = activation;
    flow->topic = naming_title(lowering->builder->arena, use->name.text);
    activation->exit = flow_label(flow);
    lower_routine_body(lowering, refinement);
    flow_place(flow, activation->exit);
    lowering->activation = user;
    flow->topic = topic;
}

static void lower_simple(void *client, const Statement *statement)
{
    Lowering *lowering = client;
    if (statement->kind == STATEMENT_ACTION)
        lower_action(lowering, statement);
    else if (statement->kind == STATEMENT_LOCAL)
        lower_local(lowering, statement);
    else if (statement->kind == STATEMENT_SET_FIELD)
        records_write(lowering, statement->place, statement->expression);
    else if (statement->kind == STATEMENT_RETURN)
        lower_return(lowering, statement);
    else if (statement->kind == STATEMENT_AWAIT)
        lower_await(lowering, statement);
    else
        expand_refinement(lowering, statement);
}

static SyntaxExpression *lower_condition(void *client, SyntaxExpression *condition)
{
    return lower_expression(client, condition);
}

static CounterLoop open_for(void *client, const Statement *statement)
{
    Lowering *lowering = client;
    Builder *builder = lowering->builder;
    SyntaxExpressionList bounds =
        lower_operands(lowering, EXPRESSIONS(builder, statement->expression, statement->last));
    SyntaxExpression *counter =
        syntax_name(builder->arena, target_of(lowering, statement, statement->name));
    return flow_for(lowering->flow, counter, bounds.items[0], bounds.items[1]);
}

static bool has_call_in_case(const SwitchCase *arm)
{
    LIST_FOR(SyntaxExpression *, value, arm->values)
        if ((*value)->binding.has_call)
            return true;
    return false;
}

static Switch open_switch(void *client, const Statement *statement)
{
    Lowering *lowering = client;
    Flow *flow = lowering->flow;
    SyntaxExpression *subject = lower_expression(lowering, statement->expression);
    /* With no case, nothing will look at the subject, but it may fault. A call may change it. */
    bool is_kept = statement->cases.count == 0;
    LIST_FOR(const SwitchCase, arm, statement->cases)
        is_kept = is_kept || has_call_in_case(arm);
    if (!is_kept)
        return flow_switch(flow, subject);
    SyntaxExpression *kept = flow_temporary(flow, "subject", TYPE_VALUE);
    flow_assign(flow, kept, subject);
    return flow_switch(flow, kept);
}

static void open_case(void *client, Switch *chain, const SwitchCase *arm)
{
    Lowering *lowering = client;
    Flow *flow = lowering->flow;
    if (!has_call_in_case(arm)) {
        flow_case(flow, chain, lower_operands(lowering, arm->values));
        return;
    }
    flow_else(flow, &chain->choice);
    chain->choice.otherwise = flow_label(flow);
    Label body = flow_label(flow);
    LIST_FOR(SyntaxExpression *, written, arm->values) {
        SyntaxExpression *value = lower_expression(lowering, *written);
        flow_pattern(flow, "Case", "value-driven branching");
        flow_test(flow, build_binary(lowering->builder, chain->subject, OPERATOR_EQUAL, value),
                  body, NULL);
    }
    flow_jump(flow, chain->choice.otherwise);
    flow_place(flow, body);
}

const BlockHooks steps_block_hooks = {move_to,  lower_simple, lower_condition,
                                      open_for, open_switch,  open_case};
