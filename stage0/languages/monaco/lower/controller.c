/* The cycle, which is the controller's whole life. */
#include "stage0/front/load/lowered.h"
#include "stage0/languages/monaco/lower/translation.h"

static SyntaxExpression *constant(Builder *builder, const char *hint, int64_t value)
{
    return build_name(builder, build_constant(builder, hint, build_integer(builder, value)));
}

static bool has_native_action(const System *system)
{
    LIST_FOR(const Callee, callee, system->callees)
        if (callee->instance->component->kind == COMPONENT_NATIVE &&
            callee->member->kind == MEMBER_ACTION)
            return true;
    return false;
}

static Controller *start(Diagnostics *diagnostics, int file, const System *system)
{
    const Monaco *monaco = system->monaco;
    Arena *arena = diagnostics->arena;
    Builder *builder =
        build_program(diagnostics, file, system->scan.items[0]->component->name.text);
    builder->position = monaco->setup.name.position;
    Flow *flow = flow_new(builder, "Controller");
    Controller *controller = ARENA_NEW(arena, Controller);
    *controller =
        (Controller){.system = system,
                     .arena = arena,
                     .builder = builder,
                     .flow = flow,
                     .needs_clock = monaco->reads_now || has_native_action(system),
                     .scan = flow_label(flow),
                     .files = ARENA_ARRAY(arena, struct InstanceFiles, system->instances.count)};
    controller->cycle = constant(builder, "CYCLE", monaco->cycle);
    controller->limit = constant(builder, "LIMIT", monaco->limit);
    controller->fired =
        build_name(builder, flow_variable(flow, "fired", TYPE_INTEGER, build_integer(builder, 0)));
    if (controller->needs_clock)
        controller_now(controller);
    return controller;
}

/* Step 1: the time moves on, and the native functions are asked. */
static void write_cycle_start(Controller *controller, Label state, SyntaxActionList asks,
                              Label next)
{
    Flow *flow = controller->flow;
    Builder *builder = controller->builder;
    builder->position = controller->system->monaco->setup.name.position;
    flow_on(flow, state, flow_trigger(flow, "after", EXPRESSIONS(builder, controller->cycle)));
    timeouts_advance(controller);
    scan_tree_wake_all(controller, scan_tree_root(controller));
    LIST_FOR(const SyntaxAction, ask, asks)
        flow_action(flow, *ask);
    flow_jump(flow, next);
}

/* Step 2, in the first cycle only. */
static void write_setup_calls(Controller *controller)
{
    Builder *builder = controller->builder;
    LIST_FOR(const SetupCall, call, controller->system->calls) {
        if (builder->failed)
            return;
        builder->position = call->position;
        SyntaxExpressionList arguments = {0};
        LIST_FOR(const Value, argument, call->arguments)
            LIST_ADD(controller->arena, arguments, build_literal(builder, *argument));
        call_unit(controller, unit_of(controller, call->callee), arguments);
    }
}

static void write_routines(void *client, int first, int end)
{
    Controller *controller = client;
    Flow *flow = controller->flow;
    for (int i = first; i < end && !controller->builder->failed; i++) {
        Unit *routine = controller->routines.items[i];
        Label next = flow_label(flow);
        flow->topic = routine->topic;
        scan_routine(controller, routine, next);
        thread_serve(controller, routine);
        flow_place(flow, next);
    }
}

/* Step 3. Every transition ends with a jump to the top, so the bottom is reached only when none can
 * fire. */
static void write_scan(Controller *controller, Label settled)
{
    Flow *flow = controller->flow;
    Builder *builder = controller->builder;
    flow_place(flow, controller->scan);
    scan_tree_write(controller, scan_tree_root(controller), controller->routines.count,
                    write_routines, controller);
    builder->position = controller->system->monaco->setup.name.position;
    flow_assign(flow, controller->fired, build_integer(builder, 0));
    flow_jump(flow, settled);
}

/* Returns the state in which the controller starts. */
static Label write_cycle(Controller *controller, SyntaxActionList asks, PendingLinkList *links)
{
    Flow *flow = controller->flow;
    bool has_setup_calls = controller->system->calls.count > 0;
    Label starting =
        has_setup_calls ? flow_state(flow, "Starting", "before the first cycle") : NULL;
    Label settled = flow_state(flow, "Settled", "between two cycles");

    /* The start of a cycle wakes the whole scan tree, so the calls before the scan need not. */
    ScanTree *tree = controller->tree;
    controller->tree = NULL;
    flow->topic = "Setup";
    Label setup_calls = flow_mark(flow);
    write_setup_calls(controller);
    Label outside_calls = flow_mark(flow);
    inbox_build(controller, links);
    controller->tree = tree;
    write_scan(controller, settled);

    /* The rest depends on what the scan and its transitions have turned out to need. */
    LIST_FOR(const Callee, callee, controller->system->callees)
        if (callee->member->kind == MEMBER_ROUTINE && !controller->builder->failed)
            queue_write_leave(controller, unit_of(controller, *callee));
    calls_write_subroutines(controller);
    flow->topic = "Cycle";
    if (has_setup_calls)
        write_cycle_start(controller, starting, asks, setup_calls);
    write_cycle_start(controller, settled, asks, outside_calls);
    return has_setup_calls ? starting : settled;
}

Controller *controller_translate(Diagnostics *diagnostics, int file, const System *system)
{
    Controller *controller = start(diagnostics, file, system);
    Builder *builder = controller->builder;
    PendingLinkList links = {0};
    controller->units = ARENA_ARRAY(controller->arena, Unit, system->member_count);
    SyntaxActionList asks = natives_build(controller, &links);
    units_declare(controller);
    if (builder->failed)
        return NULL;
    scan_tree_plan(controller);
    Label first = write_cycle(controller, asks, &links);

    controller->object = build_object_name(builder, "controller");
    build_object(builder, controller->object, flow_add_class(controller->flow),
                 flow_state_name(first));
    LIST_FOR(const PendingLink, link, links)
        build_link(builder, controller->object, link->required, link->object, link->provided);
    return builder->failed ? NULL : controller;
}

Program *controller_finish(const Controller *controller)
{
    Program *program = lowered_finish(controller->builder, "Monaco");
    if (program != NULL)
        program->cycle = controller->system->monaco->cycle;
    return program;
}

const char *controller_object(const Controller *controller)
{
    return controller->object;
}

const char *controller_calls(const Controller *controller, Callee routine)
{
    return unit_of(controller, routine)->queue.length->name;
}

const char *controller_thread(const Controller *controller, Callee routine, int number)
{
    const SyntaxExpression *variable = unit_of(controller, routine)->points[number].variable;
    return variable == NULL ? NULL : variable->name;
}
