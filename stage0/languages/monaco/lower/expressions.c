/* Terms. Most become one expression. One that checks an index, or calls a function with statements
 * of its own, becomes code, which keeps the order of evaluation, and so which fault comes first. */
#include "stage0/languages/monaco/front/evaluate.h"
#include "stage0/languages/monaco/lower/translation.h"

bool use_needs_code(const Controller *controller, const Unit *unit, const Term *use)
{
    Elements elements = monaco_reach(unit->instance, use);
    if (!elements.is_known)
        return true;
    MonacoForm form = unit_of(controller, monaco_callee(unit->instance, use, elements.first))->form;
    return form != FORM_ASSERTION && form != FORM_NATIVE;
}

static bool is_use(const Term *term)
{
    return term->kind == MONACO_CALL ||
           (term->kind == MONACO_NAME && term->datum->kind == DATUM_INPUT);
}

static bool has_fixed_index(const Unit *unit, const Term *place, int *element)
{
    return monaco_fixed_index(place->index, unit->instance->cells, place->datum->count, element);
}

bool term_needs_code(const Controller *controller, const Unit *unit, const Term *term)
{
    int element = 0;
    if (!term->may_need_code)
        return false;
    if (term->index != NULL)
        return !has_fixed_index(unit, term, &element);
    if (is_use(term) && use_needs_code(controller, unit, term))
        return true;
    LIST_FOR(Term *const, operand, term->operands)
        if (term_needs_code(controller, unit, *operand))
            return true;
    return false;
}

SyntaxExpression *keep_value(Controller *controller, const Unit *unit, SyntaxExpression *value,
                             Type type)
{
    /* An assertion without parameters is a name too, but one that can fault. */
    if (value->height == 1 && flow_inspect(controller->flow, value).is_pure)
        return value;
    SyntaxExpression *kept = unit_variable(controller, unit, "operand", type);
    flow_assign(controller->flow, kept, value);
    return kept;
}

SyntaxExpressionList translate_terms(Controller *controller, Unit *unit, TermList terms)
{
    int last_with_code = terms.count - 1;
    while (last_with_code > 0 && !term_needs_code(controller, unit, terms.items[last_with_code]))
        last_with_code--;
    SyntaxExpressionList values = {0};
    for (int i = 0; i < terms.count; i++) {
        SyntaxExpression *value = translate_term(controller, unit, terms.items[i]);
        if (i < last_with_code)
            value = keep_value(controller, unit, value, terms.items[i]->type);
        LIST_ADD(controller->arena, values, value);
    }
    return values;
}

/* AND or OR, where the right side's code may run only if it is needed. */
static SyntaxExpression *short_circuit(Controller *controller, Unit *unit, const Term *term)
{
    Flow *flow = controller->flow;
    SyntaxExpression *holds = unit_variable(controller, unit, "holds", TYPE_BOOLEAN);
    flow_assign(flow, holds, translate_term(controller, unit, term->operands.items[0]));
    Choice choice = flow_if(
        flow, term->operation == OPERATOR_AND ? holds : build_not(controller->builder, holds));
    flow_assign(flow, holds, translate_term(controller, unit, term->operands.items[1]));
    flow_end_if(flow, choice);
    return holds;
}

static SyntaxExpression *translate_operation(Controller *controller, Unit *unit, const Term *term)
{
    bool is_logical = term->operation == OPERATOR_AND || term->operation == OPERATOR_OR;
    if (is_logical && term_needs_code(controller, unit, term->operands.items[1]))
        return short_circuit(controller, unit, term);
    SyntaxExpressionList operands = translate_terms(controller, unit, term->operands);
    Position statement = controller->builder->position;
    unit_at(controller, unit, term->position);
    Position own = controller->builder->position;
    controller->builder->position = statement;
    return syntax_operation(controller->arena, own, term->operation, operands);
}

SyntaxExpression *translate_index(Controller *controller, Unit *unit, const Term *place, int count)
{
    Builder *builder = controller->builder;
    SyntaxExpression *index = unit_variable(controller, unit, "index", TYPE_INTEGER);
    flow_assign(controller->flow, index, translate_term(controller, unit, place->index));
    unit_at(controller, unit, place->position);
    SyntaxExpression *is_in_range = build_binary(
        builder, build_binary(builder, index, OPERATOR_GREATER_EQUAL, build_integer(builder, 0)),
        OPERATOR_AND, build_binary(builder, index, OPERATOR_LESS, build_integer(builder, count)));
    const char *before =
        arena_format(controller->arena, "%s: this is %.64s[", fault_name(FAULT_INDEX), place->name);
    const char *after =
        arena_format(controller->arena, "], but the elements count from 0 to %d", count - 1);
    SyntaxExpressionList pieces =
        EXPRESSIONS(builder, build_string(builder, before),
                    build_unary(builder, OPERATOR_TEXT, index), build_string(builder, after));
    flow_require(controller->flow, is_in_range, build_join(builder, OPERATOR_ADD, pieces));
    return index;
}

SyntaxExpression *translate_place(Controller *controller, Unit *unit, const Term *place)
{
    SyntaxExpression *name = unit_datum(controller, unit, place->datum);
    if (place->index == NULL)
        return name;
    int element = 0;
    SyntaxExpression *index = has_fixed_index(unit, place, &element)
                                  ? build_integer(controller->builder, element)
                                  : translate_index(controller, unit, place, place->datum->count);
    return build_element(controller->builder, name->name, index);
}

SyntaxExpression *translate_term(Controller *controller, Unit *unit, const Term *term)
{
    if (is_use(term))
        return call_use(controller, unit, term, NULL);
    switch (term->kind) {
    case MONACO_LITERAL:
        return syntax_literal(controller->arena, term->position, term->value);
    case MONACO_NAME:
        return translate_place(controller, unit, term);
    case MONACO_NOW:
        return controller_now(controller);
    case MONACO_TIMEOUT:
        return timeout_test(controller, unit, term);
    default:
        return translate_operation(controller, unit, term);
    }
}
