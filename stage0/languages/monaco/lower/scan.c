/* The scan of one routine, as a tree of choices. It looks only at the places where threads rest, so
 * a routine with no call costs one event. */
#include "stage0/languages/monaco/lower/translation.h"

typedef LIST(const MonacoStatement *) Stops;

typedef struct {
    Controller *controller;
    Unit *unit;
} Scan;

/* Lists where the code's thread can be: at a WAIT, a call or a PARALLEL, or somewhere in a block
 * that has handlers. Each holds the numbers from its own up to the next one's. */
static void find_stops(Arena *arena, Body body, Stops *stops)
{
    LIST_FOR(MonacoStatement *const, each, body) {
        const MonacoStatement *statement = *each;
        if (!statement->rests)
            continue;
        if (statement->kind == MONACO_IF) {
            LIST_FOR(const Arm, arm, statement->arms)
                find_stops(arena, arm->body, stops);
        } else if (statement->kind == MONACO_WHILE ||
                   (statement->kind == MONACO_BLOCK && statement->arms.count == 0)) {
            find_stops(arena, statement->body, stops);
        } else {
            LIST_ADD(arena, *stops, statement);
        }
    }
}

static SyntaxExpression *compare(Scan scan, SyntaxExpression *variable, Operator operation,
                                 int number)
{
    Builder *builder = scan.controller->builder;
    return build_binary(builder, variable, operation, build_integer(builder, number));
}

/* Starts the transition at `number` if the condition holds, and else goes on. */
static void offer(Scan scan, SyntaxExpression *condition, int number, const char *construct,
                  const char *pattern)
{
    Controller *controller = scan.controller;
    flow_pattern(controller->flow, arena_format(controller->arena, "%s%.0d", construct, number),
                 pattern);
    flow_test(controller->flow, condition, point_start(controller, scan.unit, number), NULL);
}

static SyntaxExpression *condition_at(Scan scan, const Term *condition, Position position)
{
    unit_at(scan.controller, scan.unit, position);
    SyntaxExpression *value = translate_term(scan.controller, scan.unit, condition);
    unit_at(scan.controller, scan.unit, position);
    return value;
}

static void scan_stops(Scan scan, SyntaxExpression *at, Stops stops, Label none);

static void scan_body(Scan scan, SyntaxExpression *at, Body body, Label none)
{
    Stops stops = {0};
    find_stops(scan.controller->arena, body, &stops);
    scan_stops(scan, at, stops, none);
}

/* While a handler runs, all the rest of its block stands still. */
static void scan_block(Scan scan, SyntaxExpression *at, const MonacoStatement *block, Label none)
{
    Flow *flow = scan.controller->flow;
    if (handlers_rest(block)) {
        SyntaxExpression *handler_at =
            point_variable(scan.controller, scan.unit, block->number, "handler");
        Stops stops = {0};
        LIST_FOR(const Arm, handler, block->arms)
            find_stops(scan.controller->arena, handler->body, &stops);
        Label watching = flow_label(flow);
        flow_pattern(flow, "Handling", "whether a handler of the block runs");
        flow_test(flow, compare(scan, handler_at, OPERATOR_GREATER, 0), NULL, watching);
        scan_stops(scan, handler_at, stops, none);
        flow_place(flow, watching);
    }
    LIST_FOR(const Arm, handler, block->arms)
        offer(scan, condition_at(scan, handler->condition, handler->position), handler->number,
              "On", "ON");
    scan_body(scan, at, block->body, none);
}

typedef struct {
    Scan scan;
    const Arm *arms;
} Branches;

static void scan_branches(void *client, int first, int end)
{
    const Branches *branches = client;
    Scan scan = branches->scan;
    Flow *flow = scan.controller->flow;
    for (const Arm *branch = &branches->arms[first]; branch < &branches->arms[end]; branch++) {
        if (!branch->rests)
            continue;
        SyntaxExpression *at = point_variable(scan.controller, scan.unit, branch->number, "branch");
        Label next = flow_label(flow);
        unit_at(scan.controller, scan.unit, branch->position);
        flow_pattern(flow, "Branch", "whether the branch still runs");
        flow_test(flow, compare(scan, at, OPERATOR_GREATER, 0), NULL, next);
        scan_body(scan, at, branch->body, next);
        flow_place(flow, next);
    }
}

static void scan_stop(Scan scan, SyntaxExpression *at, const MonacoStatement *stop, Label none)
{
    unit_at(scan.controller, scan.unit, stop->position);
    if (stop->kind == MONACO_BLOCK) {
        scan_block(scan, at, stop, none);
    } else if (stop->kind == MONACO_PARALLEL) {
        scan_tree_write(scan.controller, scan.unit->points[stop->number].node, stop->arms.count,
                        scan_branches, &(Branches){scan, stop->arms.items});
        flow_jump(scan.controller->flow, none);
    } else if (stop->kind == MONACO_WAIT) {
        offer(scan, condition_at(scan, stop->term, stop->position), stop->number, "Wait", "WAIT");
        flow_jump(scan.controller->flow, none);
    } else {
        SyntaxExpression *ticket =
            point_variable(scan.controller, scan.unit, stop->number, "ticket");
        offer(scan, compare(scan, ticket, OPERATOR_EQUAL, 0), stop->number, "Call",
              "whether the call has ended");
        flow_jump(scan.controller->flow, none);
    }
}

/* The thread is at one of the stops: halves them until it is known at which. */
static void scan_stops(Scan scan, SyntaxExpression *at, Stops stops, Label none)
{
    if (stops.count == 0 || scan.controller->builder->failed)
        return;
    if (stops.count == 1) {
        scan_stop(scan, at, stops.items[0], none);
        return;
    }
    Flow *flow = scan.controller->flow;
    int half = stops.count / 2;
    Label later = flow_label(flow);
    unit_at(scan.controller, scan.unit, stops.items[half]->position);
    flow_pattern(flow, "Where", "whether the thread rests before this");
    flow_test(flow, compare(scan, at, OPERATOR_LESS, stops.items[half]->number), NULL, later);
    scan_stops(scan, at, (Stops){stops.items, half, 0}, none);
    flow_place(flow, later);
    scan_stops(scan, at, (Stops){stops.items + half, stops.count - half, 0}, none);
}

void scan_routine(Controller *controller, Unit *routine, Label none)
{
    Scan scan = {controller, routine};
    Flow *flow = controller->flow;
    MonacoStatement *block = routine->member->block;
    unit_at(controller, routine, routine->member->name.position);
    flow_pattern(flow, "Scan", "whether the routine has a call");
    flow_test(flow, compare(scan, routine->queue.length, OPERATOR_GREATER, 0), NULL, none);
    if (!block->rests) {
        flow_jump(flow, point_start(controller, routine, 0));
        return;
    }
    SyntaxExpression *at = point_variable(controller, routine, 0, "at");
    offer(scan, compare(scan, at, OPERATOR_EQUAL, 0), 0, "Idle", "whether it is idle");
    scan_body(scan, at, (Body){&block, 1, 0}, none);
}
