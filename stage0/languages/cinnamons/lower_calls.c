/* lower_calls.c - calls and returns, forward and backward. A RETURN leaves its frame in place for
 * the search to come back into, unless the plan shows that it never will. */
#include "stage0/languages/cinnamons/lowering.h"

/* More counts for LOOPS than these are cleared by a loop. */
enum { MAX_UNROLLED_COUNTS = 16 };

static JunctionCode *exit_code(const NetworkLowering *lowering, const Routine *subnet)
{
    return &lowering->junctions[subnet->exit.number];
}

static bool has_return_points(const Routine *subnet)
{
    return subnet->calls + subnet->is_main > 1 && subnet->exit.entries > 0;
}

static SyntaxExpression *return_point(NetworkLowering *lowering, SyntaxExpression *frame)
{
    Builder *builder = lowering->builder;
    if (lowering->return_point == NULL)
        lowering->return_point =
            build_constant(builder, "RETURN_POINT", build_integer(builder, FRAME_RETURN_POINT));
    return cnp_cell(
        lowering, REGISTER_STORE,
        build_binary(builder, frame, OPERATOR_ADD, build_name(builder, lowering->return_point)));
}

/* The variable that counts a subnet's unfinished calls. The start is one of Main. */
static SyntaxExpression *open_calls(NetworkLowering *lowering, const Routine *subnet)
{
    Builder *builder = lowering->builder;
    const char **name = &exit_code(lowering, subnet)->calls;
    if (*name == NULL)
        *name = flow_variable(lowering->flow,
                              arena_format(builder->arena, "%.40s_calls", subnet->name.text),
                              TYPE_INTEGER, build_integer(builder, subnet->is_main));
    return build_name(builder, *name);
}

static void count_call(NetworkLowering *lowering, const Routine *subnet, int change)
{
    if (lowering->network->controls.recursion != NO_LIMIT)
        flow_increase(lowering->flow, open_calls(lowering, subnet), change);
}

/* Gives a slot of the frame at `frame` a variable of its own, which starts at `value`. */
static void pass_value(NetworkLowering *lowering, const Routine *subnet, Slot *slot,
                       SyntaxExpression *frame, TypedExpression value)
{
    SyntaxExpression *index = cnp_slot_index(lowering, subnet, slot, frame);
    if (slot->is_reference) {
        SyntaxExpression *own = build_offset(lowering->builder, index, 1);
        flow_assign(lowering->flow, cnp_cell(lowering, REGISTER_STORE, index), own);
        index = own;
    }
    cnp_assign(lowering, cnp_stored(lowering, slot, index), value);
}

static void pass_arguments(const Expansion *caller, const Step *step, SyntaxExpression *frame)
{
    NetworkLowering *lowering = caller->lowering;
    const Routine *subnet = step->callee;
    TypedExpressionList values = cnp_expressions(caller, step->arguments);
    for (int i = 0; i < subnet->arity; i++) {
        Slot *parameter = &subnet->slots.items[i];
        Slot *referent = argument_slot(caller->routine, step->arguments.items[i]);
        if (referent == NULL) {
            pass_value(lowering, subnet, parameter, frame, values.items[i]);
            continue;
        }
        cnp_widen(lowering, parameter, referent->type);
        cnp_widen(lowering, referent, parameter->type);
        SyntaxExpression *index = cnp_slot_index(lowering, subnet, parameter, frame);
        SyntaxExpression *address = cnp_address(lowering, caller->routine, referent);
        flow_assign(lowering->flow, cnp_cell(lowering, REGISTER_STORE, index), address);
    }
}

static void clear_counts(NetworkLowering *lowering, const Routine *subnet)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    SyntaxExpression *frame = cnp_frame(lowering, subnet), *zero = build_integer(builder, 0);
    if (subnet->frame_size - subnet->first_count <= MAX_UNROLLED_COUNTS) {
        for (int i = subnet->first_count; i < subnet->frame_size; i++)
            flow_assign(flow, cnp_cell(lowering, REGISTER_STORE, build_offset(builder, frame, i)),
                        zero);
        return;
    }
    SyntaxExpression *index = cnp_register(lowering, REGISTER_INDEX);
    CounterLoop loop = flow_for(flow, index, build_integer(builder, subnet->first_count),
                                build_integer(builder, subnet->frame_size - 1));
    flow_assign(
        flow, cnp_cell(lowering, REGISTER_STORE, build_binary(builder, frame, OPERATOR_ADD, index)),
        zero);
    flow_end_for(flow, loop);
}

/* Returns the label at which the current frame's RETURN goes on. */
static Label add_return_point(NetworkLowering *lowering, const Routine *subnet)
{
    Flow *flow = lowering->flow;
    Label returned = flow_label(flow);
    int point = flow_add_point(flow, &exit_code(lowering, subnet)->return_points, returned);
    if (has_return_points(subnet))
        flow_assign(flow, return_point(lowering, cnp_frame(lowering, subnet)),
                    build_integer(lowering->builder, point));
    return returned;
}

static void open_frame(NetworkLowering *lowering, const Routine *subnet)
{
    Flow *flow = lowering->flow;
    SyntaxExpression *frame = cnp_register(lowering, REGISTER_FRAME);
    SyntaxExpression *free = cnp_register(lowering, REGISTER_FREE);
    flow_assign(flow, cnp_cell(lowering, REGISTER_STORE, free), frame);
    flow_assign(flow, frame, free);
    flow_increase(flow, free, subnet->frame_size);
    for (int i = subnet->arity; i < subnet->slots.count && !lowering->builder->failed; i++) {
        Slot *local = &subnet->slots.items[i];
        pass_value(lowering, subnet, local, frame, cnp_literal(lowering, local->initial));
    }
    cnp_load_frame(lowering, subnet);
    clear_counts(lowering, subnet);
    count_call(lowering, subnet, 1);
}

static void check_limits(const Expansion *caller, const Routine *subnet, Label back)
{
    NetworkLowering *lowering = caller->lowering;
    Builder *builder = lowering->builder;
    int64_t limit = lowering->network->controls.recursion;
    if (limit != NO_LIMIT) {
        cnp_describe(lowering, "Recursion", "is the call within RECURSION");
        flow_test(lowering->flow,
                  build_binary(builder, open_calls(lowering, subnet), OPERATOR_GREATER,
                               build_integer(builder, limit)),
                  back, NULL);
    }
    /* Every cycle of calls has one that does not lead further down the text. */
    if (subnet->exit.number <= caller->routine->exit.number)
        cnp_require_room(lowering, "recursion");
}

/* A callee that makes no calls cannot disturb the variables that cache its caller's frame. */
static void suspend_caller(const Expansion *caller, const Routine *callee)
{
    if (callee->makes_calls)
        cnp_save_frame(caller->lowering, caller->routine);
}

/* Leaves the callee's frame, forward or backward. */
static void resume_caller(const Expansion *caller, const Routine *callee, bool keeps_frame)
{
    NetworkLowering *lowering = caller->lowering;
    SyntaxExpression *frame = cnp_register(lowering, REGISTER_FRAME);
    if (keeps_frame) {
        cnp_save_frame(lowering, callee);
        cnp_push(lowering, &(TypedExpression){frame, .type = TYPE_INTEGER}, 1);
    } else {
        flow_assign(lowering->flow, cnp_register(lowering, REGISTER_FREE), frame);
    }
    flow_assign(lowering->flow, frame, cnp_cell(lowering, REGISTER_STORE, frame));
    count_call(lowering, callee, -1);
    if (callee->makes_calls)
        cnp_load_frame(lowering, caller->routine);
}

/* Goes backward into a finished call, at its RETURN. */
static void reenter(const Expansion *caller, const Routine *callee)
{
    NetworkLowering *lowering = caller->lowering;
    suspend_caller(caller, callee);
    cnp_pop(lowering,
            &(TypedExpression){cnp_register(lowering, REGISTER_FRAME), .type = TYPE_INTEGER}, 1);
    cnp_load_frame(lowering, callee);
    count_call(lowering, callee, 1);
    flow_jump(lowering->flow, exit_code(lowering, callee)->backward);
}

Label cnp_call(const Expansion *caller, const Step *step, Label back)
{
    NetworkLowering *lowering = caller->lowering;
    Flow *flow = lowering->flow;
    const Routine *subnet = step->callee;
    cnp_move_to(caller, step->name.position);
    cnp_show_forward(lowering, (SearchMove){.step = step});
    back = cnp_show_on_way(lowering, "backward", (SearchMove){.step = step}, back);
    pass_arguments(caller, step, cnp_register(lowering, REGISTER_FREE));
    check_limits(caller, subnet, back);
    suspend_caller(caller, subnet);
    open_frame(lowering, subnet);
    Label returned = add_return_point(lowering, subnet), backed_out = flow_label(flow);
    cnp_enter(lowering, &step->entry->junction, backed_out);

    flow_place(flow, backed_out);
    resume_caller(caller, subnet, false);
    flow_jump(flow, back);

    Label reentry = flow_mark(flow);
    if (step->is_reentered.holds)
        reenter(caller, subnet);
    else
        flow_wait(flow);

    flow_place(flow, returned);
    resume_caller(caller, subnet, step->is_reentered.holds);
    return reentry;
}

void cnp_start(NetworkLowering *lowering, Label exhausted)
{
    const Routine *main = lowering->network->main;
    LIST_FOR(Slot, slot, main->slots)
        if (slot->offset != NONE)
            pass_value(lowering, main, slot, build_integer(lowering->builder, 0),
                       cnp_literal(lowering, slot->outermost));
    cnp_load_frame(lowering, main);
    cnp_read_input(lowering);
    clear_counts(lowering, main);
    Label returned = add_return_point(lowering, main);
    cnp_enter(lowering, &main->states.items[0].junction, exhausted);
    flow_place(lowering->flow, returned);
    if (main->exit.entries > 0)
        cnp_enter(lowering, &lowering->network->finish, exit_code(lowering, main)->backward);
    else
        flow_wait(lowering->flow);
}

void cnp_return(NetworkLowering *lowering, const Routine *subnet)
{
    JunctionCode *code = exit_code(lowering, subnet);
    flow_place(lowering->flow, code->forward);
    cnp_describe(lowering, "", "which call returns");
    flow_jump_to_point(lowering->flow, &code->return_points,
                       has_return_points(subnet)
                           ? return_point(lowering, cnp_frame(lowering, subnet))
                           : build_integer(lowering->builder, 0));
    flow_place(lowering->flow, code->backward);
    cnp_leave(lowering, &subnet->exit);
}

TypedExpression cnp_result(NetworkLowering *lowering)
{
    const Routine *main = lowering->network->main;
    Slot *slot = main->slots.items;
    if (slot->offset == NONE)
        return cnp_variable(lowering, main, slot);
    SyntaxExpression *index =
        cnp_slot_index(lowering, main, slot, build_integer(lowering->builder, 0));
    return cnp_stored(lowering, slot, build_offset(lowering->builder, index, slot->is_reference));
}
