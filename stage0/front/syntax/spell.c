#include "stage0/front/syntax/spell.h"

const char *spell_word(const Synonym *synonyms, const char *quoted)
{
    for (; synonyms != NULL && synonyms->written != NULL; synonyms++)
        if (strcmp(synonyms->quoted, quoted) == 0)
            return synonyms->written;
    return quoted;
}

void spell_arguments(Buffer *out, const Synonym *synonyms, SyntaxExpressionList arguments)
{
    buffer_add_byte(out, '(');
    for (int i = 0; i < arguments.count; i++) {
        buffer_add_text(out, i == 0 ? "" : ", ");
        spell_expression(out, synonyms, arguments.items[i]);
    }
    buffer_add_byte(out, ')');
}

static void spell_operation(Buffer *out, const Synonym *synonyms, const SyntaxExpression *operation)
{
    SyntaxExpressionList operands = operation->operands;
    const OperatorSyntax *syntax = operator_syntax(operation->operation);
    const char *spelling = spell_word(synonyms, syntax->spelling);
    if (syntax->precedence == PRECEDENCE_FUNCTION) {
        buffer_add_text(out, spelling);
        spell_arguments(out, synonyms, operands);
        return;
    }
    if (operands.count == 2) {
        spell_expression(out, synonyms, operands.items[0]);
        buffer_format(out, " %s ", spelling);
    } else {
        bool is_word = spelling[1] != '\0';
        buffer_format(out, is_word ? "%s " : "%s", spelling);
    }
    spell_expression(out, synonyms, operands.items[operands.count - 1]);
}

void spell_expression(Buffer *out, const Synonym *synonyms, const SyntaxExpression *expression)
{
    SyntaxExpression *const *operands = expression->operands.items;
    buffer_add_text(out, expression->parenthesised ? "(" : "");
    if (expression->kind == SYNTAX_OPERATION) {
        spell_operation(out, synonyms, expression);
    } else if (expression->kind == SYNTAX_ELEMENT) {
        buffer_format(out, "%s[", expression->name);
        spell_expression(out, synonyms, operands[0]);
        buffer_add_byte(out, ']');
    } else if (expression->kind == SYNTAX_CALL && strcmp(expression->name, ".") == 0) {
        spell_expression(out, synonyms, operands[0]);
        buffer_add_byte(out, '.');
        spell_expression(out, synonyms, operands[1]);
    } else if (expression->name != NULL) { /* also a literal that was written as a bare word */
        buffer_add_text(out, expression->name);
        if (expression->kind == SYNTAX_CALL)
            spell_arguments(out, synonyms, expression->operands);
    } else if (expression->value.type == TYPE_BOOLEAN) {
        buffer_add_text(out, spell_word(synonyms, expression->value.integer ? "true" : "false"));
    } else {
        value_print(out, expression->value);
    }
    buffer_add_text(out, expression->parenthesised ? ")" : "");
}
