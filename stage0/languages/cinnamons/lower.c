#include "stage0/languages/cinnamons/lower.h"

#include "stage0/front/load/lowered.h"
#include "stage0/languages/cinnamons/arguments.h"
#include "stage0/languages/cinnamons/check.h"
#include "stage0/languages/cinnamons/lowering.h"

/* The types of most networks settle in two or three rounds. */
enum { MAX_TYPING_ROUNDS = 6 };

static const char *declare_global(NetworkLowering *lowering, const Global *global)
{
    Builder *builder = lowering->builder;
    if (global->name.position.file != NONE)
        builder->position = global->name.position;
    if (global->kind == GLOBAL_ARRAY) {
        SyntaxExpressionList elements = {0};
        LIST_FOR(const Value, value, global->initial)
            LIST_ADD(builder->arena, elements, build_literal(builder, *value));
        return flow_array(lowering->flow, global->name.text, global->type, elements);
    }
    SyntaxExpression *initial = build_literal(builder, global->initial.items[0]);
    if (global->kind == GLOBAL_CONSTANT)
        return build_constant(builder, global->name.text, initial);
    return flow_variable(lowering->flow, global->name.text, global->type,
                         build_is_literal(initial, TYPE_UNSET) ? NULL : initial);
}

static void declare_names(NetworkLowering *lowering)
{
    const Network *network = lowering->network;
    Arena *arena = lowering->builder->arena;
    lowering->global_names = ARENA_ARRAY(arena, const char *, network->globals.count);
    lowering->slot_names = ARENA_ARRAY(arena, const char *, network->slot_count);
    lowering->offset_names = ARENA_ARRAY(arena, const char *, network->slot_count);
    lowering->junctions = ARENA_ARRAY(arena, JunctionCode, network->junction_count);
    for (int i = 0; i < network->globals.count; i++)
        if ((i != GLOBAL_PATHCOST || network->sums_cost) &&
            (i != GLOBAL_MAXPATHCOST || network->limits_cost)) {
            const Global *global = &network->globals.items[i];
            lowering->global_names[i] = declare_global(lowering, global);
            if (global->kind != GLOBAL_CONSTANT)
                flow_show_as(lowering->flow, lowering->global_names[i], global->name.text);
        }
    lowering->builder->position = network->main->name.position;
    for (int i = 0; i < network->junction_count; i++) {
        lowering->junctions[i].forward = flow_label(lowering->flow);
        lowering->junctions[i].backward = flow_label(lowering->flow);
    }
}

static void print_count(NetworkLowering *lowering, SyntaxExpression *count)
{
    TypedExpression line[] = {
        {build_string(lowering->builder, "Number of solutions: "), .type = TYPE_STRING},
        {count, .type = TYPE_INTEGER}};
    cnp_print(lowering, (TypedExpressionList){line, COUNT_OF(line), COUNT_OF(line)});
}

/* Whether to look for another solution. `more` is the condition that asks, if any. */
static SyntaxExpression *wants_more(NetworkLowering *lowering, const char *more)
{
    Builder *builder = lowering->builder;
    int64_t wanted = lowering->network->controls.solutions;
    if (wanted == SOLUTIONS_ALL)
        return build_boolean(builder, true);
    if (wanted == SOLUTIONS_ASK)
        return build_name(builder, more);
    return build_binary(builder, cnp_register(lowering, REGISTER_SOLUTIONS), OPERATOR_LESS,
                        build_integer(builder, wanted));
}

/* FINISH, and the two ends of a search. */
static void lower_finish(NetworkLowering *lowering, const char *more, Label exhausted)
{
    const Network *network = lowering->network;
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    Label done = flow_state(flow, "Done", "the search is over");
    SyntaxExpression *zero = build_integer(builder, 0);
    builder->position = network->main->name.position;
    flow->topic = "Finish";
    flow_place(flow, lowering->junctions[network->finish.number].forward);
    if (network->main->arity > 0) {
        TypedExpression result = cnp_result(lowering);
        cnp_print(lowering, (TypedExpressionList){&result, 1, 1});
    }
    if (network->controls.solutions == 1) {
        flow_jump(flow, done);
        flow_place(flow, exhausted);
        print_count(lowering, zero);
    } else {
        SyntaxExpression *count = cnp_register(lowering, REGISTER_SOLUTIONS);
        flow_increase(flow, count, 1);
        if (network->controls.solutions != SOLUTIONS_ALL)
            cnp_describe(lowering, "More", "are more solutions wanted");
        flow_test(flow, wants_more(lowering, more), NULL, exhausted);
        cnp_leave(lowering, &network->finish);
        flow_place(flow, exhausted);
        print_count(lowering, count);
        cnp_describe(lowering, "Any", "was there a solution");
        flow_test(flow, build_binary(builder, count, OPERATOR_GREATER, zero), done, NULL);
    }
    flow_fail(flow, build_string(builder, "no solution"));
}

/* Writes the whole flow. Returns the state in which it waits for `start`. */
static Label lower_search(Diagnostics *diagnostics, NetworkLowering *lowering)
{
    const Network *network = lowering->network;
    Builder *builder = build_program(diagnostics, network->file, network->main->name.text);
    Flow *flow = flow_new(builder, "Search");
    lowering->builder = builder;
    lowering->flow = flow;
    builder->position = lowering->anchor = network->main->name.position;
    const char *start = flow_event(flow, "start", NO_PARAMETERS);
    const char *more = network->controls.solutions == SOLUTIONS_ASK
                           ? flow_condition(flow, "more", NO_PARAMETERS, TYPE_BOOLEAN)
                           : NULL;
    lowering->out = flow_effect(flow, "out", PARAMETERS(flow, {"s", TYPE_STRING}));
    declare_names(lowering);

    Label idle = flow_state(flow, "Idle", NULL), exhausted = flow_label(flow);
    flow->topic = "Start";
    flow_on(flow, idle, flow_trigger(flow, start, NO_EXPRESSIONS));
    cnp_start(lowering, exhausted);
    LIST_FOR(Routine *, routine, network->routines)
        if ((*routine)->is_main || (*routine)->calls > 0)
            cnp_subnet(lowering, *routine);
    lower_finish(lowering, more, exhausted);
    return idle;
}

static void give_up_types(const Network *network)
{
    LIST_FOR(Routine *, routine, network->routines)
        LIST_FOR(Slot, slot, (*routine)->slots)
            slot->type = slot->declared;
}

/* Each variable starts with the narrowest type, which each assignment may widen. So the network is
 * lowered, and thrown away, until a round changes nothing. Returns whether it needs a trail. */
static bool infer_types(const Diagnostics *diagnostics, Network *network)
{
    bool has_trail = false;
    for (int round = 0; round < MAX_TYPING_ROUNDS; round++) {
        Arena scratch = {0};
        Diagnostics discarded = {.arena = &scratch, .sources = diagnostics->sources};
        NetworkLowering lowering = {.network = network, .has_trail = has_trail};
        lower_search(&discarded, &lowering);
        arena_free(&scratch);
        has_trail = lowering.has_trail;
        if (discarded.errors > 0) /* it is too large, as the last round will tell */
            break;
        if (!lowering.has_changed)
            return has_trail;
    }
    give_up_types(network);
    return has_trail;
}

Program *network_lower(Diagnostics *diagnostics, Network *network, Arguments arguments)
{
    if (!network_check(diagnostics, network))
        return NULL;
    if (network->main == NULL)
        return lowered_library(diagnostics, network->file, "Main subnet");
    if (!network_take_arguments(diagnostics, network, arguments))
        return NULL;
    network_plan(diagnostics->arena, network);
    NetworkLowering lowering = {.network = network, .has_trail = infer_types(diagnostics, network)};
    Label idle = lower_search(diagnostics, &lowering);
    Builder *builder = lowering.builder;
    build_object(builder, "search", flow_add_class(lowering.flow), flow_state_name(idle));
    build_public(builder, "search", "start");
    Program *program = lowered_finish(builder, "CNP");
    if (program != NULL) {
        program->raw = true;
        if (network->controls.solutions == SOLUTIONS_ASK)
            program->question = "Look for another solution? [y/N]";
    }
    return program;
}
