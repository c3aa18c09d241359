/* A native instance is an object of its own name, so that scripts and output name it. Its functions
 * are conditions with no link, which the controller reads through an assertion each. Its actions
 * are effects with no link, which the controller sets off through an event each. */
#include "stage0/languages/monaco/front/evaluate.h"
#include "stage0/languages/monaco/lower/translation.h"

static const Formal TIME = {"time", TYPE_INTEGER};

typedef struct {
    const char *name, *state;
    const char **ports; /* by member: the assertion or the event */
} NativeClass;

static void declare_head(Flow *flow, const Member *head)
{
    Builder *builder = flow->builder;
    SyntaxInterface interface = {.kind = INTERFACE_CONDITION, .name = head->name};
    if (head->kind == MEMBER_FUNCTION) {
        interface.result = build_word(builder, type_name(head->result));
    } else {
        interface.kind = INTERFACE_EFFECT;
        interface.parameters = unit_parameters(flow, &TIME, head);
    }
    flow_declare_interface(flow, interface);
}

static const char *pass_on_action(Flow *flow, Label ready, const Member *head)
{
    Arena *arena = flow->builder->arena;
    SyntaxParameterList parameters = unit_parameters(flow, &TIME, head);
    const char *event = flow_event(flow, arena_format(arena, "do_%s", head->name.text), parameters);
    SyntaxExpressionList arguments = {0};
    LIST_FOR(const SyntaxParameter, parameter, parameters) {
        const char *hint = arena_format(arena, "%.64s_%s", head->name.text, parameter->name.text);
        LIST_ADD(arena, arguments,
                 flow_temporary(flow, hint, flow_type_named(parameter->type.text)));
    }
    flow_on(flow, ready, flow_trigger(flow, event, arguments));
    flow_call(flow, head->name.text, arguments);
    flow_jump(flow, ready);
    return event;
}

static NativeClass build_class(Builder *builder, const Component *component)
{
    builder->position = component->name.position;
    Flow *flow = flow_new(builder, component->name.text);
    Label ready = flow_state(flow, "Ready", NULL);
    const char **ports = ARENA_ARRAY(builder->arena, const char *, component->members.count);
    LIST_FOR(Member *const, head, component->members)
        declare_head(flow, *head);
    LIST_FOR(Member *const, each, component->members) {
        const Member *head = *each;
        builder->position = head->name.position;
        if (head->kind == MEMBER_ACTION)
            ports[head->index] = pass_on_action(flow, ready, head);
        else
            ports[head->index] =
                flow_assertion(flow, arena_format(builder->arena, "read_%s", head->name.text),
                               NO_PARAMETERS, head->result, build_name(builder, head->name.text));
    }
    return (NativeClass){flow_add_class(flow), flow_state_name(ready), ports};
}

/* Declares the controller's end of a native member. Returns the name that is to be linked. */
static const char *declare_port(Controller *controller, Callee callee, SyntaxActionList *asks)
{
    Flow *flow = controller->flow;
    Builder *builder = controller->builder;
    const Member *head = callee.member;
    Unit *unit = unit_of(controller, callee);
    unit->form = FORM_NATIVE;
    unit->hint =
        arena_format(builder->arena, "%.64s_%.64s", callee.instance->name.text, head->name.text);
    if (head->kind == MEMBER_ACTION) {
        unit->name = flow_effect(flow, unit->hint, unit_parameters(flow, &TIME, head));
        return unit->name;
    }
    unit->name = flow_variable(flow, unit->hint, head->result,
                               build_literal(builder, fold_default(builder->arena, head->result)));
    flow_show_as(
        flow, unit->name,
        arena_format(builder->arena, "%s.%s()", callee.instance->name.text, head->name.text));
    const char *condition = flow_condition(
        flow, arena_format(builder->arena, "read_%s", unit->hint), NO_PARAMETERS, head->result);
    LIST_ADD(builder->arena, *asks,
             (SyntaxAction){.name = build_word(builder, unit->name),
                            .value = build_name(builder, condition)});
    return condition;
}

SyntaxActionList natives_build(Controller *controller, PendingLinkList *links)
{
    Builder *builder = controller->builder;
    const System *system = controller->system;
    NativeClass *classes =
        ARENA_ARRAY(builder->arena, NativeClass, system->monaco->components.count);
    SyntaxActionList asks = {0};
    LIST_FOR(Instance *const, each, system->instances) {
        const Instance *instance = *each;
        if (instance->component->kind != COMPONENT_NATIVE || builder->failed)
            continue;
        NativeClass *class = &classes[instance->component->index];
        if (class->name == NULL)
            *class = build_class(builder, instance->component);
        builder->position = instance->name.position;
        build_object(builder, instance->name.text, class->name, class->state);
        LIST_FOR(Member *const, head, instance->component->members) {
            const char *port = declare_port(controller, (Callee){instance, *head}, &asks);
            LIST_ADD(builder->arena, *links,
                     (PendingLink){port, instance->name.text, class->ports[(*head)->index]});
        }
    }
    return asks;
}
