/* lower_states.c - the states of a subnet and their arrows, with the controls of the search. */
#include <stdlib.h>

#include "stage0/languages/cinnamons/lowering.h"

void cnp_describe(Lowering *lowering, const char *word, const char *comment)
{
    Builder *builder = lowering->builder;
    flow_name(lowering->flow, arena_format(builder->arena, "%s%s", lowering->flow->topic, word),
              arena_format(builder->arena, "line %d: %s?", builder->position.line, comment));
}

static bool notes_way_in(const Junction *junction)
{
    return junction->is_left_backward.holds && junction->entries > 1;
}

void cnp_enter(Lowering *lowering, const Junction *junction, Label back)
{
    JunctionCode *code = &lowering->junctions[junction->number];
    TypedExpression way = cnp_literal(
        lowering, value_integer(flow_add_point(lowering->flow, &code->ways_back, back)));
    cnp_push(lowering, &way, notes_way_in(junction));
    flow_jump(lowering->flow, code->forward);
}

void cnp_leave(Lowering *lowering, const Junction *junction)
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

static SyntaxExpression *built_in_global(Lowering *lowering, int global)
{
    return build_name(lowering->builder, lowering->global_names[global]);
}

/* How often the path has entered a state in this call. */
static SyntaxExpression *entry_count(const Expansion *subnet, const Vertex *state)
{
    Lowering *lowering = subnet->lowering;
    const Routine *routine = subnet->routine;
    int offset = routine->first_count + (int)(state - routine->states.items);
    return cnp_cell(lowering, REGISTER_STORE,
                    build_offset(lowering->builder, cnp_frame(lowering, routine), offset));
}

/* Costs. */

static SyntaxExpression *evaluate_cost(const Expansion *subnet, const Arrow *arrow)
{
    Builder *builder = subnet->lowering->builder;
    if (arrow->has_fixed_cost)
        return build_integer(builder, arrow->fixed_cost);
    cnp_move_to(subnet, arrow->cost->position);
    TypedExpression cost = cnp_expression(subnet, arrow->cost);
    SyntaxExpression *fitted = cnp_fit(subnet->lowering, cost, TYPE_INTEGER);
    bool may_be_unset = fitted->kind != SYNTAX_OPERATION || fitted->operation == OPERATOR_IF ||
                        fitted->operation == OPERATOR_TYPE || fitted->operation == OPERATOR_NUMBER;
    return may_be_unset ? build_binary(builder, fitted, OPERATOR_ADD, build_integer(builder, 0))
                        : fitted;
}

static void skip_if_too_costly(Lowering *lowering, SyntaxExpression *cost, Label next)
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
static Label add_cost(Lowering *lowering, const Arrow *arrow, SyntaxExpression *cost, Label next)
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
    Lowering *lowering = subnet->lowering;
    Builder *builder = lowering->builder;
    const Network *network = lowering->network;
    cnp_move_to(subnet, arrow->cost != NULL ? arrow->cost->position : arrow->target_name.position);
    SyntaxExpression *cost = arrow->has_fixed_cost ? evaluate_cost(subnet, arrow)
                                                   : cnp_register(lowering, REGISTER_COST);
    if (!arrow->has_fixed_cost && !state->is_ordered)
        flow_assign(lowering->flow, cost, evaluate_cost(subnet, arrow));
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

static void lower_arrow(const Expansion *subnet, const Vertex *state, const Arrow *arrow,
                        Label next)
{
    Lowering *lowering = subnet->lowering;
    Label back = begin_arrow(subnet, state, arrow, next);
    for (int i = 0; i < arrow->steps.count && !lowering->builder->failed; i++) {
        const Step *step = &arrow->steps.items[i];
        back = step->is_call ? cnp_call(subnet, step, back)
                             : cnp_step(subnet, step, back, step->is_reentered.holds);
    }
    cnp_move_to(subnet, arrow->target_name.position);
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

static int compare_costs(const void *one, const void *other)
{
    const Arrow *first = *(const Arrow *const *)one, *second = *(const Arrow *const *)other;
    if (first->fixed_cost != second->fixed_cost)
        return first->fixed_cost < second->fixed_cost ? -1 : 1;
    return (first > second) - (first < second);
}

/* Tries arrows whose order is known now. */
static void try_in_turn(const Expansion *subnet, const Vertex *state)
{
    Flow *flow = subnet->lowering->flow;
    int count = state->arrows.count;
    const Arrow **arrows = ARENA_ARRAY(flow->builder->arena, const Arrow *, count);
    for (int i = 0; i < count; i++)
        arrows[i] = &state->arrows.items[i];
    if (state->is_ordered)
        qsort((void *)arrows, (size_t)count, sizeof(const Arrow *), compare_costs);
    for (int i = 0; i < count && !flow->builder->failed; i++) {
        Label next = flow_label(flow);
        lower_arrow(subnet, state, arrows[i], next);
        flow_place(flow, next);
    }
}

/* Finds the first of the least among the costs from `first` to the top of the trail, in which `?`
 * stands for an arrow that has been tried. Returns its cell. */
static SyntaxExpression *find_cheapest(Lowering *lowering, SyntaxExpression *first)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    SyntaxExpression *index = cnp_register(lowering, REGISTER_INDEX);
    SyntaxExpression *cheapest = cnp_register(lowering, REGISTER_CHEAPEST);
    SyntaxExpression *cost = cnp_cell(lowering, REGISTER_TRAIL, index);
    SyntaxExpression *least = cnp_cell(lowering, REGISTER_TRAIL, cheapest);
    SyntaxExpression *unset = build_unset(builder);
    SyntaxExpression *is_cheaper =
        build_binary(builder, build_binary(builder, least, OPERATOR_EQUAL, unset), OPERATOR_OR,
                     build_binary(builder, build_binary(builder, cost, OPERATOR_NOT_EQUAL, unset),
                                  OPERATOR_AND, build_binary(builder, cost, OPERATOR_LESS, least)));
    flow_assign(flow, cheapest, first);
    flow_assign(flow, index, build_offset(builder, cheapest, 1));
    cnp_describe(lowering, "Order", "are there more costs to compare");
    Loop loop = flow_while(
        flow, build_binary(builder, index, OPERATOR_LESS, cnp_register(lowering, REGISTER_TOP)));
    flow_assign(flow, cheapest, build_if(builder, is_cheaper, index, cheapest));
    flow_increase(flow, index, 1);
    flow_end_while(flow, loop);
    return least;
}

/* Tries the arrows of an ORDER state by costs that only the run knows. */
static void try_cheapest_first(const Expansion *subnet, const Vertex *state)
{
    Lowering *lowering = subnet->lowering;
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    LabelList starts = {0};
    LIST_FOR(const Arrow, arrow, state->arrows) {
        cnp_push(lowering, &(TypedExpression){evaluate_cost(subnet, arrow), .type = TYPE_INTEGER},
                 1);
        LIST_ADD(builder->arena, starts, flow_label(flow));
    }
    cnp_move_to(subnet, state->name.position);
    SyntaxExpression *top = cnp_register(lowering, REGISTER_TOP);
    Label choose = flow_mark(flow), none_left = flow_label(flow);
    SyntaxExpression *least = find_cheapest(lowering, build_offset(builder, top, -starts.count));
    cnp_describe(lowering, "Tried", "have all arrows been tried");
    flow_test(flow, build_binary(builder, least, OPERATOR_EQUAL, build_unset(builder)), none_left,
              NULL);
    flow_assign(flow, cnp_register(lowering, REGISTER_COST), least);
    flow_assign(flow, least, build_unset(builder));
    cnp_describe(lowering, "Cheapest", "which arrow is the cheapest");
    flow_jump_table(
        flow,
        build_binary(builder, cnp_register(lowering, REGISTER_CHEAPEST), OPERATOR_SUBTRACT, top),
        -starts.count, starts);
    for (int i = 0; i < starts.count && !builder->failed; i++) {
        flow_place(flow, starts.items[i]);
        lower_arrow(subnet, state, &state->arrows.items[i], choose);
    }
    flow_place(flow, none_left);
    flow_increase(flow, top, -starts.count);
}

static bool is_ordered_by_run(const Vertex *state)
{
    LIST_FOR(const Arrow, arrow, state->arrows)
        if (state->is_ordered && !arrow->has_fixed_cost)
            return true;
    return false;
}

static void lower_state(const Expansion *subnet, const Vertex *state)
{
    Lowering *lowering = subnet->lowering;
    bool counts = lowering->network->controls.loops != NO_LIMIT;
    cnp_move_to(subnet, state->name.position);
    flow_place(lowering->flow, lowering->junctions[state->junction.number].forward);
    if (counts)
        flow_increase(lowering->flow, entry_count(subnet, state), 1);
    if (is_ordered_by_run(state))
        try_cheapest_first(subnet, state);
    else
        try_in_turn(subnet, state);
    cnp_move_to(subnet, state->name.position);
    if (counts)
        flow_increase(lowering->flow, entry_count(subnet, state), -1);
    cnp_leave(lowering, &state->junction);
}

void cnp_subnet(Lowering *lowering, const Routine *subnet)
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
