#include "ir/values/operator.h"

#include <math.h>

#include "ir/values/number.h"

const OperatorSyntax *operator_syntax(Operator operation)
{
    static const OperatorSyntax table[OPERATOR_COUNT] = {
        [OPERATOR_OR] = {"|", 2, PRECEDENCE_OR, "two Booleans"},
        [OPERATOR_AND] = {"&", 2, PRECEDENCE_AND, "two Booleans"},
        [OPERATOR_EQUAL] = {"=", 2, PRECEDENCE_COMPARISON, "any two values"},
        [OPERATOR_NOT_EQUAL] = {"!=", 2, PRECEDENCE_COMPARISON, "any two values"},
        [OPERATOR_LESS] = {"<", 2, PRECEDENCE_COMPARISON, "two numbers or two strings"},
        [OPERATOR_LESS_EQUAL] = {"<=", 2, PRECEDENCE_COMPARISON, "two numbers or two strings"},
        [OPERATOR_GREATER] = {">", 2, PRECEDENCE_COMPARISON, "two numbers or two strings"},
        [OPERATOR_GREATER_EQUAL] = {">=", 2, PRECEDENCE_COMPARISON, "two numbers or two strings"},
        [OPERATOR_ADD] = {"+", 2, PRECEDENCE_SUM, "two numbers or two strings"},
        [OPERATOR_SUBTRACT] = {"-", 2, PRECEDENCE_SUM, "two numbers"},
        [OPERATOR_MULTIPLY] = {"*", 2, PRECEDENCE_PRODUCT, "two numbers"},
        [OPERATOR_DIVIDE] = {"/", 2, PRECEDENCE_PRODUCT, "two numbers"},
        [OPERATOR_REMAINDER] = {"%", 2, PRECEDENCE_PRODUCT, "two Integers"},
        [OPERATOR_NOT] = {"!", 1, PRECEDENCE_UNARY, "a Boolean"},
        [OPERATOR_NEGATE] = {"-", 1, PRECEDENCE_UNARY, "a number"},
        [OPERATOR_IF] = {"if", 3, PRECEDENCE_FUNCTION, "a Boolean and any two values"},
        [OPERATOR_LEN] = {"len", 1, PRECEDENCE_FUNCTION, "an array or a String"},
        [OPERATOR_BYTE] = {"byte", 2, PRECEDENCE_FUNCTION, "a String and an Integer"},
        [OPERATOR_CHAR] = {"char", 1, PRECEDENCE_FUNCTION, "an Integer"},
        [OPERATOR_INT] = {"int", 1, PRECEDENCE_FUNCTION, "a number"},
        [OPERATOR_TEXT] = {"text", 1, PRECEDENCE_FUNCTION, "any value"},
        [OPERATOR_TYPE] = {"type", 1, PRECEDENCE_FUNCTION, "any value"},
        [OPERATOR_SLICE] = {"slice", 3, PRECEDENCE_FUNCTION, "a String and two Integers"},
        [OPERATOR_NUMBER] = {"number", 1, PRECEDENCE_FUNCTION, "a String"},
    };
    return &table[operation];
}

int operator_named(const char *name)
{
    for (int operation = 0; operation < OPERATOR_COUNT; operation++) {
        const OperatorSyntax *syntax = operator_syntax((Operator)operation);
        if (syntax->precedence == PRECEDENCE_FUNCTION && strcmp(syntax->spelling, name) == 0)
            return operation;
    }
    return NONE;
}

/* Typing. Where an operand is a Value or `?`, the run decides. */

static bool is_open_type(Type type)
{
    return type == TYPE_VALUE || type == TYPE_UNSET;
}

static bool may_be(Type given, Type wanted)
{
    return given == wanted || is_open_type(given);
}

static bool may_both_be(const Type *operands, Type wanted)
{
    return may_be(operands[0], wanted) && may_be(operands[1], wanted);
}

static bool may_be_number(Type type)
{
    return type == TYPE_INTEGER || may_be(type, TYPE_REAL);
}

static bool may_be_numbers(const Type *operands)
{
    return may_be_number(operands[0]) && may_be_number(operands[1]);
}

static Type arithmetic_type(Type left, Type right)
{
    if (is_open_type(left) || is_open_type(right))
        return TYPE_VALUE;
    return left == right ? left : TYPE_REAL;
}

static Type common_type(Type first, Type second)
{
    if (first == TYPE_UNSET)
        return second;
    return second == TYPE_UNSET || second == first ? first : TYPE_VALUE;
}

static bool typed(Type *result, Type type, bool operands_fit)
{
    *result = type;
    return operands_fit;
}

bool operator_type(Operator operation, const Type *operands, Type *result)
{
    switch (operation) {
    case OPERATOR_OR:
    case OPERATOR_AND:
        return typed(result, TYPE_BOOLEAN, may_both_be(operands, TYPE_BOOLEAN));
    case OPERATOR_EQUAL:
    case OPERATOR_NOT_EQUAL:
        return typed(result, TYPE_BOOLEAN, true);
    case OPERATOR_LESS:
    case OPERATOR_LESS_EQUAL:
    case OPERATOR_GREATER:
    case OPERATOR_GREATER_EQUAL:
        return typed(result, TYPE_BOOLEAN,
                     may_be_numbers(operands) || may_both_be(operands, TYPE_STRING));
    case OPERATOR_ADD:
        return typed(result, arithmetic_type(operands[0], operands[1]),
                     may_be_numbers(operands) || may_both_be(operands, TYPE_STRING));
    case OPERATOR_SUBTRACT:
    case OPERATOR_MULTIPLY:
    case OPERATOR_DIVIDE:
        return typed(result, arithmetic_type(operands[0], operands[1]), may_be_numbers(operands));
    case OPERATOR_REMAINDER:
        return typed(result, TYPE_INTEGER, may_both_be(operands, TYPE_INTEGER));
    case OPERATOR_NOT:
        return typed(result, TYPE_BOOLEAN, may_be(operands[0], TYPE_BOOLEAN));
    case OPERATOR_NEGATE:
        return typed(result, arithmetic_type(operands[0], operands[0]), may_be_number(operands[0]));
    case OPERATOR_IF:
        return typed(result, common_type(operands[1], operands[2]),
                     may_be(operands[0], TYPE_BOOLEAN));
    case OPERATOR_LEN:
        return typed(result, TYPE_INTEGER, may_be(operands[0], TYPE_STRING));
    case OPERATOR_BYTE:
        return typed(result, TYPE_INTEGER,
                     may_be(operands[0], TYPE_STRING) && may_be(operands[1], TYPE_INTEGER));
    case OPERATOR_CHAR:
        return typed(result, TYPE_STRING, may_be(operands[0], TYPE_INTEGER));
    case OPERATOR_INT:
        return typed(result, TYPE_INTEGER, may_be_number(operands[0]));
    case OPERATOR_TEXT:
    case OPERATOR_TYPE:
        return typed(result, TYPE_STRING, true);
    case OPERATOR_SLICE:
        return typed(result, TYPE_STRING,
                     may_be(operands[0], TYPE_STRING) && may_both_be(operands + 1, TYPE_INTEGER));
    case OPERATOR_NUMBER:
        return typed(result, TYPE_VALUE, may_be(operands[0], TYPE_STRING));
    default:
        return false;
    }
}

/* Meaning. */

static Fault give(Value *result, Value value)
{
    *result = value;
    return FAULT_NONE;
}

/* Turns the sign of a three-way comparison into the answer that `operation` asks for. */
static Fault give_order(Operator operation, int sign, Value *result)
{
    switch (operation) {
    case OPERATOR_LESS:
        return give(result, value_boolean(sign < 0));
    case OPERATOR_LESS_EQUAL:
        return give(result, value_boolean(sign <= 0));
    case OPERATOR_GREATER:
        return give(result, value_boolean(sign > 0));
    case OPERATOR_GREATER_EQUAL:
        return give(result, value_boolean(sign >= 0));
    default:
        return FAULT_MISMATCH;
    }
}

static bool product_overflows(int64_t left, int64_t right)
{
    if (left == (int32_t)left && right == (int32_t)right)
        return false;
    if (left > 0)
        return right > 0 ? left > INT64_MAX / right : right < INT64_MIN / left;
    return left != 0 && (right > 0 ? left < INT64_MIN / right : right < INT64_MAX / left);
}

static Fault apply_to_integers(Operator operation, int64_t left, int64_t right, Value *result)
{
    int64_t exact = 0;
    bool overflow = false;
    switch (operation) {
    case OPERATOR_ADD:
        overflow = right > 0 ? left > INT64_MAX - right : left < INT64_MIN - right;
        exact = overflow ? 0 : left + right;
        break;
    case OPERATOR_SUBTRACT:
        overflow = right > 0 ? left < INT64_MIN + right : left > INT64_MAX + right;
        exact = overflow ? 0 : left - right;
        break;
    case OPERATOR_MULTIPLY:
        overflow = product_overflows(left, right);
        exact = overflow ? 0 : left * right;
        break;
    case OPERATOR_DIVIDE:
        if (right == 0)
            return FAULT_DIVISION;
        overflow = left == INT64_MIN && right == -1;
        exact = overflow ? 0 : left / right;
        break;
    case OPERATOR_REMAINDER:
        if (right == 0)
            return FAULT_DIVISION;
        exact = right == -1 ? 0 : left % right; /* C traps on the least Integer % -1 */
        break;
    default:
        return give_order(operation, (left > right) - (left < right), result);
    }
    return overflow ? FAULT_OVERFLOW : give(result, value_integer(exact));
}

static Fault apply_to_reals(Operator operation, double left, double right, Value *result)
{
    switch (operation) {
    case OPERATOR_ADD:
        return give(result, value_real(left + right));
    case OPERATOR_SUBTRACT:
        return give(result, value_real(left - right));
    case OPERATOR_MULTIPLY:
        return give(result, value_real(left * right));
    case OPERATOR_DIVIDE:
        return right == 0 ? FAULT_DIVISION : give(result, value_real(left / right));
    case OPERATOR_REMAINDER:
        return FAULT_MISMATCH;
    default:
        if (isnan(left) || isnan(right))
            return give(result, value_boolean(false));
        return give_order(operation, (left > right) - (left < right), result);
    }
}

static Fault apply_to_strings(Heap *heap, Operator operation, const String *left,
                              const String *right, Value *result)
{
    if (operation == OPERATOR_ADD)
        return heap_join(heap, left, right, result);
    bool left_is_shorter = left->length < right->length;
    int sign = memcmp(left->bytes, right->bytes, left_is_shorter ? left->length : right->length);
    if (sign == 0)
        sign = (left->length > right->length) - left_is_shorter;
    return give_order(operation, sign, result);
}

static Fault apply_byte(Value string, Value index, Value *result)
{
    if (string.type != TYPE_STRING || index.type != TYPE_INTEGER)
        return FAULT_MISMATCH;
    if (index.integer < 0 || index.integer >= string.string->length)
        return FAULT_INDEX;
    return give(result, value_integer((unsigned char)string.string->bytes[index.integer]));
}

static Fault apply_binary(Heap *heap, Operator operation, Value left, Value right, Value *result)
{
    if (left.type == TYPE_UNSET || right.type == TYPE_UNSET)
        return FAULT_UNSET;
    if (operation == OPERATOR_BYTE)
        return apply_byte(left, right, result);
    if (left.type == TYPE_INTEGER && right.type == TYPE_INTEGER)
        return apply_to_integers(operation, left.integer, right.integer, result);
    if (left.type == TYPE_STRING && right.type == TYPE_STRING)
        return apply_to_strings(heap, operation, left.string, right.string, result);
    if (value_convert(&left, TYPE_REAL) != FAULT_NONE ||
        value_convert(&right, TYPE_REAL) != FAULT_NONE)
        return FAULT_MISMATCH;
    return apply_to_reals(operation, left.real, right.real, result);
}

static Value spelled_number(const String *string)
{
    bool negative = string->length > 0 && string->bytes[0] == '-';
    const char *digits = string->bytes + negative;
    size_t length = string->length - negative;
    if (length == 0 || number_length(digits, length) != length)
        return value_unset();
    return number_value(digits, length, negative);
}

static Fault apply_unary(Heap *heap, Operator operation, Value operand, Value *result)
{
    Type type = operand.type;
    if (operation == OPERATOR_NOT && type == TYPE_BOOLEAN)
        return give(result, value_boolean(!operand.integer));
    if (operation == OPERATOR_NEGATE && type == TYPE_INTEGER)
        return apply_to_integers(OPERATOR_SUBTRACT, 0, operand.integer, result);
    if (operation == OPERATOR_NEGATE && type == TYPE_REAL)
        return give(result, value_real(-operand.real));
    if (operation == OPERATOR_LEN && type == TYPE_STRING)
        return give(result, value_integer(operand.string->length));
    if (operation == OPERATOR_NUMBER && type == TYPE_STRING)
        return give(result, spelled_number(operand.string));
    if (operation == OPERATOR_CHAR && type == TYPE_INTEGER) {
        if (operand.integer < 0 || operand.integer > UINT8_MAX)
            return FAULT_INDEX;
        return give(result, value_string(heap_byte_string(heap, (unsigned char)operand.integer)));
    }
    if (operation == OPERATOR_INT && type == TYPE_INTEGER)
        return give(result, operand);
    if (operation == OPERATOR_INT && type == TYPE_REAL) {
        bool fits = operand.real >= -0x1p63 && operand.real < 0x1p63;
        return fits ? give(result, value_integer((int64_t)operand.real)) : FAULT_OVERFLOW;
    }
    return type == TYPE_UNSET ? FAULT_UNSET : FAULT_MISMATCH;
}

static Fault apply_text(Heap *heap, Value operand, Value *result)
{
    if (operand.type == TYPE_STRING)
        return give(result, operand);
    Buffer text = {0};
    value_print(&text, operand);
    Fault limit = heap_copy(heap, text.bytes, text.length, result);
    buffer_free(&text);
    return limit;
}

Fault operator_apply(Heap *heap, Operator operation, Value left, Value right, Value *result)
{
    switch (operation) {
    case OPERATOR_EQUAL:
        return give(result, value_boolean(value_equal(left, right)));
    case OPERATOR_NOT_EQUAL:
        return give(result, value_boolean(!value_equal(left, right)));
    case OPERATOR_TEXT:
        return apply_text(heap, left, result);
    case OPERATOR_TYPE:
        if (left.type == TYPE_UNSET)
            return give(result, left);
        return give(result, value_string(heap_type_name(heap, left.type)));
    default:
        if (operator_syntax(operation)->arity == 1)
            return apply_unary(heap, operation, left, result);
        return apply_binary(heap, operation, left, right, result);
    }
}

Fault operator_slice(Heap *heap, Value string, Value from, Value to, Value *result)
{
    if (string.type == TYPE_UNSET || from.type == TYPE_UNSET || to.type == TYPE_UNSET)
        return FAULT_UNSET;
    if (string.type != TYPE_STRING || from.type != TYPE_INTEGER || to.type != TYPE_INTEGER)
        return FAULT_MISMATCH;
    if (from.integer < 0 || from.integer > to.integer || to.integer > string.string->length)
        return FAULT_INDEX;
    return heap_slice(heap, string.string, (size_t)from.integer, (size_t)to.integer, result);
}
