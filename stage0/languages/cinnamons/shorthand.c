#include "stage0/languages/cinnamons/shorthand.h"

#include "stage0/front/syntax/spell.h"

/* `second` may be NULL. */
static Step use_of(Arena *arena, Name primitive, SyntaxExpression *first, SyntaxExpression *second)
{
    Step step = {.name = primitive};
    LIST_ADD(arena, step.arguments, first);
    if (second != NULL)
        LIST_ADD(arena, step.arguments, second);
    return step;
}

static const char *spell_after(Arena *arena, const char *start, const SyntaxExpression *expression)
{
    Buffer text = {0};
    buffer_add_text(&text, start);
    spell_expression(&text, NULL, expression);
    const char *spelling = arena_text(arena, text.bytes, text.length);
    buffer_free(&text);
    return spelling;
}

static bool is_operation(const SyntaxExpression *expression, Operator operation)
{
    return expression->kind == SYNTAX_OPERATION && expression->operation == operation;
}

static bool is_successor(const SyntaxExpression *value, const char *variable)
{
    if (!is_operation(value, OPERATOR_ADD))
        return false;
    const SyntaxExpression *left = value->operands.items[0], *right = value->operands.items[1];
    return left->kind == SYNTAX_NAME && strcmp(left->name, variable) == 0 &&
           right->kind == SYNTAX_LITERAL && right->value.type == TYPE_INTEGER &&
           right->value.integer == 1;
}

Step shorthand_assignment(Arena *arena, Name variable, SyntaxExpression *value)
{
    SyntaxExpression *place = syntax_name(arena, variable);
    Step step = is_successor(value, variable.text)
                    ? use_of(arena, (Name){"inc", variable.position}, place, NULL)
                    : use_of(arena, (Name){"copy", variable.position}, value, place);
    step.spelling = spell_after(arena, arena_format(arena, "%s := ", variable.text), value);
    return step;
}

Step shorthand_test(Arena *arena, SyntaxExpression *test)
{
    Position position = test->position;
    if (!test->parenthesised && (test->kind == SYNTAX_NAME || test->kind == SYNTAX_CALL))
        return (Step){
            .name = {test->name, position}, .is_decorated = true, .arguments = test->operands};
    bool is_unequal = is_operation(test, OPERATOR_NOT_EQUAL);
    Name primitive = {is_unequal ? "nonEq" : "ifEq", position};
    /* `!` makes any other condition a Boolean, or a fault. */
    Step step = is_unequal || is_operation(test, OPERATOR_EQUAL)
                    ? use_of(arena, primitive, test->operands.items[0], test->operands.items[1])
                    : use_of(arena, primitive, syntax_unary(arena, position, OPERATOR_NOT, test),
                             syntax_literal(arena, position, value_boolean(false)));
    step.spelling = spell_after(arena, "if ", test);
    return step;
}
