#include "stage0/front/syntax/tree.h"

static SyntaxExpression *new_expression(Arena *arena, SyntaxExpression fields)
{
    SyntaxExpression *expression = ARENA_NEW(arena, SyntaxExpression);
    *expression = fields;
    expression->height = 1;
    for (int i = 0; i < fields.operands.count; i++)
        if (fields.operands.items[i]->height >= expression->height)
            expression->height = fields.operands.items[i]->height + 1;
    return expression;
}

SyntaxExpression *syntax_literal(Arena *arena, Position position, Value value)
{
    return new_expression(
        arena, (SyntaxExpression){.kind = SYNTAX_LITERAL, .position = position, .value = value});
}

static SyntaxExpression *named(Arena *arena, SyntaxKind kind, Name name,
                               SyntaxExpressionList operands)
{
    return new_expression(arena, (SyntaxExpression){.kind = kind,
                                                    .position = name.position,
                                                    .name = name.text,
                                                    .operands = operands});
}

SyntaxExpression *syntax_name(Arena *arena, Name name)
{
    return named(arena, SYNTAX_NAME, name, (SyntaxExpressionList){0});
}

SyntaxExpression *syntax_call(Arena *arena, Name name, SyntaxExpressionList arguments)
{
    return named(arena, SYNTAX_CALL, name, arguments);
}

SyntaxExpression *syntax_element(Arena *arena, Name array, SyntaxExpression *index)
{
    SyntaxExpressionList operands = {0};
    LIST_ADD(arena, operands, index);
    return named(arena, SYNTAX_ELEMENT, array, operands);
}

SyntaxExpression *syntax_field(Arena *arena, SyntaxExpression *reference, Name field,
                               SyntaxExpression *index)
{
    SyntaxExpressionList operands = {0};
    LIST_ADD(arena, operands, reference);
    if (index != NULL)
        LIST_ADD(arena, operands, index);
    return named(arena, SYNTAX_FIELD, field, operands);
}

SyntaxExpression *syntax_new(Arena *arena, Name record, SyntaxExpressionList arguments)
{
    return named(arena, SYNTAX_NEW, record, arguments);
}

SyntaxExpression *syntax_operation(Arena *arena, Position position, Operator operation,
                                   SyntaxExpressionList operands)
{
    return new_expression(arena, (SyntaxExpression){.kind = SYNTAX_OPERATION,
                                                    .position = position,
                                                    .operation = operation,
                                                    .operands = operands});
}

SyntaxExpression *syntax_unary(Arena *arena, Position position, Operator operation,
                               SyntaxExpression *operand)
{
    SyntaxExpressionList operands = {0};
    LIST_ADD(arena, operands, operand);
    return syntax_operation(arena, position, operation, operands);
}

SyntaxExpression *syntax_binary(Arena *arena, Position position, Operator operation,
                                SyntaxExpression *left, SyntaxExpression *right)
{
    SyntaxExpressionList operands = {0};
    LIST_ADD(arena, operands, left);
    LIST_ADD(arena, operands, right);
    return syntax_operation(arena, position, operation, operands);
}
