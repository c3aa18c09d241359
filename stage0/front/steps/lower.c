/* Expands handlers and refinements into one flow graph. */
#include "stage0/front/steps/macros.h"
#include "stage0/front/steps/steps.h"

static void declare_parameters(Flow *flow, Macro *macro)
{
    LIST_FOR(SyntaxParameter, parameter, macro->refinement->parameters) {
        const char *variable =
            flow_variable(flow, parameter->name.text, flow_type_named(parameter->type.text), NULL);
        LIST_ADD(flow->builder->arena, macro->variables, variable);
    }
}

/* No argument can read the parameters that are being bound, so most go straight to their place. But
 * a Value that does not fit may fault only after the later arguments have been evaluated. */
static void bind_arguments(MacroScope *scope, const Macro *macro, SyntaxExpressionList arguments)
{
    Flow *flow = scope->block.flow;
    Builder *builder = flow->builder;
    SyntaxActionList postponed = {0};
    for (int i = 0; i < arguments.count; i++) {
        const SyntaxParameter *parameter = &macro->refinement->parameters.items[i];
        SyntaxAction binding = {.name = {macro->variables.items[i], arguments.items[i]->position},
                                .value = block_expression(&scope->block, arguments.items[i])};
        if (i == arguments.count - 1 || flow_type_named(parameter->type.text) == TYPE_VALUE ||
            flow_inspect(flow, binding.value).type != TYPE_VALUE) {
            flow_action(flow, binding);
            continue;
        }
        SyntaxExpression *argument = flow_temporary(flow, "argument", TYPE_VALUE);
        flow_assign(flow, argument, binding.value);
        binding.value = argument;
        LIST_ADD(builder->arena, postponed, binding);
    }
    LIST_FOR(SyntaxAction, binding, postponed)
        flow_action(flow, *binding);
}

static void expand(void *client, const Statement *statement)
{
    MacroScope *scope = client;
    Flow *flow = scope->block.flow;
    Macro *macro = macros_find(scope, statement->name.text);
    Macro *caller = scope->current;
    const char *topic = flow->topic;
    if (macro->variables.count == 0)
        declare_parameters(flow, macro);
    bind_arguments(scope, macro, statement->arguments);

    scope->current = macro;
    flow->topic = naming_title(flow->builder->arena, statement->name.text);
    block_translate(&scope->block, macro->refinement->body);
    scope->current = caller;
    flow->topic = topic;
}

SyntaxClass steps_lower(Builder *builder, const SyntaxClass *class, const char **tick)
{
    MacroScope *scope = macros_new(builder, class, expand);
    Flow *flow = scope->block.flow;
    Label idle = flow_state(flow, IDLE_STATE, NULL);
    LIST_FOR(Handler, handler, class->steps->handlers) {
        flow->topic = naming_title(builder->arena, handler->trigger.name.text);
        flow_on(flow, idle, handler->trigger);
        block_translate(&scope->block, handler->body);
        flow_jump(flow, idle);
    }
    SyntaxClass lowered = flow_finish(flow);
    *tick = flow->tick;
    return lowered;
}
