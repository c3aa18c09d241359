/* Statements, but for those at which a thread rests or forks: threads.c has them. */
#include "stage0/languages/monaco/lower/translation.h"

/* The value of a term, with the builder back at the statement that holds it. */
static SyntaxExpression *value_of(Controller *controller, Unit *unit, const Term *term)
{
    Position position = controller->builder->position;
    SyntaxExpression *value = translate_term(controller, unit, term);
    controller->builder->position = position;
    return value;
}

static void translate_assignment(Controller *controller, Unit *unit,
                                 const MonacoStatement *statement)
{
    SyntaxExpression *place = translate_place(controller, unit, statement->target);
    unit_at(controller, unit, statement->position);
    flow_assign(controller->flow, place, value_of(controller, unit, statement->term));
    scan_tree_wake_readers(controller, unit, statement->target->datum);
}

static void translate_if(Controller *controller, Unit *unit, const Thread *thread, ArmList arms)
{
    Flow *flow = controller->flow;
    Label end = flow_label(flow);
    LIST_FOR(const Arm, arm, arms) {
        Label next = flow_label(flow);
        unit_at(controller, unit, arm->position);
        if (arm->condition != NULL) {
            SyntaxExpression *condition = value_of(controller, unit, arm->condition);
            flow_pattern(flow, "If", arm == arms.items ? "IF" : "ELSIF");
            flow_test(flow, condition, NULL, next);
        }
        translate_body(controller, unit, thread, arm->body);
        flow_jump(flow, end);
        flow_place(flow, next);
    }
    flow_place(flow, end);
}

static void translate_for(Controller *controller, Unit *unit, const MonacoStatement *statement)
{
    SyntaxExpression **counter =
        &controller->data[unit->instance->index][statement->counter->index];
    if (*counter == NULL)
        *counter = unit_declare_local(controller, unit, statement->counter);
    Term *terms[] = {statement->term, statement->last};
    SyntaxExpressionList bounds = translate_terms(controller, unit, (TermList){terms, 2, 0});
    unit_at(controller, unit, statement->position);
    CounterLoop loop = flow_for(controller->flow, *counter, bounds.items[0], bounds.items[1]);
    translate_body(controller, unit, NULL, statement->body);
    flow_end_for(controller->flow, loop);
}

static void translate_while(Controller *controller, Unit *unit, const Thread *thread,
                            const MonacoStatement *statement)
{
    Flow *flow = controller->flow;
    Loop loop = {.again = flow_mark(flow), .end = flow_label(flow)};
    SyntaxExpression *condition = value_of(controller, unit, statement->term);
    flow_pattern(flow, "While", "WHILE");
    flow_test(flow, condition, NULL, loop.end);
    translate_body(controller, unit, thread, statement->body);
    flow_end_while(flow, loop);
}

void translate_statement(Controller *controller, Unit *unit, const Thread *thread,
                         const MonacoStatement *statement)
{
    Flow *flow = controller->flow;
    unit_at(controller, unit, statement->position);
    switch (statement->kind) {
    case MONACO_ASSIGN:
        translate_assignment(controller, unit, statement);
        break;
    case MONACO_INVOKE:
    case MONACO_WAIT:
        if (statement->rests)
            thread_rest(controller, unit, thread, statement);
        else
            call_use(controller, unit, statement->term, NULL);
        break;
    case MONACO_RETURN:
        if (statement->term != NULL)
            flow_assign(flow, unit->result, value_of(controller, unit, statement->term));
        flow_jump(flow, unit->done);
        break;
    case MONACO_BLOCK:
        if (statement->rests && statement->arms.count > 0)
            thread_watch(controller, unit, thread, statement);
        else /* any handlers can never start */
            translate_body(controller, unit, thread, statement->body);
        break;
    case MONACO_IF:
        translate_if(controller, unit, thread, statement->arms);
        break;
    case MONACO_FOR:
        translate_for(controller, unit, statement);
        break;
    case MONACO_WHILE:
        translate_while(controller, unit, thread, statement);
        break;
    case MONACO_PARALLEL:
        thread_fork(controller, unit, thread, statement);
        break;
    }
}

void translate_body(Controller *controller, Unit *unit, const Thread *thread, Body body)
{
    for (int i = 0; i < body.count && !controller->builder->failed; i++)
        translate_statement(controller, unit, thread, body.items[i]);
}
