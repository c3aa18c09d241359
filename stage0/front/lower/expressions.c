/* The expressions of build.h. */
#include "ir/support/limits.h"
#include "stage0/front/lower/build.h"

/* Up to so many operands are joined from the left, which prints without parentheses. */
enum { MAX_FLAT_OPERANDS = 16 };

SyntaxExpressionList build_list(Builder *builder, SyntaxExpression *const *until_null)
{
    SyntaxExpressionList list = {0};
    for (; *until_null != NULL; until_null++)
        LIST_ADD(builder->arena, list, *until_null);
    return list;
}

SyntaxExpression *build_literal(Builder *builder, Value value)
{
    return syntax_literal(builder->arena, builder->position, value);
}

SyntaxExpression *build_unset(Builder *builder)
{
    return build_literal(builder, value_unset());
}

SyntaxExpression *build_integer(Builder *builder, int64_t integer)
{
    return build_literal(builder, value_integer(integer));
}

SyntaxExpression *build_boolean(Builder *builder, bool boolean)
{
    return build_literal(builder, value_boolean(boolean));
}

SyntaxExpression *build_string(Builder *builder, const char *text)
{
    return build_literal(builder, value_string(string_new(builder->arena, text, strlen(text))));
}

SyntaxExpression *build_name(Builder *builder, const char *name)
{
    return syntax_name(builder->arena, build_word(builder, name));
}

SyntaxExpression *build_element(Builder *builder, const char *array, SyntaxExpression *index)
{
    return syntax_element(builder->arena, build_word(builder, array), index);
}

SyntaxExpression *build_query(Builder *builder, const char *name, SyntaxExpressionList arguments)
{
    return syntax_call(builder->arena, build_word(builder, name), arguments);
}

SyntaxExpression *build_unary(Builder *builder, Operator operation, SyntaxExpression *operand)
{
    return syntax_unary(builder->arena, builder->position, operation, operand);
}

SyntaxExpression *build_binary(Builder *builder, SyntaxExpression *left, Operator operation,
                               SyntaxExpression *right)
{
    return syntax_binary(builder->arena, builder->position, operation, left, right);
}

SyntaxExpression *build_if(Builder *builder, SyntaxExpression *condition, SyntaxExpression *then,
                           SyntaxExpression *otherwise)
{
    return syntax_operation(builder->arena, builder->position, OPERATOR_IF,
                            EXPRESSIONS(builder, condition, then, otherwise));
}

bool build_is_literal(const SyntaxExpression *expression, Type type)
{
    return expression->kind == SYNTAX_LITERAL && expression->value.type == type;
}

SyntaxExpression *build_offset(Builder *builder, SyntaxExpression *integer, int offset)
{
    if (offset == 0)
        return integer;
    if (build_is_literal(integer, TYPE_INTEGER) &&
        (offset > 0 ? integer->value.integer <= INT64_MAX - offset
                    : integer->value.integer >= INT64_MIN - offset))
        return build_integer(builder, integer->value.integer + offset);
    if (offset > 0)
        return build_binary(builder, integer, OPERATOR_ADD, build_integer(builder, offset));
    return build_binary(builder, integer, OPERATOR_SUBTRACT,
                        build_integer(builder, -(int64_t)offset));
}

SyntaxExpression *build_not(Builder *builder, SyntaxExpression *condition)
{
    if (build_is_literal(condition, TYPE_BOOLEAN))
        return build_boolean(builder, !condition->value.integer);
    bool is_equal = condition->operation == OPERATOR_EQUAL;
    if (condition->kind == SYNTAX_OPERATION &&
        (is_equal || condition->operation == OPERATOR_NOT_EQUAL))
        return syntax_operation(builder->arena, condition->position,
                                is_equal ? OPERATOR_NOT_EQUAL : OPERATOR_EQUAL,
                                condition->operands);
    return build_unary(builder, OPERATOR_NOT, condition);
}

static SyntaxExpression *join(Builder *builder, Operator operation,
                              SyntaxExpression *const *operands, int count)
{
    if (count > MAX_FLAT_OPERANDS) {
        int half = count / 2;
        SyntaxExpression *left = join(builder, operation, operands, half);
        return build_binary(builder, left, operation,
                            join(builder, operation, operands + half, count - half));
    }
    SyntaxExpression *joined = operands[0];
    for (int i = 1; i < count; i++)
        joined = build_binary(builder, joined, operation, operands[i]);
    return joined;
}

SyntaxExpression *build_join(Builder *builder, Operator operation, SyntaxExpressionList operands)
{
    return join(builder, operation, operands.items, operands.count);
}

SyntaxExpression *build_with_operands(Builder *builder, const SyntaxExpression *expression,
                                      SyntaxExpressionList operands)
{
    SyntaxExpression *copy = ARENA_NEW(builder->arena, SyntaxExpression);
    *copy = *expression;
    copy->operands = operands;
    copy->height = 1;
    for (int i = 0; i < operands.count; i++)
        if (operands.items[i]->height >= copy->height)
            copy->height = operands.items[i]->height + 1;
    return copy;
}

SyntaxExpression *build_substitute(Builder *builder, SyntaxExpression *expression,
                                   Substitution substitution, void *client)
{
    /* One that is too high is refused where it is used. */
    if (substitution == NULL || expression->height > MAX_NESTING)
        return expression;
    SyntaxExpression *replacement = substitution(client, expression);
    if (replacement != NULL)
        return replacement;
    SyntaxExpressionList operands =
        build_substitute_all(builder, expression->operands, substitution, client);
    if (operands.items == expression->operands.items)
        return expression;
    return build_with_operands(builder, expression, operands);
}

SyntaxExpressionList build_substitute_all(Builder *builder, SyntaxExpressionList expressions,
                                          Substitution substitution, void *client)
{
    SyntaxExpressionList result = expressions;
    for (int i = 0; i < expressions.count; i++) {
        SyntaxExpression *item =
            build_substitute(builder, expressions.items[i], substitution, client);
        if (item == expressions.items[i])
            continue;
        if (result.items == expressions.items) {
            result.items = ARENA_ARRAY(builder->arena, SyntaxExpression *, expressions.count);
            result.capacity = expressions.count;
            for (int j = 0; j < expressions.count; j++)
                result.items[j] = expressions.items[j];
        }
        result.items[i] = item;
    }
    return result;
}
