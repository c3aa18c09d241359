/* timers.c - the objects that keep the time for those that `await after` while they defer events.
 * Each is declared straight after its owner, so timers that are due together fire in the same order
 * as the owners' own would. */
#include "stage0/front/steps/lowering.h"

static const char *add_timer_class(Lowering *lowering, const char *owner)
{
    Builder *builder = lowering->builder;
    Flow *flow = flow_new(builder, arena_format(builder->arena, "%sTimer", owner));
    SyntaxInterface set = {.kind = INTERFACE_EVENT,
                           .name = build_word(builder, "set"),
                           .parameters = PARAMETERS(flow, {"delay", TYPE_INTEGER}),
                           .is_generated = true};
    SyntaxInterface ring = {
        .kind = INTERFACE_EFFECT, .name = build_word(builder, "ring"), .is_generated = true};
    flow_declare_interface(flow, set);
    flow_declare_interface(flow, ring);
    SyntaxExpressionList delay = EXPRESSIONS(builder, flow_temporary(flow, "delay", TYPE_INTEGER));
    Label idle = flow_state(flow, IDLE_STATE, NULL);
    flow_on(flow, idle, flow_trigger(flow, "set", delay));
    flow_await(flow, flow_trigger(flow, "after", delay));
    flow_call(flow, "ring", NO_EXPRESSIONS);
    flow_jump(flow, idle);
    return flow_add_class(flow);
}

void timers_add(Lowering *lowering, const char *class)
{
    Builder *builder = lowering->builder;
    const Deferral *deferral = &lowering->deferral;
    builder->position = deferral->timer_position;
    const char *timer_class = add_timer_class(lowering, class);

    SyntaxProgram *program = builder->program;
    const SyntaxProgram before = *program;
    memset(&program->objects, 0, sizeof program->objects);
    LIST_FOR(const SyntaxObject, object, before.objects) {
        if (!build_spend(builder, 1))
            return;
        LIST_ADD(builder->arena, program->objects, *object);
        if (strcmp(object->class.text, class) != 0)
            continue;
        const char *owner = object->name.text;
        const char *timer =
            build_object_name(builder, arena_format(builder->arena, "%s_timer", owner));
        build_object(builder, timer, timer_class, IDLE_STATE);
        build_link(builder, owner, deferral->set_timer, timer, "set");
        build_link(builder, timer, "ring", owner, deferral->timer_rings);
    }
}
