#include "ir/printing/phrase.h"

#include <math.h>

#include "ir/printing/print.h"
#include "ir/program/spelling.h"

static void phrase_word(const Phrase *phrase, const char *text)
{
    buffer_add_text(phrase->out, text);
}

void phrase_space(const Phrase *phrase, int fold)
{
    int mark = fold < FOLD_WORST ? fold : FOLD_WORST;
    buffer_add_byte(phrase->out, (char)(phrase->folds ? mark : ' '));
}

/* Values. A source is stricter than a trace: it is UTF-8, and a Real has a point. */

static void phrase_finite_value(Buffer *out, Value value)
{
    Buffer traced = {0};
    value_print(&traced, value);
    const char *text = buffer_text(&traced);
    bool lacks_point = value.type == TYPE_REAL && strchr(text, '.') == NULL;
    while (*text != '\0') {
        int size = spelling_character_size(text);
        if (lacks_point && *text == 'e')
            buffer_add_text(out, ".0");
        if (size == 0)
            buffer_format(out, "\\x%02x", (unsigned char)*text++);
        buffer_add(out, text, (size_t)size);
        text += size;
    }
    buffer_free(&traced);
}

static bool has_literal(Value value)
{
    return value.type != TYPE_REAL || isfinite(value.real);
}

void phrase_value(const Phrase *phrase, Value value)
{
    if (has_literal(value))
        phrase_finite_value(phrase->out, value);
    else if (isnan(value.real))
        phrase_word(phrase, "1.0e308 * 10 * 0");
    else
        phrase_word(phrase, value.real > 0 ? "1.0e308 * 10" : "-1.0e308 * 10");
}

/* Expressions. */

static bool is_state_test(const Expression *expression)
{
    if (expression->kind == EXPRESSION_OPERATION && expression->operation == OPERATOR_NOT)
        expression = expression->operands.items[0];
    return expression->kind == EXPRESSION_IN_STATE;
}

static Precedence precedence_of(const Expression *expression)
{
    if (is_state_test(expression))
        return PRECEDENCE_COMPARISON;
    if (expression->kind == EXPRESSION_OPERATION)
        return operator_syntax(expression->operation)->precedence;
    if (expression->kind == EXPRESSION_LITERAL && !has_literal(expression->value))
        return PRECEDENCE_PRODUCT;
    return PRECEDENCE_FUNCTION;
}

static void phrase_character(const Phrase *phrase, int byte)
{
    Buffer text = {0};
    if (byte == '\'' || byte == '\\')
        buffer_format(&text, "'\\%c'", byte);
    else if (byte == '\n' || byte == '\t')
        buffer_add_text(&text, byte == '\n' ? "'\\n'" : "'\\t'");
    else if (byte < ' ' || byte > '~')
        buffer_format(&text, "'\\x%02x'", byte);
    else
        buffer_format(&text, "'%c'", byte);
    phrase_word(phrase, buffer_text(&text));
    buffer_free(&text);
}

static bool starts_with_minus(const Expression *operand)
{
    if (operand->kind == EXPRESSION_OPERATION)
        return operand->operation == OPERATOR_NEGATE;
    if (operand->kind != EXPRESSION_LITERAL)
        return false;
    Value value = operand->value;
    return (value.type == TYPE_INTEGER && value.integer < 0) ||
           (value.type == TYPE_REAL && isfinite(value.real) && signbit(value.real));
}

static void phrase_term(const Phrase *phrase, const Expression *expression, int fold);

/* An operand that must bind at least as tightly as `least`. */
static void phrase_operand(const Phrase *phrase, const Expression *operand, int least, int fold)
{
    bool parenthesised = (int)precedence_of(operand) < least;
    phrase_word(phrase, parenthesised ? "(" : "");
    phrase_term(phrase, operand, fold);
    phrase_word(phrase, parenthesised ? ")" : "");
}

static void phrase_call(const Phrase *phrase, const char *name, ExpressionList arguments, int fold)
{
    phrase_word(phrase, name);
    for (int i = 0; i < arguments.count; i++) {
        phrase_word(phrase, i == 0 ? "(" : ",");
        if (i > 0)
            phrase_space(phrase, fold);
        phrase_term(phrase, arguments.items[i], fold + 1);
    }
    phrase_word(phrase, arguments.count > 0 ? ")" : "");
}

static void phrase_query(const Phrase *phrase, const char *name, ExpressionList arguments, int fold)
{
    phrase_call(phrase, name, arguments, fold);
    if (arguments.count == 0 && table_find(&phrase->places, name) != NONE)
        phrase_word(phrase, "()");
}

static void phrase_element(const Phrase *phrase, int array, const Expression *index, int fold)
{
    buffer_format(phrase->out, "%s[", phrase->class->variables.items[array].name);
    phrase_term(phrase, index, fold + 1);
    phrase_word(phrase, "]");
}

static void phrase_operation(const Phrase *phrase, const Expression *expression, int fold)
{
    const OperatorSyntax *syntax = operator_syntax(expression->operation);
    const Expression *first = expression->operands.items[0];
    int precedence = (int)syntax->precedence;
    if (is_state_test(expression)) {
        buffer_format(phrase->out, "state != %s", phrase->class->states.items[first->index].name);
    } else if (precedence == PRECEDENCE_FUNCTION) {
        phrase_call(phrase, syntax->spelling, expression->operands, fold);
    } else if (precedence == PRECEDENCE_UNARY) {
        phrase_word(phrase, syntax->spelling);
        phrase_word(phrase, starts_with_minus(expression) && starts_with_minus(first) ? " " : "");
        phrase_operand(phrase, first, precedence, fold);
    } else {
        /* Operators group to the left, but comparisons do not group at all. */
        phrase_operand(phrase, first, precedence + (precedence == PRECEDENCE_COMPARISON),
                       fold + (precedence_of(first) != syntax->precedence));
        phrase_space(phrase, fold);
        buffer_format(phrase->out, "%s ", syntax->spelling);
        phrase_operand(phrase, expression->operands.items[1], precedence + 1, fold + 1);
    }
}

static void phrase_term(const Phrase *phrase, const Expression *expression, int fold)
{
    const Class *class = phrase->class;
    int index = expression->index;
    switch (expression->kind) {
    case EXPRESSION_LITERAL:
        if (expression->is_character)
            phrase_character(phrase, (int)expression->value.integer);
        else
            phrase_value(phrase, expression->value);
        break;
    case EXPRESSION_CONSTANT:
        phrase_word(phrase, phrase->program->constants.items[index].name);
        break;
    case EXPRESSION_VARIABLE:
        phrase_word(phrase, class->variables.items[index].name);
        break;
    case EXPRESSION_PARAMETER:
        if (phrase->assertion != NULL)
            phrase_word(phrase, phrase->assertion->parameters.items[index].name);
        break;
    case EXPRESSION_ELEMENT:
        phrase_element(phrase, index, expression->operands.items[0], fold);
        break;
    case EXPRESSION_ARRAY_LENGTH:
        buffer_format(phrase->out, "len(%s)", class->variables.items[index].name);
        break;
    case EXPRESSION_IN_STATE:
        buffer_format(phrase->out, "state = %s", class->states.items[index].name);
        break;
    case EXPRESSION_QUERY:
        phrase_query(phrase, class->interfaces.items[index].name, expression->operands, fold);
        break;
    case EXPRESSION_OPERATION:
        phrase_operation(phrase, expression, fold);
        break;
    }
}

void phrase_expression(const Phrase *phrase, const Expression *expression)
{
    phrase_term(phrase, expression, FOLD_EXPRESSION);
}

/* Interfaces and transitions. */

void phrase_interface(const Phrase *phrase, const Interface *interface)
{
    phrase_word(phrase, interface->name);
    for (int i = 0; i < interface->parameters.count; i++) {
        const Parameter *parameter = &interface->parameters.items[i];
        phrase_word(phrase, i == 0 ? "(" : ",");
        if (i > 0)
            phrase_space(phrase, FOLD_EXPRESSION);
        buffer_format(phrase->out, "%s : %s", parameter->name,
                      type_written(parameter->type, parameter->type_alias));
    }
    phrase_word(phrase, interface->parameters.count > 0 ? ")" : "");
    if (interface->kind >= INTERFACE_CONDITION && interface->result != TYPE_BOOLEAN)
        buffer_format(phrase->out, " : %s",
                      type_written(interface->result, interface->result_alias));
}

void phrase_trigger(const Phrase *phrase, const Transition *transition)
{
    if (transition->event == EVENT_AFTER) {
        phrase_word(phrase, phrase->has_after_event ? "after((" : "after(");
        phrase_expression(phrase, transition->delay);
        phrase_word(phrase, phrase->has_after_event ? "))" : ")");
        return;
    }
    phrase_word(phrase, phrase->class->interfaces.items[transition->event].name);
    for (int i = 0; i < transition->variables.count; i++) {
        phrase_word(phrase, i == 0 ? "(" : ",");
        if (i > 0)
            phrase_space(phrase, FOLD_EXPRESSION);
        phrase_word(phrase, phrase->class->variables.items[transition->variables.items[i]].name);
    }
    phrase_word(phrase, transition->variables.count > 0 ? ")" : "");
}

void phrase_guard(const Phrase *phrase, const Transition *transition, const Branch *branch)
{
    phrase_word(phrase, "[");
    if (branch == &transition->otherwise)
        phrase_word(phrase, "else");
    else
        phrase_expression(phrase, transition->guard);
    phrase_word(phrase, "]");
}

static void phrase_action(const Phrase *phrase, const Action *action)
{
    const Class *class = phrase->class;
    if (action->kind == ACTION_CALL || action->kind == ACTION_FAIL) {
        const char *name =
            action->kind == ACTION_FAIL ? "fail" : class->interfaces.items[action->index].name;
        phrase_call(phrase, name, action->operands, FOLD_EXPRESSION);
        return;
    }
    if (action->kind == ACTION_STORE)
        phrase_element(phrase, action->index, action->operands.items[0], FOLD_EXPRESSION);
    else
        phrase_word(phrase, class->variables.items[action->index].name);
    phrase_word(phrase, " := ");
    phrase_expression(phrase, action->operands.items[action->operands.count - 1]);
}

void phrase_effect(const Phrase *phrase, const Branch *branch)
{
    for (int i = 0; i < branch->actions.count; i++) {
        phrase_word(phrase, i == 0 ? "" : ";");
        phrase_space(phrase, i == 0 ? FOLD_EFFECT : FOLD_ACTION);
        phrase_word(phrase, i == 0 ? "/ " : "");
        phrase_action(phrase, &branch->actions.items[i]);
    }
}

/* The same on one line, for print.h. */

void print_expression(Buffer *out, const Program *program, const Class *class,
                      const Interface *assertion, const Expression *expression)
{
    Phrase phrase = {.out = out, .program = program, .class = class, .assertion = assertion};
    phrase_expression(&phrase, expression);
}

void print_action(Buffer *out, const Program *program, const Class *class, const Action *action)
{
    phrase_action(&(Phrase){.out = out, .program = program, .class = class}, action);
}

void print_label(Buffer *out, const Program *program, const Class *class,
                 const Transition *transition, const Branch *branch)
{
    Phrase phrase = {.out = out, .program = program, .class = class};
    phrase_trigger(&phrase, transition);
    if (transition->guard != NULL) {
        buffer_add_byte(out, ' ');
        phrase_guard(&phrase, transition, branch);
    }
    phrase_effect(&phrase, branch);
}

void print_interface(Buffer *out, const Interface *interface)
{
    phrase_interface(&(Phrase){.out = out}, interface);
}
