/* The transitions of a routine: the Monaco paper's labelled transition systems, composed by
 * variables rather than by products of states. A transition starts at a Point, to which the scan
 * jumps, and ends when its thread has stored the number at which it rests.
 *
 * The scan looks at a branch or a handler only while the thread around it rests there, and entering
 * a construct sets its variables. So dropping a block, with all that is in it, takes no code. */
#include "stage0/languages/monaco/lower/translation.h"

Label point_start(Controller *controller, Unit *unit, int number)
{
    Point *point = &unit->points[number];
    if (point->start == NULL)
        point->start = flow_label(controller->flow);
    return point->start;
}

SyntaxExpression *point_variable(Controller *controller, Unit *unit, int number, const char *role)
{
    Point *point = &unit->points[number];
    if (point->variable == NULL) {
        if (number > 0)
            role = arena_format(controller->arena, "%s%d", role, number);
        point->variable = unit_variable(controller, unit, role, TYPE_INTEGER);
    }
    return point->variable;
}

static void set(Controller *controller, SyntaxExpression *variable, int number)
{
    flow_assign(controller->flow, variable, build_integer(controller->builder, number));
}

/* The scan has found that the transition at `number` can fire. */
static void start_transition(Controller *controller, Unit *unit, int number, const char *what)
{
    Flow *flow = controller->flow;
    Builder *builder = controller->builder;
    Label allowed = flow_label(flow);
    flow_place(flow, point_start(controller, unit, number));
    flow_pattern(flow, arena_format(controller->arena, "Fire%.0d", number), what);
    flow_test(flow, build_binary(builder, controller->fired, OPERATOR_LESS, controller->limit),
              allowed, NULL);
    Position position = builder->position;
    unit_at_limit(controller, unit);
    flow_fail(flow, build_string(builder, "the cycle does not settle"));
    builder->position = position;
    flow_place(flow, allowed);
    flow_increase(flow, controller->fired, 1);
}

void thread_serve(Controller *controller, Unit *routine)
{
    const MonacoStatement *block = routine->member->block;
    Thread thread = {block->rests ? point_variable(controller, routine, 0, "at") : NULL,
                     controller->scan};
    unit_at(controller, routine, routine->member->name.position);
    controller->firing = routine->points[0].node;
    start_transition(controller, routine, 0, "the routine takes a call");
    queue_read_front(controller, routine);
    unit_reset_locals(controller, routine);
    routine->done = routine->queue.leave;
    translate_statement(controller, routine, &thread, block);
    flow_jump(controller->flow, routine->done);
    controller->firing = NULL;
}

void thread_rest(Controller *controller, Unit *unit, const Thread *thread,
                 const MonacoStatement *statement)
{
    bool is_wait = statement->kind == MONACO_WAIT;
    if (is_wait)
        timeouts_start(controller, unit, statement->timeouts);
    else
        call_use(controller, unit, statement->term,
                 point_variable(controller, unit, statement->number, "ticket"));
    unit_at(controller, unit, statement->position);
    set(controller, thread->at, statement->number);
    flow_jump(controller->flow, thread->rested);
    start_transition(controller, unit, statement->number,
                     is_wait ? "the WAIT goes on" : "the caller goes on");
}

/* Handlers. While one rests, the block's own thread keeps its place, for RESUME. */

bool handlers_rest(const MonacoStatement *block)
{
    LIST_FOR(const Arm, handler, block->arms)
        if (handler->rests)
            return true;
    return false;
}

void thread_watch(Controller *controller, Unit *unit, const Thread *thread,
                  const MonacoStatement *block)
{
    Flow *flow = controller->flow;
    Thread handlers = {.rested = controller->scan};
    if (handlers_rest(block)) {
        handlers.at = point_variable(controller, unit, block->number, "handler");
        set(controller, handlers.at, 0);
    }
    LIST_FOR(const Arm, handler, block->arms)
        timeouts_start(controller, unit, handler->timeouts);
    Label after = flow_label(flow);
    translate_body(controller, unit, thread, block->body);
    flow_jump(flow, after);

    LIST_FOR(const Arm, handler, block->arms) {
        unit_at(controller, unit, handler->position);
        start_transition(controller, unit, handler->number, "the handler starts");
        translate_body(controller, unit, &handlers, handler->body);
        unit_at(controller, unit, handler->position);
        if (handler->rests)
            set(controller, handlers.at, 0);
        if (handler->resumes)
            timeouts_start(controller, unit, handler->timeouts);
        flow_jump(flow, handler->resumes ? controller->scan : after);
    }
    flow_place(flow, after);
}

/* PARALLEL. A branch that rests or ends hands on to the next if that has not started yet, which is
 * so just in the transition that enters the PARALLEL. */

static SyntaxExpression *not_started(Controller *controller)
{
    Builder *builder = controller->builder;
    if (controller->not_started == NULL)
        controller->not_started =
            build_name(builder, build_constant(builder, "NOT_STARTED", build_integer(builder, -1)));
    return controller->not_started;
}

static void end_branch(Controller *controller, const Thread *branch, SyntaxExpression *running,
                       Label joined)
{
    Builder *builder = controller->builder;
    set(controller, branch->at, 0);
    flow_increase(controller->flow, running, -1);
    flow_pattern(controller->flow, "Join", "a branch ends");
    flow_test(controller->flow,
              build_binary(builder, running, OPERATOR_EQUAL, build_integer(builder, 0)), joined,
              branch->rested);
}

void thread_fork(Controller *controller, Unit *unit, const Thread *thread,
                 const MonacoStatement *parallel)
{
    Flow *flow = controller->flow;
    Builder *builder = controller->builder;
    const Arm *arms = parallel->arms.items;
    int count = parallel->arms.count;
    SyntaxExpression *running = point_variable(controller, unit, parallel->number, "running");
    if (parallel->rests)
        set(controller, thread->at, parallel->number);
    set(controller, running, count);
    for (int i = 0; i < count; i++)
        flow_assign(flow, point_variable(controller, unit, arms[i].number, "branch"),
                    not_started(controller));
    scan_tree_wake_all(controller, unit->points[parallel->number].node);

    ScanNode *around = controller->firing;
    Label joined = flow_label(flow);
    for (int i = 0; i < count; i++) {
        bool is_last = i + 1 == count;
        Thread branch = {point_variable(controller, unit, arms[i].number, "branch"),
                         is_last ? thread->rested : flow_label(flow)};
        ScanNode *own = unit->points[arms[i].number].node;
        controller->firing = own != NULL ? own : around;
        translate_body(controller, unit, &branch, arms[i].body);
        controller->firing = around;
        unit_at(controller, unit, arms[i].position);
        end_branch(controller, &branch, running, joined);
        if (is_last)
            break;
        unit_at(controller, unit, arms[i + 1].position);
        SyntaxExpression *next = point_variable(controller, unit, arms[i + 1].number, "branch");
        flow_place(flow, branch.rested);
        flow_pattern(flow, "Fork", "the next branch starts, unless it has");
        flow_test(flow, build_binary(builder, next, OPERATOR_EQUAL, not_started(controller)), NULL,
                  controller->scan);
    }
    flow_place(flow, joined);
}
