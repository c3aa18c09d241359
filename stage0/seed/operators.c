/* operators.c - what the operators and built-in functions compute, and when they fault. */
#include "seed.h"

#define AS_REAL(number) ((number)->type == REAL ? (number)->as.real : (double)(number)->as.integer)
#define ORDER(a, b) ((a) < (b) ? LESS : (a) > (b) ? GREATER : (a) == (b) ? EQUAL : UNORDERED)
#define ARITHMETIC(sign, a, b) \
    ((sign) == '+' ? (a) + (b) : (sign) == '-' ? (a) - (b) : (sign) == '*' ? (a) * (b) : (a) / (b))

Fault check_type(Value value, Type types)
{
    return value.type & types ? NULL : value.type == UNSET ? "unset value" : "type mismatch";
}

/* Makes a value fit a typed place. */
Fault convert(Value *value, Type types)
{
    if (value->type == INTEGER && types == REAL)
        *value = REAL_VALUE((double)value->as.integer);
    return value->type & types || value->type == UNSET ? NULL : "type mismatch";
}

Fault compare(int orders, Value *left, const Value *right)
{
    Order order = UNORDERED;
    if (left->type == INTEGER && right->type == INTEGER) {
        order = ORDER(left->as.integer, right->as.integer);
    } else if (left->type & NUMERIC && right->type & NUMERIC) {
        order = ORDER(AS_REAL(left), AS_REAL(right));
    } else if (left->type == STRING && right->type == STRING) {
        int shared = left->length < right->length ? left->length : right->length;
        int difference = memcmp(BYTES(*left), BYTES(*right), shared);
        order = difference != 0 ? ORDER(difference, 0) : ORDER(left->length, right->length);
    } else if (orders != EQUAL && orders != UNEQUAL) {
        return left->type == UNSET || right->type == UNSET ? "unset value" : "type mismatch";
    } else if (left->type == BOOLEAN && right->type == BOOLEAN) {
        order = ORDER(left->as.integer, right->as.integer);
    } else if (left->type == right->type) {
        order = left->type == UNSET || left->as.block == right->as.block ? EQUAL : UNORDERED;
    }
    *left = BOOLEAN_VALUE((order & orders) != 0);
    return NULL;
}

static bool overflows(int sign, int64_t a, int64_t b)
{
    if (sign == '+')
        return b > 0 ? a > INT64_MAX - b : a < INT64_MIN - b;
    if (sign == '-')
        return b > 0 ? a < INT64_MIN + b : a > INT64_MAX + b;
    if (sign == '*' && a > 0)
        return b > 0 ? a > INT64_MAX / b : b < INT64_MIN / a;
    if (sign == '*' && a < 0)
        return b > 0 ? a < INT64_MIN / b : b < INT64_MAX / a;
    return sign == '/' && a == INT64_MIN && b == -1;
}

Fault calculate(Seed *seed, int sign, Value *left, const Value *right)
{
    if (left->type == UNSET || right->type == UNSET)
        return "unset value";
    if (sign == '+' && left->type == STRING && right->type == STRING) {
        if (left->length + right->length > STRING_LIMIT)
            return LIMIT "a string holds 16 MiB";
        *left = join(seed, *left, *right);
        return NULL;
    }
    Type types = sign == '%' ? INTEGER : NUMERIC;
    if (!(left->type & types) || !(right->type & types))
        return "type mismatch";
    if ((sign == '/' || sign == '%') && AS_REAL(right) == 0)
        return "division by zero";
    if (left->type == REAL || right->type == REAL)
        *left = REAL_VALUE(ARITHMETIC(sign, AS_REAL(left), AS_REAL(right)));
    else if (overflows(sign, left->as.integer, right->as.integer))
        return "overflow";
    else if (sign == '%') /* C leaves INT64_MIN % -1 undefined */
        left->as.integer = right->as.integer == -1 ? 0 : left->as.integer % right->as.integer;
    else
        left->as.integer = ARITHMETIC(sign, left->as.integer, right->as.integer);
    return NULL;
}

static const struct {
    const char *name;
    int operand_count;
    Type types[3];
} functions[] = {
    [NEGATE] = {"-", 1, {NUMERIC}},
    [NOT] = {"!", 1, {BOOLEAN}},
    [ELEMENT] = {"[", 2, {ARRAY, INTEGER}},
    [LEN] = {"len", 1, {ARRAY | STRING}},
    [BYTE] = {"byte", 2, {STRING, INTEGER}},
    [CHAR] = {"char", 1, {INTEGER}},
    [SLICE] = {"slice", 3, {STRING, INTEGER, INTEGER}},
    [INT] = {"int", 1, {NUMERIC}},
    [NUMBER] = {"number", 1, {STRING}},
    [TEXT] = {"text", 1, {ANY}},
    [TYPE] = {"type", 1, {ANY}},
};

/* Returns -1 if there is none. */
int find_function(Token name, int operand_count)
{
    for (int i = LEN; i <= TYPE; i++)
        if (is(name, functions[i].name) && operand_count == functions[i].operand_count)
            return i;
    return -1;
}

/* The operands have the right types, so a second and a third one are Integers: i and j. */
static Fault check_range(Function function, const Value *x, int64_t i, int64_t j)
{
    if (i < 0 || (function == BYTE && i >= x->length) ||
        (function == SLICE && (i > j || j > x->length)) ||
        (function == CHAR && (x->as.integer < 0 || x->as.integer > 255)))
        return "index out of range";
    if ((function == NEGATE && x->type == INTEGER && x->as.integer == INT64_MIN) ||
        (function == INT && x->type == REAL && !(x->as.real >= -0x1p63 && x->as.real < 0x1p63)))
        return "overflow";
    return NULL;
}

static Value result_of(Seed *seed, Function function, const Value *x, int64_t i, int64_t j)
{
    switch (function) {
    case NEGATE:
        return x->type == REAL ? REAL_VALUE(-x->as.real) : INTEGER_VALUE(-x->as.integer);
    case NOT:
        return BOOLEAN_VALUE(!x->as.integer);
    case ELEMENT:
        return i < x->as.block->count ? x->as.block->items[i] : UNSET_VALUE;
    case LEN:
        return INTEGER_VALUE(x->type == ARRAY ? x->as.block->count : x->length);
    case BYTE:
        return INTEGER_VALUE((unsigned char)BYTES(*x)[i]);
    case CHAR:
        return new_string(seed, (char[]){(char)x->as.integer}, 1, 1);
    case SLICE:
        return (Value){STRING, x->start + (int)i, (int)(j - i), x->as};
    case INT:
        return x->type == REAL ? INTEGER_VALUE((int64_t)x->as.real) : *x;
    case NUMBER:
        if (x->length > 0 && *BYTES(*x) == '-')
            return read_number(seed, BYTES(*x) + 1, x->length - 1, true);
        return read_number(seed, BYTES(*x), x->length, false);
    default:
        if (x->type == (function == TEXT ? STRING : UNSET))
            return *x; /* text("a") is "a", and type(?) is ? */
        const char *text = function == TEXT ? spell(*x, (char[32]){0}) : type_name(x->type);
        return new_string(seed, text, (int)strlen(text), (int)strlen(text));
    }
}

/* Checks the operands on top of a stack for `?`, then their types, and then their range. */
Fault apply(Seed *seed, Function function, Block *stack)
{
    int count = functions[function].operand_count;
    stack->count -= count - 1;
    Value *x = &stack->items[stack->count - 1];
    Fault fault = NULL;
    for (int n = 0; n < count && function != TEXT && function != TYPE; n++)
        if (!(x[n].type & functions[function].types[n]) && (!fault || x[n].type == UNSET))
            fault = check_type(x[n], functions[function].types[n]);
    int64_t i = count > 1 ? x[1].as.integer : 0, j = count > 2 ? x[2].as.integer : 0;
    fault = fault ? fault : check_range(function, x, i, j);
    *x = fault ? UNSET_VALUE : result_of(seed, function, x, i, j);
    return fault;
}
