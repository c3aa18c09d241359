/* TIMEOUT(d) compares the clock with the time at which its timer started. A clock never repeats a
 * value, though. So in a program that needs none otherwise, a timer with a fixed `d` counts down to
 * 0 instead, and the program may have few enough states to be verified. */
#include "stage0/languages/monaco/front/evaluate.h"
#include "stage0/languages/monaco/lower/translation.h"

static bool counts_down(const Controller *controller, const Unit *unit, const Term *timeout)
{
    int64_t time = 0;
    return !controller->needs_clock &&
           monaco_fixed_integer(timeout->operands.items[0], unit->instance->cells, &time);
}

static SyntaxExpression *timer_of(Controller *controller, Unit *unit, const Term *timeout)
{
    if (!counts_down(controller, unit, timeout))
        return point_variable(controller, unit, timeout->number, "since");
    bool is_new = unit->points[timeout->number].variable == NULL;
    SyntaxExpression *left = point_variable(controller, unit, timeout->number, "left");
    if (is_new)
        LIST_ADD(controller->arena, controller->countdowns, left);
    return left;
}

void timeouts_start(Controller *controller, Unit *unit, TermList timeouts)
{
    LIST_FOR(Term *const, each, timeouts) {
        const Term *timeout = *each;
        SyntaxExpression *timer = timer_of(controller, unit, timeout);
        flow_assign(controller->flow, timer,
                    counts_down(controller, unit, timeout)
                        ? translate_term(controller, unit, timeout->operands.items[0])
                        : controller_now(controller));
    }
}

SyntaxExpression *timeout_test(Controller *controller, Unit *unit, const Term *timeout)
{
    Builder *builder = controller->builder;
    SyntaxExpression *timer = timer_of(controller, unit, timeout);
    if (counts_down(controller, unit, timeout))
        return build_binary(builder, timer, OPERATOR_LESS_EQUAL, build_integer(builder, 0));
    SyntaxExpression *passed =
        build_binary(builder, controller_now(controller), OPERATOR_SUBTRACT, timer);
    return build_binary(builder, passed, OPERATOR_GREATER_EQUAL,
                        translate_term(controller, unit, timeout->operands.items[0]));
}

void timeouts_advance(Controller *controller)
{
    Builder *builder = controller->builder;
    SyntaxExpression *cycle = controller->cycle;
    if (controller->now != NULL)
        flow_assign(controller->flow, controller->now,
                    build_binary(builder, controller->now, OPERATOR_ADD, cycle));
    LIST_FOR(SyntaxExpression *, left, controller->countdowns)
        flow_assign(controller->flow, *left,
                    build_if(builder, build_binary(builder, *left, OPERATOR_GREATER, cycle),
                             build_binary(builder, *left, OPERATOR_SUBTRACT, cycle),
                             build_integer(builder, 0)));
}
