/* The queue of a routine. Nothing in it grows with the length of a run: a caller's ticket counts
 * down the calls ahead of it, and the arguments move back to the start of their arrays. */
#include "stage0/languages/monaco/lower/translation.h"

void queue_declare(Controller *controller, Unit *routine)
{
    CallQueue *queue = &routine->queue;
    DatumList formals = routine->member->formals;
    queue->length = unit_variable(controller, routine, "calls", TYPE_INTEGER);
    queue->leave = flow_label(controller->flow);
    queue->arrays = ARENA_ARRAY(controller->arena, const char *, formals.count);
    if (formals.count > 0)
        queue->front = unit_variable(controller, routine, "front", TYPE_INTEGER);
    for (int i = 0; i < formals.count; i++) {
        const char *hint = arena_format(controller->arena, "%s_queued_%.64s", routine->hint,
                                        formals.items[i]->name.text);
        queue->arrays[i] =
            flow_array(controller->flow, hint, formals.items[i]->type, NO_EXPRESSIONS);
    }
}

/* The argument `formal` of the call that stands `places` behind the front. */
static SyntaxExpression *behind_front(Builder *builder, const CallQueue *queue, int formal,
                                      SyntaxExpression *places)
{
    return build_element(builder, queue->arrays[formal],
                         build_binary(builder, queue->front, OPERATOR_ADD, places));
}

void queue_join(Controller *controller, Unit *routine, SyntaxExpressionList arguments)
{
    const CallQueue *queue = &routine->queue;
    for (int i = 0; i < arguments.count; i++)
        flow_assign(controller->flow, behind_front(controller->builder, queue, i, queue->length),
                    arguments.items[i]);
    flow_increase(controller->flow, queue->length, 1);
    scan_tree_wake(controller, routine->points[0].node);
}

void queue_read_front(Controller *controller, Unit *routine)
{
    const CallQueue *queue = &routine->queue;
    DatumList formals = routine->member->formals;
    for (int i = 0; i < formals.count; i++)
        flow_assign(controller->flow, unit_datum(controller, routine, formals.items[i]),
                    build_element(controller->builder, queue->arrays[i], queue->front));
}

static void count_down(Controller *controller, Ticket ticket)
{
    Builder *builder = controller->builder;
    SyntaxExpression *waits =
        build_binary(builder, ticket.variable, OPERATOR_GREATER, build_integer(builder, 0));
    if (ticket.applies != NULL)
        waits = build_binary(builder, ticket.applies, OPERATOR_AND, waits);
    flow_assign(
        controller->flow, ticket.variable,
        build_if(builder, waits, build_offset(builder, ticket.variable, -1), ticket.variable));
    scan_tree_wake(controller, ticket.waiter);
}

/* Moves the calls back once the gap before them is as long as they are: one move a call at most. */
static void close_gap(Controller *controller, Unit *routine)
{
    Flow *flow = controller->flow;
    Builder *builder = controller->builder;
    const CallQueue *queue = &routine->queue;
    SyntaxExpression *moved = unit_variable(controller, routine, "moved", TYPE_INTEGER);
    flow_pattern(flow, "Gap", "whether to move the queue back");
    flow_test(flow, build_binary(builder, queue->front, OPERATOR_LESS, queue->length),
              controller->scan, NULL);
    Loop loop = flow_while(flow, build_binary(builder, moved, OPERATOR_LESS, queue->length));
    for (int i = 0; i < routine->member->formals.count; i++)
        flow_assign(flow, build_element(builder, queue->arrays[i], moved),
                    behind_front(builder, queue, i, moved));
    flow_increase(flow, moved, 1);
    flow_end_while(flow, loop);
    flow_assign(flow, moved, build_integer(builder, 0));
    flow_assign(flow, queue->front, build_integer(builder, 0));
}

void queue_write_leave(Controller *controller, Unit *routine)
{
    Flow *flow = controller->flow;
    const CallQueue *queue = &routine->queue;
    unit_at(controller, routine, routine->member->name.position);
    flow->topic = routine->topic;
    controller->firing = routine->points[0].node;
    flow_place(flow, queue->leave);
    flow_pattern(flow, "End", "the call ends");
    if (routine->points[0].variable != NULL)
        flow_assign(flow, routine->points[0].variable, build_integer(controller->builder, 0));
    flow_increase(flow, queue->length, -1);
    LIST_FOR(const Ticket, ticket, queue->tickets)
        count_down(controller, *ticket);
    if (queue->front != NULL) {
        flow_increase(flow, queue->front, 1);
        close_gap(controller, routine);
    }
    flow_jump(flow, controller->scan);
    controller->firing = NULL;
}
