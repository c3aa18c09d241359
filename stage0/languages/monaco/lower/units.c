/* Declares the data of each instance, and decides what each of its members becomes. */
#include "stage0/languages/monaco/front/evaluate.h"
#include "stage0/languages/monaco/lower/translation.h"

enum {
    MAX_INLINE_WEIGHT = 48, /* about ten short statements */
    MAX_ASSERTION_ARMS = 32,
    VARIABLE_PARTS = 12, /* a variable takes as much memory as so many operands */
};

Unit *unit_of(const Controller *controller, Callee callee)
{
    return &controller->units[monaco_callee_number(callee)];
}

static const char *joined(Controller *controller, const char *first, const char *second)
{
    return arena_format(controller->arena, "%.64s_%.64s", first, second);
}

static SyntaxExpression *declare(Controller *controller, const char *hint, Value initial)
{
    Builder *builder = controller->builder;
    build_spend(builder, VARIABLE_PARTS);
    return build_name(builder, flow_variable(controller->flow, hint, initial.type,
                                             build_literal(builder, initial)));
}

SyntaxExpression *unit_variable(Controller *controller, const Unit *unit, const char *role,
                                Type type)
{
    return declare(controller, joined(controller, unit->hint, role),
                   monaco_default(controller->arena, type));
}

SyntaxExpression *unit_datum(const Controller *controller, const Unit *unit, const Datum *datum)
{
    return controller->data[unit->instance->index][datum->cell];
}

SyntaxExpression *controller_now(Controller *controller)
{
    if (controller->now == NULL)
        controller->now = declare(controller, "now", value_integer(0));
    return controller->now;
}

SyntaxParameterList unit_parameters(Flow *flow, const Formal *first, const Member *member)
{
    Formal *formals = ARENA_ARRAY(flow->builder->arena, Formal, member->formals.count + 2);
    Formal *next = formals;
    if (first != NULL)
        *next++ = *first;
    LIST_FOR(Datum *const, formal, member->formals)
        *next++ = (Formal){(*formal)->name.text, (*formal)->type};
    return flow_parameters(flow, formals);
}

void unit_reset_locals(Controller *controller, const Unit *unit)
{
    LIST_FOR(Datum *const, local, unit->member->locals)
        flow_assign(controller->flow, unit_datum(controller, unit, *local),
                    build_literal(controller->builder, unit->instance->cells[(*local)->cell]));
}

/* A function as an assertion. */

static Body rest_of(Body body)
{
    return (Body){body.items + 1, body.count - 1, 0};
}

/* Whether the code only chooses among RETURNs, by no more than `*arms` arms. */
static bool only_chooses(Body body, int *arms)
{
    if (body.count == 0)
        return false;
    const MonacoStatement *first = body.items[0];
    if (first->kind == MONACO_BLOCK)
        return only_chooses(first->body, arms);
    if (first->kind != MONACO_IF)
        return first->kind == MONACO_RETURN;
    LIST_FOR(const Arm, arm, first->arms) {
        if (--*arms < 0 || !only_chooses(arm->body, arms))
            return false;
        if (arm->condition == NULL)
            return true;
    }
    return only_chooses(rest_of(body), arms);
}

/* Such code as an expression, from the given arm of its first statement on. */
static SyntaxExpression *choice_of(Controller *controller, Unit *unit, Body body, int index)
{
    const MonacoStatement *first = body.items[0];
    if (first->kind == MONACO_RETURN)
        return translate_term(controller, unit, first->term);
    if (first->kind == MONACO_BLOCK)
        return choice_of(controller, unit, first->body, 0);
    if (index == first->arms.count)
        return choice_of(controller, unit, rest_of(body), 0);
    const Arm *arm = &first->arms.items[index];
    SyntaxExpression *then = choice_of(controller, unit, arm->body, 0);
    if (arm->condition == NULL)
        return then;
    SyntaxExpression *condition = translate_term(controller, unit, arm->condition);
    return build_if(controller->builder, condition, then,
                    choice_of(controller, unit, body, index + 1));
}

static bool fits_assertion(const Controller *controller, const Unit *unit, Body body)
{
    const Member *member = unit->member;
    int arms = MAX_ASSERTION_ARMS;
    if (member->result == TYPE_UNSET || member->locals.count > 0 || !only_chooses(body, &arms))
        return false;
    LIST_FOR(Term *const, use, member->uses)
        if (use_needs_code(controller, unit, *use))
            return false;
    return true;
}

/* A parameter's name must hide nothing that the body reads, all of which is declared by now. */
static const char *name_parameter(Controller *controller, NameSpace *names, const char *hint)
{
    for (;;) {
        const char *name = naming_fresh(controller->arena, names, NULL, hint);
        if (flow_inspect(controller->flow, build_name(controller->builder, name)).type ==
            TYPE_VALUE)
            return name;
    }
}

static void declare_assertion(Controller *controller, Unit *unit, Body body)
{
    Builder *builder = controller->builder;
    SyntaxParameterList parameters = {0};
    NameSpace names = {0};
    LIST_FOR(Datum *const, formal, unit->member->formals) {
        const char *name = name_parameter(controller, &names, (*formal)->name.text);
        controller->data[unit->instance->index][(*formal)->cell] = build_name(builder, name);
        LIST_ADD(controller->arena, parameters,
                 (SyntaxParameter){build_word(builder, name),
                                   build_word(builder, type_name((*formal)->type))});
    }
    unit->name = flow_assertion(controller->flow, unit->hint, parameters, unit->member->result,
                                choice_of(controller, unit, body, 0));
}

/* The other forms. */

/* Counts only as far as it matters, so it cannot overflow. */
static int weigh(const Controller *controller, const Unit *unit)
{
    int weight = unit->member->size + unit->member->locals.count;
    LIST_FOR(Term *const, use, unit->member->uses) {
        Elements elements = monaco_reach(unit->instance, *use);
        for (int i = elements.first; i < elements.end && weight <= MAX_INLINE_WEIGHT; i++) {
            const Unit *callee = unit_of(controller, monaco_callee(unit->instance, *use, i));
            weight += callee->form == FORM_INLINE ? callee->weight : 1;
        }
    }
    return weight;
}

static void declare_unit(Controller *controller, Unit *unit)
{
    const Member *member = unit->member;
    MonacoStatement *block = member->block;
    Body body = {&block, 1, 0};
    const char *own = member->kind == MEMBER_BINDING
                          ? joined(controller, member->slot.text, member->name.text)
                          : member->name.text;
    unit->hint = joined(controller, unit->instance->name.text, own);
    unit->topic = naming_title(controller->arena, unit->hint);
    controller->builder->position = member->name.position;
    if (fits_assertion(controller, unit, body)) {
        unit->form = FORM_ASSERTION;
        declare_assertion(controller, unit, body);
        return;
    }

    SyntaxExpression **data = controller->data[unit->instance->index];
    DatumList lists[] = {member->formals, member->locals};
    for (int i = 0; i < COUNT_OF(lists); i++)
        LIST_FOR(Datum *const, datum, lists[i])
            data[(*datum)->cell] =
                unit_variable(controller, unit, (*datum)->name.text, (*datum)->type);
    if (member->result != TYPE_UNSET)
        unit->result = unit_variable(controller, unit, "result", member->result);
    if (member->kind == MEMBER_ROUTINE) {
        unit->form = FORM_ROUTINE;
        unit->points = ARENA_ARRAY(controller->arena, Point, member->numbers);
        queue_declare(controller, unit);
    } else {
        unit->weight = weigh(controller, unit);
        unit->form = unit->weight <= MAX_INLINE_WEIGHT ? FORM_INLINE : FORM_SUBROUTINE;
    }
}

/* A parameter is a constant. */
static void declare_data(Controller *controller, const Instance *instance)
{
    Builder *builder = controller->builder;
    SyntaxExpression **data =
        ARENA_ARRAY(controller->arena, SyntaxExpression *, instance->component->cells.count);
    controller->data[instance->index] = data;
    LIST_FOR(Datum *const, each, instance->component->data) {
        const Datum *datum = *each;
        const char *hint = joined(controller, instance->name.text, datum->name.text);
        Value value = instance->cells[datum->cell];
        builder->position = datum->name.position;
        if (datum->kind == DATUM_PARAMETER)
            data[datum->cell] =
                build_name(builder, build_constant(builder, hint, build_literal(builder, value)));
        else
            data[datum->cell] = declare(controller, hint, value);
    }
}

void units_declare(Controller *controller)
{
    const System *system = controller->system;
    controller->data = ARENA_ARRAY(controller->arena, SyntaxExpression **, system->instances.count);
    LIST_FOR(Instance *const, instance, system->scan)
        declare_data(controller, *instance);
    LIST_FOR(const Callee, callee, system->callees) {
        Unit *unit = unit_of(controller, *callee);
        unit->instance = callee->instance;
        unit->member = callee->member;
        if (unit->form != FORM_NATIVE && !controller->builder->failed)
            declare_unit(controller, unit);
    }
}
