/* lower_order.c - the order in which a state tries its arrows. Where only the run knows it, the
 * state keeps what it needs on top of the trail, which is as it was whenever the search comes back.
 */
#include <stdlib.h>

#include "stage0/languages/cinnamons/lowering.h"

/* For so many arrows, looking at all the costs for each is cheaper than a tournament. */
enum { MAX_SEARCHED_ARROWS = 16 };

static void push_integer(NetworkLowering *lowering, SyntaxExpression *integer)
{
    cnp_push(lowering, &(TypedExpression){integer, .type = TYPE_INTEGER}, 1);
}

static void push_bounds(const Expansion *subnet, const Vertex *state)
{
    LIST_FOR(SyntaxExpression *, bound, state->bounds)
        push_integer(subnet->lowering, cnp_cost(subnet, *bound));
}

static void drop_cells(NetworkLowering *lowering, int count)
{
    if (count > 0)
        flow_increase(lowering->flow, cnp_register(lowering, REGISTER_TOP), -count);
}

/* The cell of the trail at top + `offset`, plus `index` if that is not NULL. */
static SyntaxExpression *near_top(NetworkLowering *lowering, int offset, SyntaxExpression *index)
{
    Builder *builder = lowering->builder;
    SyntaxExpression *at = build_offset(builder, cnp_register(lowering, REGISTER_TOP), offset);
    return cnp_cell(lowering, REGISTER_TRAIL,
                    index != NULL ? build_binary(builder, at, OPERATOR_ADD, index) : at);
}

static LabelList label_arrows(Flow *flow, const Vertex *state)
{
    LabelList starts = {0};
    for (int i = 0; i < state->arrows.count; i++)
        LIST_ADD(flow->builder->arena, starts, flow_label(flow));
    return starts;
}

/* An order that is known now. */

static int compare_costs(const void *one, const void *other)
{
    const Arrow *first = *(const Arrow *const *)one, *second = *(const Arrow *const *)other;
    if (first->fixed_cost != second->fixed_cost)
        return first->fixed_cost < second->fixed_cost ? -1 : 1;
    return (first > second) - (first < second);
}

static void try_in_turn(const Expansion *subnet, const Vertex *state)
{
    Flow *flow = subnet->lowering->flow;
    int count = state->arrows.count;
    const Arrow **arrows = ARENA_ARRAY(flow->builder->arena, const Arrow *, count);
    for (int i = 0; i < count; i++)
        arrows[i] = &state->arrows.items[i];
    if (state->control == CONTROL_ORDER)
        qsort((void *)arrows, (size_t)count, sizeof(const Arrow *), compare_costs);
    push_bounds(subnet, state);
    for (int i = 0; i < count && !flow->builder->failed; i++) {
        Label next = flow_label(flow);
        cnp_arrow(subnet, state, arrows[i], next);
        flow_place(flow, next);
    }
    drop_cells(subnet->lowering, state->bounds.count);
}

/* The cheapest first. The trail has the costs, with `?` for each arrow that has been tried. */

/* Finds the first of the least from `first` to the top of the trail. Returns its cell. */
static SyntaxExpression *find_cheapest(NetworkLowering *lowering, SyntaxExpression *first)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    SyntaxExpression *index = cnp_register(lowering, REGISTER_INDEX);
    SyntaxExpression *cheapest = cnp_register(lowering, REGISTER_CHOSEN);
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

/* A tournament tree of n arrows has the nodes 1 to 2n - 1 on top of the trail. Node n + i holds the
 * trail index of arrow i's cost, and a node k below n the cheaper of the nodes 2k and 2k + 1. */
static SyntaxExpression *tree_node(NetworkLowering *lowering, int count, SyntaxExpression *node)
{
    return near_top(lowering, -2 * count, node);
}

/* Decides the node in REGISTER_INDEX. */
static void play_match(NetworkLowering *lowering, int count)
{
    Builder *builder = lowering->builder;
    SyntaxExpression *node = cnp_register(lowering, REGISTER_INDEX), *unset = build_unset(builder);
    SyntaxExpression *left = cnp_register(lowering, REGISTER_CHOSEN),
                     *right = cnp_register(lowering, REGISTER_RIVAL);
    SyntaxExpression *child = build_binary(builder, node, OPERATOR_ADD, node);
    flow_assign(lowering->flow, left, tree_node(lowering, count, child));
    flow_assign(lowering->flow, right, tree_node(lowering, count, build_offset(builder, child, 1)));
    SyntaxExpression *left_cost = cnp_cell(lowering, REGISTER_TRAIL, left);
    SyntaxExpression *right_cost = cnp_cell(lowering, REGISTER_TRAIL, right);
    SyntaxExpression *is_less =
        build_if(builder, build_binary(builder, left_cost, OPERATOR_EQUAL, right_cost),
                 build_binary(builder, left, OPERATOR_LESS, right),
                 build_binary(builder, left_cost, OPERATOR_LESS, right_cost));
    SyntaxExpression *left_wins = build_binary(
        builder, build_binary(builder, right_cost, OPERATOR_EQUAL, unset), OPERATOR_OR,
        build_binary(builder, build_binary(builder, left_cost, OPERATOR_NOT_EQUAL, unset),
                     OPERATOR_AND, is_less));
    flow_assign(lowering->flow, tree_node(lowering, count, node),
                build_if(builder, left_wins, left, right));
}

/* Plays the matches from the node `first` on: all below it in number, or only its ancestors. */
static void play_matches(NetworkLowering *lowering, int count, SyntaxExpression *first,
                         bool only_ancestors)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    SyntaxExpression *node = cnp_register(lowering, REGISTER_INDEX);
    flow_assign(flow, node, first);
    cnp_describe(lowering, "Match", "are there more costs to compare");
    Loop loop =
        flow_while(flow, build_binary(builder, node, OPERATOR_GREATER, build_integer(builder, 0)));
    play_match(lowering, count);
    flow_assign(flow, node,
                only_ancestors
                    ? build_binary(builder, node, OPERATOR_DIVIDE, build_integer(builder, 2))
                    : build_offset(builder, node, -1));
    flow_end_while(flow, loop);
}

static void build_tournament(NetworkLowering *lowering, int count)
{
    Builder *builder = lowering->builder;
    SyntaxExpression *top = cnp_register(lowering, REGISTER_TOP),
                     *node = cnp_register(lowering, REGISTER_INDEX);
    flow_increase(lowering->flow, top, 2 * count);
    CounterLoop loop = flow_for(lowering->flow, node, build_integer(builder, count),
                                build_integer(builder, 2 * count - 1));
    flow_assign(lowering->flow, tree_node(lowering, count, node),
                build_binary(builder, build_offset(builder, top, -4 * count), OPERATOR_ADD, node));
    flow_end_for(lowering->flow, loop);
    play_matches(lowering, count, build_integer(builder, count - 1), false);
}

/* The winner stays at the root until the search comes back, and then its way up is played again. */
static SyntaxExpression *find_winner(NetworkLowering *lowering, int count, Label choose)
{
    Builder *builder = lowering->builder;
    SyntaxExpression *winner = near_top(lowering, 1 - 2 * count, NULL);
    SyntaxExpression *chosen = cnp_register(lowering, REGISTER_CHOSEN);
    Label is_played = flow_label(lowering->flow);
    build_tournament(lowering, count);
    flow_jump(lowering->flow, is_played);
    flow_place(lowering->flow, choose);
    SyntaxExpression *leaf =
        build_binary(builder, winner, OPERATOR_SUBTRACT,
                     build_offset(builder, cnp_register(lowering, REGISTER_TOP), -4 * count));
    play_matches(lowering, count,
                 build_binary(builder, leaf, OPERATOR_DIVIDE, build_integer(builder, 2)), true);
    flow_place(lowering->flow, is_played);
    flow_assign(lowering->flow, chosen, winner);
    return cnp_cell(lowering, REGISTER_TRAIL, chosen);
}

static void try_cheapest_first(const Expansion *subnet, const Vertex *state)
{
    NetworkLowering *lowering = subnet->lowering;
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    int count = state->arrows.count, cells = count <= MAX_SEARCHED_ARROWS ? count : 3 * count;
    LIST_FOR(const Arrow, arrow, state->arrows)
        push_integer(lowering, cnp_arrow_cost(subnet, arrow));
    LabelList starts = label_arrows(flow, state);
    cnp_move_to(subnet, state->name.position);
    SyntaxExpression *top = cnp_register(lowering, REGISTER_TOP);
    Label choose = cells == count ? flow_mark(flow) : flow_label(flow),
          none_left = flow_label(flow);
    SyntaxExpression *least = cells == count
                                  ? find_cheapest(lowering, build_offset(builder, top, -count))
                                  : find_winner(lowering, count, choose);
    cnp_describe(lowering, "Tried", "have all arrows been tried");
    flow_test(flow, build_binary(builder, least, OPERATOR_EQUAL, build_unset(builder)), none_left,
              NULL);
    flow_assign(flow, cnp_register(lowering, REGISTER_COST), least);
    flow_assign(flow, least, build_unset(builder));
    cnp_describe(lowering, "Cheapest", "which arrow is the cheapest");
    flow_jump_table(
        flow,
        build_binary(builder, cnp_register(lowering, REGISTER_CHOSEN), OPERATOR_SUBTRACT, top),
        -cells, starts);
    for (int i = 0; i < count && !builder->failed; i++) {
        flow_place(flow, starts.items[i]);
        cnp_arrow(subnet, state, &state->arrows.items[i], choose);
    }
    flow_place(flow, none_left);
    drop_cells(lowering, cells);
}

/* A random order, by the Fisher-Yates shuffle, one draw at a time. The trail has the numbers of the
 * arrows, how many of them are untried, and the state's bounds. */

/* Park and Miller's generator. Its products fit an Integer, so it is the same on every engine. */
enum { RANDOM_MULTIPLIER = 48271, RANDOM_MODULUS = 2147483647 };

int64_t cnp_first_random(int64_t seed)
{
    /* SplitMix64's mixing, so that neighbouring seeds give unrelated orders. */
    uint64_t mixed = (uint64_t)seed + 0x9e3779b97f4a7c15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111ebU;
    return 1 + (int64_t)((mixed ^ (mixed >> 31)) % (RANDOM_MODULUS - 1));
}

static void draw_arrow(NetworkLowering *lowering, int cells, SyntaxExpression *untried)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    SyntaxExpression *seed = cnp_register(lowering, REGISTER_SEED),
                     *index = cnp_register(lowering, REGISTER_INDEX);
    SyntaxExpression *product =
        build_binary(builder, seed, OPERATOR_MULTIPLY, build_integer(builder, RANDOM_MULTIPLIER));
    flow_assign(
        flow, seed,
        build_binary(builder, product, OPERATOR_REMAINDER, build_integer(builder, RANDOM_MODULUS)));
    flow_assign(flow, index, build_binary(builder, seed, OPERATOR_REMAINDER, untried));
    flow_assign(flow, cnp_register(lowering, REGISTER_CHOSEN), near_top(lowering, -cells, index));
    flow_increase(flow, untried, -1);
    flow_assign(flow, near_top(lowering, -cells, index), near_top(lowering, -cells, untried));
}

static void try_at_random(const Expansion *subnet, const Vertex *state)
{
    NetworkLowering *lowering = subnet->lowering;
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    int count = state->arrows.count, cells = count + 1 + state->bounds.count;
    TypedExpression *numbers = ARENA_ARRAY(builder->arena, TypedExpression, count + 1);
    for (int i = 0; i <= count; i++)
        numbers[i] = cnp_literal(lowering, value_integer(i));
    cnp_push(lowering, numbers, count + 1);
    push_bounds(subnet, state);
    cnp_move_to(subnet, state->name.position);
    SyntaxExpression *untried = near_top(lowering, count - cells, NULL);
    LabelList starts = label_arrows(flow, state);
    Label choose = flow_mark(flow), none_left = flow_label(flow);
    cnp_describe(lowering, "Tried", "have all arrows been tried");
    flow_test(flow, build_binary(builder, untried, OPERATOR_EQUAL, build_integer(builder, 0)),
              none_left, NULL);
    draw_arrow(lowering, cells, untried);
    cnp_describe(lowering, "Drawn", "which arrow was drawn");
    flow_jump_table(flow, cnp_register(lowering, REGISTER_CHOSEN), 0, starts);
    for (int i = 0; i < count && !builder->failed; i++) {
        const Arrow *arrow = &state->arrows.items[i];
        flow_place(flow, starts.items[i]);
        drop_cells(lowering,
                   arrow->is_given_up.holds ? 0 : cells); /* so a random walk stays flat */
        cnp_arrow(subnet, state, arrow, choose);
    }
    flow_place(flow, none_left);
    drop_cells(lowering, cells);
}

static bool has_only_fixed_costs(const Vertex *state)
{
    LIST_FOR(const Arrow, arrow, state->arrows)
        if (!arrow->has_fixed_cost)
            return false;
    return true;
}

void cnp_try_arrows(const Expansion *subnet, const Vertex *state)
{
    bool is_ordered = state->control == CONTROL_ORDER;
    bool is_random =
        state->control == CONTROL_RANDOM || subnet->lowering->network->controls.is_random;
    if (is_ordered && !has_only_fixed_costs(state))
        try_cheapest_first(subnet, state);
    else if (!is_ordered && is_random && state->arrows.count > 1)
        try_at_random(subnet, state);
    else
        try_in_turn(subnet, state);
}
