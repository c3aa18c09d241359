/* lower.c - writes all the steps of a class as one flow graph. */
#include "stage0/front/steps/lowering.h"
#include "stage0/front/steps/steps.h"

static void lower_reference_type(const Lowering *lowering, Name *type)
{
    if (type->text != NULL && table_find(&lowering->record_names, type->text) != NONE)
        type->text = type_name(TYPE_INTEGER);
}

/* The class's own variables and assertions may hold references too. */
static void lower_reference_types(const Lowering *lowering, SyntaxClass *class)
{
    LIST_FOR(SyntaxVariable, variable, class->variables)
        lower_reference_type(lowering, &variable->type);
    LIST_FOR(SyntaxInterface, interface, class->interfaces) {
        lower_reference_type(lowering, &interface->result);
        LIST_FOR(SyntaxParameter, parameter, interface->parameters)
            lower_reference_type(lowering, &parameter->type);
    }
}

static void lower_handler(Lowering *lowering, const Handler *handler)
{
    Flow *flow = lowering->flow;
    Activation activation = {.exit = lowering->deferral.resume};
    SyntaxTrigger trigger = handler->trigger;
    lowering->activation = &activation;
    flow->topic = naming_title(lowering->builder->arena, trigger.name.text);
    trigger.arguments = lower_operands(lowering, trigger.arguments);
    debug_open_routine(lowering, "on", trigger.name.text, NULL);
    flow_on(flow, lowering->idle, trigger);
    defer_note_handler(lowering, handler);
    block_translate(&lowering->walk, handler->body);
    flow_jump(flow, activation.exit);
    lowering->activation = NULL;
}

static void lower_class(Builder *builder, int index)
{
    SyntaxClass class = builder->program->classes.items[index];
    const Steps *steps = class.steps;
    Lowering *lowering = ARENA_NEW(builder->arena, Lowering);
    lowering->builder = builder;
    lowering->steps = steps;
    lowering->refinements = ARENA_ARRAY(builder->arena, Activation, steps->refinements.count);
    for (int i = 0; i < steps->records.count; i++)
        table_set(builder->arena, &lowering->record_names, steps->records.items[i].name.text, i);
    debug_open(lowering, &class);
    lower_reference_types(lowering, &class);

    builder->position = steps->position;
    Flow *flow = lowering->flow = flow_upon(builder, &class);
    lowering->walk = (BlockWalk){flow, &steps_block_hooks, .client = lowering};
    lowering->idle = flow_state(flow, IDLE_STATE, NULL);
    records_declare(lowering);
    procedures_declare(lowering);
    defer_declare(lowering, &class);

    for (int i = 0; i < class.interfaces.count; i++) {
        SyntaxExpression *body = class.interfaces.items[i].body;
        if (body != NULL)
            flow->class.interfaces.items[i].body = lower_expression(lowering, body);
    }
    LIST_FOR(const Handler, handler, steps->handlers)
        lower_handler(lowering, handler);
    procedures_lower(lowering);
    records_lower(lowering);
    defer_lower(lowering);

    class = flow_finish(flow);
    if (builder->failed)
        return;
    defer_finish(lowering, &class);
    class.debug = debug_finish(lowering, &class);
    builder->program->classes.items[index] = class;
    if (lowering->deferral.set_timer != NULL)
        timers_add(lowering, class.name.text);
}

bool steps_lower(Diagnostics *diagnostics, SyntaxProgram *program)
{
    Builder *builder = build_upon(diagnostics, program);
    for (int i = 0; i < program->classes.count && !builder->failed; i++)
        if (program->classes.items[i].steps != NULL)
            lower_class(builder, i);
    return !builder->failed;
}
