/* Declares the data of each instance, and decides what each of its members becomes. */
#include <inttypes.h>

#include "stage0/front/load/lowered.h"
#include "stage0/languages/monaco/front/evaluate.h"
#include "stage0/languages/monaco/lower/translation.h"

enum {
    MAX_INLINE_WEIGHT = 48, /* about ten short statements */
    MAX_ASSERTION_ARMS = 32,
    MAX_UNROLLED_ELEMENTS = 8,
    VARIABLE_PARTS = 12, /* a variable takes as much memory as so many operands */
};

Unit *unit_of(const Controller *controller, Callee callee)
{
    return &controller->units[monaco_callee_number(callee)];
}

void unit_at(Controller *controller, const Unit *unit, Position position)
{
    int *file = &controller->files[unit->instance->index].plain;
    if (*file == 0)
        *file = lowered_add_context(
            controller->builder->diagnostics, position.file,
            arena_format(controller->arena, "in '%s'", unit->instance->name.text));
    position.file = *file;
    controller->builder->position = position;
}

void unit_at_limit(Controller *controller, const Unit *unit)
{
    Position *position = &controller->builder->position;
    int *file = &controller->files[unit->instance->index].unsettled;
    if (*file == 0)
        *file = lowered_add_context(
            controller->builder->diagnostics, position->file,
            arena_format(controller->arena,
                         "as SETUP's LIMIT of %" PRId64
                         " transitions is spent and one more is due in '%s'",
                         controller->system->monaco->limit, unit->instance->name.text));
    position->file = *file;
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
                   fold_default(controller->arena, type));
}

SyntaxExpression *unit_datum(const Controller *controller, const Unit *unit, const Datum *datum)
{
    return controller->data[unit->instance->index][datum->index];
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

static bool is_same_value(Value first, Value second)
{
    if (first.type == TYPE_STRING)
        return first.string == second.string;
    return first.integer == second.integer; /* of a Real, its bits */
}

/* The elements at the end of an array mostly start alike, and a loop sets those. */
static void reset_array(Controller *controller, const Unit *unit, const Datum *array)
{
    Builder *builder = controller->builder;
    const char *name = unit_datum(controller, unit, array)->name;
    const Value *values = &unit->instance->cells[array->cell];
    int last = array->count - 1, listed = last;
    while (listed > 0 && is_same_value(values[listed - 1], values[last]))
        listed--;
    if (array->count - listed <= MAX_UNROLLED_ELEMENTS)
        listed = array->count;
    for (int i = 0; i < listed && !builder->failed; i++)
        flow_assign(controller->flow, build_element(builder, name, build_integer(builder, i)),
                    build_literal(builder, values[i]));
    if (listed == array->count)
        return;
    SyntaxExpression *index = unit_variable(controller, unit, "element", TYPE_INTEGER);
    CounterLoop loop = flow_for(controller->flow, index, build_integer(builder, listed),
                                build_integer(builder, last));
    flow_assign(controller->flow, build_element(builder, name, index),
                build_literal(builder, values[last]));
    flow_end_for(controller->flow, loop);
}

void unit_reset_locals(Controller *controller, const Unit *unit)
{
    LIST_FOR(Datum *const, local, unit->member->locals) {
        if ((*local)->is_array)
            reset_array(controller, unit, *local);
        else
            flow_assign(controller->flow, unit_datum(controller, unit, *local),
                        build_literal(controller->builder, unit->instance->cells[(*local)->cell]));
    }
}

/* An array with the first `count` of `values` in it. */
static SyntaxExpression *declare_array(Controller *controller, const char *hint, const Datum *array,
                                       const Value *values, int count)
{
    Builder *builder = controller->builder;
    SyntaxExpressionList initial = {0};
    for (int i = 0; i < count && build_spend(builder, 1); i++)
        LIST_ADD(controller->arena, initial, build_literal(builder, values[i]));
    return build_name(builder, flow_array(controller->flow, hint, array->type, initial));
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
    LIST_FOR(Term *const, read, member->reads)
        if (term_needs_code(controller, unit, *read))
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
        controller->data[unit->instance->index][(*formal)->index] = build_name(builder, name);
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
    int weight = unit->member->size;
    LIST_FOR(Datum *const, local, unit->member->locals)
        weight += (*local)->count;
    LIST_FOR(Term *const, use, unit->member->uses) {
        Elements elements = monaco_reach(unit->instance, *use);
        for (int i = elements.first; i < elements.end && weight <= MAX_INLINE_WEIGHT; i++) {
            const Unit *callee = unit_of(controller, monaco_callee(unit->instance, *use, i));
            weight += callee->form == FORM_INLINE ? callee->weight : 1;
        }
    }
    return weight;
}

SyntaxExpression *unit_declare_local(Controller *controller, const Unit *unit, const Datum *datum)
{
    const char *name = datum->name.text;
    SyntaxExpression *variable =
        datum->is_array
            ? declare_array(controller, joined(controller, unit->hint, name), datum, NULL, 0)
            : unit_variable(controller, unit, name, datum->type);
    flow_show_as(controller->flow, variable->name, name);
    return variable;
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
    unit_at(controller, unit, member->name.position);
    if (fits_assertion(controller, unit, body)) {
        unit->form = FORM_ASSERTION;
        declare_assertion(controller, unit, body);
        return;
    }

    SyntaxExpression **data = controller->data[unit->instance->index];
    DatumList lists[] = {member->formals, member->locals};
    for (int i = 0; i < COUNT_OF(lists); i++)
        LIST_FOR(Datum *const, datum, lists[i])
            data[(*datum)->index] = unit_declare_local(controller, unit, *datum);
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

/* A parameter is a constant, unless it is an array. */
static void declare_data(Controller *controller, const Instance *instance)
{
    Builder *builder = controller->builder;
    SyntaxExpression **data =
        ARENA_ARRAY(controller->arena, SyntaxExpression *, instance->component->all_data.count);
    controller->data[instance->index] = data;
    LIST_FOR(Datum *const, each, instance->component->data) {
        const Datum *datum = *each;
        const char *hint = joined(controller, instance->name.text, datum->name.text);
        Value value = instance->cells[datum->cell];
        builder->position = datum->name.position;
        if (datum->is_array)
            data[datum->index] =
                declare_array(controller, hint, datum, &instance->cells[datum->cell], datum->count);
        else if (datum->kind == DATUM_PARAMETER)
            data[datum->index] =
                build_name(builder, build_constant(builder, hint, build_literal(builder, value)));
        else
            data[datum->index] = declare(controller, hint, value);
        if (datum->is_array || datum->kind != DATUM_PARAMETER)
            flow_show_as(controller->flow, data[datum->index]->name, datum->name.text);
    }
}

void units_declare(Controller *controller)
{
    const System *system = controller->system;
    controller->data = ARENA_ARRAY(controller->arena, SyntaxExpression **, system->instances.count);
    LIST_FOR(Instance *const, instance, system->scan) {
        declare_data(controller, *instance);
        LIST_FOR(Member *const, member, (*instance)->component->members)
            if ((*member)->kind == MEMBER_ROUTINE)
                LIST_ADD(controller->arena, controller->routines,
                         unit_of(controller, (Callee){*instance, *member}));
    }
    LIST_FOR(const Callee, callee, system->callees) {
        Unit *unit = unit_of(controller, *callee);
        unit->instance = callee->instance;
        unit->member = callee->member;
        if (unit->form != FORM_NATIVE && !controller->builder->failed)
            declare_unit(controller, unit);
    }
}
