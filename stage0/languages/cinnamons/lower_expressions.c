/* lower_expressions.c - rewrites the user's expressions over the lowered program's variables.
 *
 * The lowering knows more types than the source shows: those of inlined arguments, and those that
 * it infers. Where they do not fit, it hides them again, so the mistake is a fault of the run, if
 * that gets there, and never an error in a program that the user did not write. */
#include "stage0/languages/cinnamons/lowering.h"

void cnp_move_to(const Expansion *expansion, Position position)
{
    NetworkLowering *lowering = expansion->lowering;
    if (!expansion->routine->is_built_in) /* which belongs to the step that uses it */
        lowering->anchor = position;
    lowering->builder->position = lowering->anchor;
}

/* A fault points at its operator if that is on the first line of its statement. */
static void point_at(const Expansion *expansion, const SyntaxExpression *expression)
{
    NetworkLowering *lowering = expansion->lowering;
    bool is_near =
        !expansion->routine->is_built_in && expression->position.line == lowering->anchor.line;
    lowering->builder->position = is_near ? expression->position : lowering->anchor;
}

TypedExpression cnp_literal(NetworkLowering *lowering, Value value)
{
    return (TypedExpression){build_literal(lowering->builder, value), .type = value.type};
}

static SyntaxExpression *hide_type(NetworkLowering *lowering, SyntaxExpression *expression)
{
    Builder *builder = lowering->builder;
    if (lowering->untyped == NULL) {
        SyntaxParameterList parameters = PARAMETERS(lowering->flow, {"value", TYPE_VALUE});
        lowering->untyped = flow_assertion(lowering->flow, "untyped", parameters, TYPE_VALUE,
                                           build_name(builder, parameters.items[0].name.text));
    }
    return build_query(builder, lowering->untyped, EXPRESSIONS(builder, expression));
}

SyntaxExpression *cnp_fit(NetworkLowering *lowering, TypedExpression operand, Type place)
{
    return type_fits(operand.type, place) ? operand.expression
                                          : hide_type(lowering, operand.expression);
}

static TypedExpression bound_operand(const Expansion *expansion, const Slot *slot)
{
    Builder *builder = expansion->lowering->builder;
    TypedExpression operand = expansion->bindings[slot - expansion->routine->slots.items];
    SyntaxExpression *moved = ARENA_NEW(builder->arena, SyntaxExpression);
    *moved = *operand.expression;
    moved->position = builder->position;
    operand.expression = moved;
    if (operand.slot != NULL) /* it may have been widened since it was bound */
        operand.type = operand.slot->type;
    return operand;
}

static TypedExpression lower_name(const Expansion *expansion, const SyntaxExpression *expression)
{
    NetworkLowering *lowering = expansion->lowering;
    Slot *slot = routine_slot(expansion->routine, expression->name);
    if (slot != NULL)
        return expansion->bindings != NULL ? bound_operand(expansion, slot)
                                           : cnp_variable(lowering, expansion->routine, slot);
    const Global *global = network_global(lowering->network, expression->name);
    const char *name = lowering->global_names[global - lowering->network->globals.items];
    if (expression->kind == SYNTAX_NAME) /* `len` takes an array as it does a string */
        return (TypedExpression){build_name(lowering->builder, name),
                                 .type = global->kind == GLOBAL_ARRAY ? TYPE_STRING : global->type};
    TypedExpression index = cnp_expression(expansion, expression->operands.items[0]);
    point_at(expansion, expression);
    return (TypedExpression){
        build_element(lowering->builder, name, cnp_fit(lowering, index, TYPE_INTEGER)),
        .type = global->type};
}

static Operator operator_of(const SyntaxExpression *expression)
{
    return expression->kind == SYNTAX_OPERATION ? expression->operation
                                                : (Operator)operator_named(expression->name);
}

/* Whether this is `type(x) = "T"` for a variable that is known to be of another type. */
static bool is_false_type_test(const Expansion *expansion, const SyntaxExpression *test)
{
    if (test->kind != SYNTAX_OPERATION || test->operation != OPERATOR_EQUAL)
        return false;
    const SyntaxExpression *left = test->operands.items[0], *right = test->operands.items[1];
    if (left->kind != SYNTAX_CALL || operator_of(left) != OPERATOR_TYPE ||
        left->operands.items[0]->kind != SYNTAX_NAME || !build_is_literal(right, TYPE_STRING))
        return false;
    Type known = lower_name(expansion, left->operands.items[0]).type;
    return known != TYPE_VALUE && strcmp(type_name(known), right->value.string->bytes) != 0;
}

static TypedExpression lower_operation(const Expansion *expansion,
                                       const SyntaxExpression *expression)
{
    NetworkLowering *lowering = expansion->lowering;
    Builder *builder = lowering->builder;
    Operator operation = operator_of(expression);
    if (operation == OPERATOR_IF && is_false_type_test(expansion, expression->operands.items[0]))
        return cnp_expression(expansion, expression->operands.items[2]); /* as in `clear` */

    SyntaxExpressionList operands = {0};
    Type types[MAX_OPERANDS] = {0}, result = TYPE_VALUE;
    for (int i = 0; i < expression->operands.count; i++) {
        TypedExpression operand = cnp_expression(expansion, expression->operands.items[i]);
        LIST_ADD(builder->arena, operands, operand.expression);
        types[i] = operand.type;
    }
    point_at(expansion, expression);
    if (!operator_type(operation, types, &result)) {
        for (int i = 0; i < operands.count; i++) {
            operands.items[i] = hide_type(lowering, operands.items[i]);
            types[i] = TYPE_VALUE;
        }
        operator_type(operation, types, &result);
    }
    return (TypedExpression){
        syntax_operation(builder->arena, builder->position, operation, operands), .type = result};
}

TypedExpression cnp_expression(const Expansion *expansion, const SyntaxExpression *expression)
{
    point_at(expansion, expression);
    if (expression->kind == SYNTAX_LITERAL)
        return cnp_literal(expansion->lowering, expression->value);
    if (expression->kind == SYNTAX_NAME || expression->kind == SYNTAX_ELEMENT)
        return lower_name(expansion, expression);
    if (call_reads_line(expression))
        return cnp_read_line(expansion->lowering);
    if (call_reads_file(expression))
        return cnp_read_file(expansion->lowering,
                             cnp_expression(expansion, expression->operands.items[0]));
    return lower_operation(expansion, expression);
}

TypedExpressionList cnp_expressions(const Expansion *expansion, SyntaxExpressionList expressions)
{
    TypedExpressionList operands = {0};
    LIST_FOR(SyntaxExpression *, expression, expressions) {
        TypedExpression operand = cnp_expression(expansion, *expression);
        LIST_ADD(expansion->lowering->builder->arena, operands, operand);
    }
    expansion->lowering->builder->position = expansion->lowering->anchor;
    return operands;
}

void cnp_print(NetworkLowering *lowering, TypedExpressionList values)
{
    Builder *builder = lowering->builder;
    SyntaxExpressionList texts = {0};
    LIST_FOR(const TypedExpression, value, values)
        LIST_ADD(builder->arena, texts,
                 build_is_literal(value->expression, TYPE_STRING)
                     ? value->expression
                     : build_unary(builder, OPERATOR_TEXT, value->expression));
    LIST_ADD(builder->arena, texts, build_string(builder, "\n"));
    flow_call(lowering->flow, lowering->out,
              EXPRESSIONS(builder, build_join(builder, OPERATOR_ADD, texts)));
}
