/* Calls, in each of a callee's forms. Only short bodies are copied, so the lowered program grows no
 * faster than the tree of instances. */
#include "stage0/languages/monaco/lower/translation.h"

static void write_body(Controller *controller, Unit *unit)
{
    Flow *flow = controller->flow;
    Position position = controller->builder->position;
    const char *topic = flow->topic;
    flow->topic = unit->topic;
    unit->done = flow_label(flow);
    unit_reset_locals(controller, unit);
    translate_statement(controller, unit, NULL, unit->member->block);
    flow_place(flow, unit->done);
    flow->topic = topic;
    controller->builder->position = position;
}

static void call_subroutine(Controller *controller, Unit *callee)
{
    Flow *flow = controller->flow;
    if (callee->entry == NULL) {
        callee->entry = flow_label(flow);
        callee->back = unit_variable(controller, callee, "back", TYPE_INTEGER);
    }
    Label after = flow_label(flow);
    int number = flow_add_point(flow, &callee->returns, after);
    flow_assign(flow, callee->back, build_integer(controller->builder, number));
    flow_jump(flow, callee->entry);
    flow_place(flow, after);
}

/* Callers come first, so that each subroutine is known to be needed before its turn. */
void calls_write_subroutines(Controller *controller)
{
    Flow *flow = controller->flow;
    for (int i = controller->system->callees.count - 1; i >= 0; i--) {
        Unit *unit = unit_of(controller, controller->system->callees.items[i]);
        if (unit->entry == NULL || controller->builder->failed)
            continue;
        flow->topic = unit->topic;
        unit_at(controller, unit, unit->member->name.position);
        flow_place(flow, unit->entry);
        write_body(controller, unit);
        flow_jump_to_point(flow, &unit->returns, unit->back);
    }
}

/* The step ends here, so that the action is emitted before any later fault. */
static void call_native_action(Controller *controller, Unit *callee, SyntaxExpressionList arguments)
{
    SyntaxExpressionList all = EXPRESSIONS(controller->builder, controller_now(controller));
    for (int i = 0; i < arguments.count; i++)
        LIST_ADD(controller->arena, all, arguments.items[i]);
    flow_call(controller->flow, callee->name, all);
    flow_pause(controller->flow);
}

SyntaxExpression *call_unit(Controller *controller, Unit *callee, SyntaxExpressionList arguments)
{
    Builder *builder = controller->builder;
    if (callee->form == FORM_ROUTINE) {
        queue_join(controller, callee, arguments);
        return NULL;
    }
    if (callee->form == FORM_NATIVE && callee->member->kind == MEMBER_ACTION) {
        call_native_action(controller, callee, arguments);
        return NULL;
    }
    if (callee->form == FORM_NATIVE || callee->form == FORM_ASSERTION)
        return arguments.count == 0 ? build_name(builder, callee->name)
                                    : build_query(builder, callee->name, arguments);

    for (int i = 0; i < arguments.count; i++)
        flow_assign(controller->flow,
                    unit_datum(controller, callee, callee->member->formals.items[i]),
                    arguments.items[i]);
    if (builder->failed)
        return callee->result;
    if (callee->form == FORM_INLINE)
        write_body(controller, callee);
    else
        call_subroutine(controller, callee);
    return callee->result;
}

/* A call in the source, on its way to one callee or to one of several. */
typedef struct {
    const Term *use;
    SyntaxExpressionList arguments;
    SyntaxExpression *index;  /* NULL if the callee is known */
    SyntaxExpression *ticket; /* for a routine */
    SyntaxExpression *value;  /* where a function's goes, if the call needs code */
} CallSite;

static SyntaxExpression *call_element(Controller *controller, Unit *unit, const CallSite *site,
                                      int element)
{
    Builder *builder = controller->builder;
    Unit *callee = unit_of(controller, monaco_callee(unit->instance, site->use, element));
    unit_at(controller, unit, site->use->position);
    SyntaxExpression *value = call_unit(controller, callee, site->arguments);
    if (site->ticket != NULL) {
        Ticket ticket = {.variable = site->ticket, .waiter = controller->firing};
        if (site->index != NULL)
            ticket.applies =
                build_binary(builder, site->index, OPERATOR_EQUAL, build_integer(builder, element));
        LIST_ADD(controller->arena, callee->queue.tickets, ticket);
        flow_assign(controller->flow, site->ticket, callee->queue.length);
    }
    if (site->value == NULL)
        return value;
    flow_assign(controller->flow, site->value, value);
    return site->value;
}

static void choose_element(Controller *controller, Unit *unit, CallSite *site)
{
    Flow *flow = controller->flow;
    const Term *use = site->use;
    for (int i = 0; i < site->arguments.count; i++)
        site->arguments.items[i] =
            keep_value(controller, unit, site->arguments.items[i], use->operands.items[i]->type);
    LabelList cases = {0};
    for (int i = 0; i < use->place->part->count && !controller->builder->failed; i++)
        LIST_ADD(controller->arena, cases, flow_label(flow));
    Label end = flow_label(flow);
    flow_jump_table(flow, site->index, 0, cases);
    for (int i = 0; i < cases.count && !controller->builder->failed; i++) {
        flow_place(flow, cases.items[i]);
        call_element(controller, unit, site, i);
        flow_jump(flow, end);
    }
    flow_place(flow, end);
}

SyntaxExpression *call_use(Controller *controller, Unit *unit, const Term *use,
                           SyntaxExpression *ticket)
{
    Elements elements = monaco_reach(unit->instance, use);
    CallSite site = {.use = use, .ticket = ticket};
    if (!elements.is_known)
        site.index = translate_index(controller, unit, use->place, use->place->part->count);
    site.arguments = translate_terms(controller, unit, use->operands);
    if (use->type != TYPE_UNSET && use_needs_code(controller, unit, use))
        site.value = unit_variable(controller, unit, use->name, use->type);
    if (elements.is_known)
        return call_element(controller, unit, &site, elements.first);
    choose_element(controller, unit, &site);
    return site.value;
}
