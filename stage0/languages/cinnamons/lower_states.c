/* lower_states.c - the states of a subnet and their arrows, with the controls of the search. */
#include "stage0/languages/cinnamons/lowering.h"

void cnp_describe(NetworkLowering *lowering, const char *word, const char *comment)
{
    Builder *builder = lowering->builder;
    flow_name(lowering->flow, arena_format(builder->arena, "%s%s", lowering->flow->topic, word),
              arena_format(builder->arena, "line %d: %s?", builder->position.line, comment));
}

static bool notes_way_in(const Junction *junction)
{
    return junction->is_left_backward.holds && junction->entries > 1;
}

void cnp_enter(NetworkLowering *lowering, const Junction *junction, Label back)
{
    JunctionCode *code = &lowering->junctions[junction->number];
    TypedExpression way = cnp_literal(
        lowering, value_integer(flow_add_point(lowering->flow, &code->ways_back, back)));
    cnp_push(lowering, &way, notes_way_in(junction));
    flow_jump(lowering->flow, code->forward);
}

void cnp_leave(NetworkLowering *lowering, const Junction *junction)
{
    if (!junction->is_left_backward.holds) {
        flow_wait(lowering->flow);
        return;
    }
    SyntaxExpression *way = build_integer(lowering->builder, 0);
    if (notes_way_in(junction)) {
        flow_increase(lowering->flow, cnp_register(lowering, REGISTER_TOP), -1);
        way = cnp_cell(lowering, REGISTER_TRAIL, cnp_register(lowering, REGISTER_TOP));
    }
    cnp_describe(lowering, "Backward", "going backward, which way did the search come");
    flow_jump_to_point(lowering->flow, &lowering->junctions[junction->number].ways_back, way);
}

static SyntaxExpression *built_in_global(NetworkLowering *lowering, int global)
{
    return build_name(lowering->builder, lowering->global_names[global]);
}

/* How often the path has entered a state in this call. */
static SyntaxExpression *entry_count(const Expansion *subnet, const Vertex *state)
{
    NetworkLowering *lowering = subnet->lowering;
    const Routine *routine = subnet->routine;
    int offset = routine->first_count + (int)(state - routine->states.items);
    return cnp_cell(lowering, REGISTER_STORE,
                    build_offset(lowering->builder, cnp_frame(lowering, routine), offset));
}

/* Costs. */

SyntaxExpression *cnp_cost(const Expansion *subnet, const SyntaxExpression *cost)
{
    Builder *builder = subnet->lowering->builder;
    cnp_move_to(subnet, cost->position);
    SyntaxExpression *fitted =
        cnp_fit(subnet->lowering, cnp_expression(subnet, cost), TYPE_INTEGER);
    bool may_be_unset = fitted->kind != SYNTAX_OPERATION || fitted->operation == OPERATOR_IF ||
                        fitted->operation == OPERATOR_TYPE || fitted->operation == OPERATOR_NUMBER;
    return may_be_unset ? build_binary(builder, fitted, OPERATOR_ADD, build_integer(builder, 0))
                        : fitted;
}

SyntaxExpression *cnp_arrow_cost(const Expansion *subnet, const Arrow *arrow)
{
    if (arrow->cost == NULL || arrow->has_fixed_cost)
        return build_integer(subnet->lowering->builder, arrow->fixed_cost);
    return cnp_cost(subnet, arrow->cost);
}

static void skip_if_out_of_bounds(NetworkLowering *lowering, const Vertex *state,
                                  SyntaxExpression *cost, Label next)
{
    Builder *builder = lowering->builder;
    SyntaxExpression *top = cnp_register(lowering, REGISTER_TOP);
    SyntaxExpression *least =
        cnp_cell(lowering, REGISTER_TRAIL, build_offset(builder, top, -state->bounds.count));
    SyntaxExpression *most = cnp_cell(lowering, REGISTER_TRAIL, build_offset(builder, top, -1));
    SyntaxExpression *is_within =
        state->control == CONTROL_SELECT
            ? build_binary(builder, cost, OPERATOR_EQUAL, least)
            : build_binary(builder, build_binary(builder, least, OPERATOR_LESS_EQUAL, cost),
                           OPERATOR_AND, build_binary(builder, cost, OPERATOR_LESS_EQUAL, most));
    cnp_describe(lowering, "Select", "is the arrow's cost one that the state selects");
    flow_test(lowering->flow, is_within, NULL, next);
}

static void skip_if_too_costly(NetworkLowering *lowering, SyntaxExpression *cost, Label next)
{
    Builder *builder = lowering->builder;
    SyntaxExpression *limit = built_in_global(lowering, GLOBAL_MAXPATHCOST);
    SyntaxExpression *total =
        build_binary(builder, built_in_global(lowering, GLOBAL_PATHCOST), OPERATOR_ADD, cost);
    SyntaxExpression *is_over = build_binary(builder, total, OPERATOR_GREATER, limit);
    if (lowering->network->globals.items[GLOBAL_MAXPATHCOST].is_used)
        is_over = build_binary(
            builder, build_binary(builder, limit, OPERATOR_NOT_EQUAL, build_unset(builder)),
            OPERATOR_AND, is_over);
    cnp_describe(lowering, "Cost", "is the arrow over MAXPATHCOST");
    flow_test(lowering->flow, is_over, next, NULL);
}

/* Adds an arrow's cost to PATHCOST. Returns where it is taken off again on the way to `next`. */
static Label add_cost(NetworkLowering *lowering, const Arrow *arrow, SyntaxExpression *cost,
                      Label next)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    SyntaxExpression *sum = built_in_global(lowering, GLOBAL_PATHCOST);
    TypedExpression kept = {cost, .type = TYPE_INTEGER};
    bool keeps = cost->kind != SYNTAX_LITERAL && arrow->is_backed_out_of.holds;
    Label onward = flow_label(flow);
    flow_assign(flow, sum, build_binary(builder, sum, OPERATOR_ADD, cost));
    cnp_push(lowering, &kept, keeps);
    flow_jump(flow, onward);
    Label back = flow_mark(flow);
    cnp_pop(lowering, &kept, keeps);
    flow_assign(flow, sum, build_binary(builder, sum, OPERATOR_SUBTRACT, cost));
    flow_jump(flow, next);
    flow_place(flow, onward);
    return back;
}

/* Arrows. */

/* Skips the arrow, to `next`, or begins it. */
static Label begin_arrow(const Expansion *subnet, const Vertex *state, const Arrow *arrow,
                         Label next)
{
    NetworkLowering *lowering = subnet->lowering;
    Builder *builder = lowering->builder;
    const Network *network = lowering->network;
    cnp_move_to(subnet, arrow->cost != NULL ? arrow->cost->position : arrow->target_name.position);
    SyntaxExpression *cost = arrow->has_fixed_cost ? cnp_arrow_cost(subnet, arrow)
                                                   : cnp_register(lowering, REGISTER_COST);
    if (!arrow->has_fixed_cost && state->control != CONTROL_ORDER)
        flow_assign(lowering->flow, cost, cnp_arrow_cost(subnet, arrow));
    if (state->bounds.count > 0)
        skip_if_out_of_bounds(lowering, state, cost, next);
    if (network->limits_cost)
        skip_if_too_costly(lowering, cost, next);
    if (network->controls.loops != NO_LIMIT && arrow->target != NULL) {
        cnp_describe(lowering, "Loops", "is the arrow over LOOPS");
        flow_test(lowering->flow,
                  build_binary(builder, entry_count(subnet, arrow->target), OPERATOR_GREATER,
                               build_integer(builder, network->controls.loops)),
                  next, NULL);
    }
    bool is_free = arrow->has_fixed_cost && arrow->fixed_cost == 0;
    return network->sums_cost && !is_free ? add_cost(lowering, arrow, cost, next) : next;
}

void cnp_arrow(const Expansion *subnet, const Vertex *state, const Arrow *arrow, Label next)
{
    NetworkLowering *lowering = subnet->lowering;
    Label back = begin_arrow(subnet, state, arrow, next);
    back = cnp_show_on_way(lowering, "backward",
                           (SearchMove){NULL, subnet->routine, state->name.text}, back);
    for (int i = 0; i < arrow->steps.count && !lowering->builder->failed; i++) {
        const Step *step = &arrow->steps.items[i];
        back = step->is_call ? cnp_call(subnet, step, back)
                             : cnp_step(subnet, step, back, step->is_reentered.holds);
    }
    cnp_move_to(subnet, arrow->target_name.position);
    if (arrow->kind != TARGET_STATE) {
        SearchMove end = {NULL, subnet->routine, arrow->target_name.text};
        cnp_show_forward(lowering, end);
        if (arrow->kind == TARGET_RETURN)
            back = cnp_show_on_way(lowering, "backward", end, back);
    }
    switch (arrow->kind) {
    case TARGET_STATE:
        /* Every loop has an arrow that does not lead further down the text. */
        if (arrow->target <= state && lowering->has_trail)
            cnp_require_room(lowering, "loop");
        cnp_enter(lowering, &arrow->target->junction, back);
        break;
    case TARGET_FINISH:
        cnp_enter(lowering, &lowering->network->finish, back);
        break;
    case TARGET_RETURN:
        cnp_enter(lowering, &subnet->routine->exit, back);
        break;
    case TARGET_STOP:
        flow_jump(lowering->flow, back);
        break;
    }
}

static void lower_state(const Expansion *subnet, const Vertex *state)
{
    NetworkLowering *lowering = subnet->lowering;
    bool counts = lowering->network->controls.loops != NO_LIMIT;
    cnp_move_to(subnet, state->name.position);
    flow_place(lowering->flow, lowering->junctions[state->junction.number].forward);
    if (counts)
        flow_increase(lowering->flow, entry_count(subnet, state), 1);
    cnp_show_forward(lowering, (SearchMove){NULL, subnet->routine, state->name.text});
    cnp_try_arrows(subnet, state);
    cnp_move_to(subnet, state->name.position);
    if (counts)
        flow_increase(lowering->flow, entry_count(subnet, state), -1);
    cnp_leave(lowering, &state->junction);
}

void cnp_subnet(NetworkLowering *lowering, const Routine *subnet)
{
    Arena *arena = lowering->builder->arena;
    Expansion expansion = {lowering, subnet, .bindings = NULL};
    const char *title = naming_title(arena, subnet->name.text);
    for (int i = 0; i < subnet->states.count && !lowering->builder->failed; i++) {
        const Vertex *state = &subnet->states.items[i];
        lowering->flow->topic =
            arena_format(arena, "%s%s", title, naming_title(arena, state->name.text));
        lower_state(&expansion, state);
    }
    lowering->flow->topic = arena_format(arena, "%sReturn", title);
    cnp_move_to(&expansion, subnet->name.position);
    cnp_return(lowering, subnet);
}
