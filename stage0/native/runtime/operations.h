/* operations.h - the functions in which the compiler writes expressions. Each handles the usual
 * case, and leaves the rest, faults included, to services.h. So ir/values/operator.c alone says
 * what an operator means.
 *
 * An operand that has a type and is never `?` is unboxed: an int64_t, a double, a bool or a
 * const String *. Any other is a Value. Where C has the operator and it cannot fault, the compiler
 * writes that. */
#ifndef CIAO_NATIVE_OPERATIONS_H
#define CIAO_NATIVE_OPERATIONS_H

#include "stage0/native/runtime/faults.h"
#include "stage0/native/runtime/services.h"
#include "stage0/native/runtime/variables.h"

/* On unboxed operands. */

static inline int64_t integer_apply(Operator operation, int64_t left, int64_t right, Site *at)
{
    return run_apply(operation, value_integer(left), value_integer(right), at).integer;
}

static inline int64_t integer_add(int64_t left, int64_t right, Site *at)
{
    int64_t sum;
    if (SELDOM(SUM_MAY_OVERFLOW(left, right, &sum)))
        return integer_apply(OPERATOR_ADD, left, right, at);
    return sum;
}

static inline int64_t integer_subtract(int64_t left, int64_t right, Site *at)
{
    int64_t difference;
    if (SELDOM(DIFFERENCE_MAY_OVERFLOW(left, right, &difference)))
        return integer_apply(OPERATOR_SUBTRACT, left, right, at);
    return difference;
}

static inline int64_t integer_multiply(int64_t left, int64_t right, Site *at)
{
    int64_t product;
    if (SELDOM(PRODUCT_MAY_OVERFLOW(left, right, &product)))
        return integer_apply(OPERATOR_MULTIPLY, left, right, at);
    return product;
}

static inline int64_t integer_divide(int64_t left, int64_t right, Site *at)
{
    if (SELDOM(right == 0 || right == -1))
        return integer_apply(OPERATOR_DIVIDE, left, right, at);
    return left / right;
}

static inline int64_t integer_remainder(int64_t left, int64_t right, Site *at)
{
    if (SELDOM(right == 0 || right == -1))
        return integer_apply(OPERATOR_REMAINDER, left, right, at);
    return left % right;
}

/* On Values. */

static inline bool are_integers(Value left, Value right)
{
    return !SELDOM(left.type != TYPE_INTEGER || right.type != TYPE_INTEGER);
}

static inline bool are_reals(Value left, Value right)
{
    return left.type == TYPE_REAL && right.type == TYPE_REAL;
}

static inline Value value_add(Value left, Value right, Site *at)
{
    if (are_integers(left, right))
        return value_integer(integer_add(left.integer, right.integer, at));
    return run_apply(OPERATOR_ADD, left, right, at);
}

static inline Value value_subtract(Value left, Value right, Site *at)
{
    if (are_integers(left, right))
        return value_integer(integer_subtract(left.integer, right.integer, at));
    return run_apply(OPERATOR_SUBTRACT, left, right, at);
}

static inline Value value_multiply(Value left, Value right, Site *at)
{
    if (are_integers(left, right))
        return value_integer(integer_multiply(left.integer, right.integer, at));
    return run_apply(OPERATOR_MULTIPLY, left, right, at);
}

static inline Value value_divide(Value left, Value right, Site *at)
{
    if (are_integers(left, right))
        return value_integer(integer_divide(left.integer, right.integer, at));
    return run_apply(OPERATOR_DIVIDE, left, right, at);
}

static inline Value value_remainder(Value left, Value right, Site *at)
{
    if (are_integers(left, right))
        return value_integer(integer_remainder(left.integer, right.integer, at));
    return run_apply(OPERATOR_REMAINDER, left, right, at);
}

static inline Value value_negate(Value operand, Site *at)
{
    if (operand.type == TYPE_INTEGER && operand.integer != INT64_MIN)
        return value_integer(-operand.integer);
    if (operand.type == TYPE_REAL)
        return value_real(-operand.real);
    return run_apply(OPERATOR_NEGATE, operand, operand, at);
}

/* For operands whose types are known, and one of which is Real. It is inlined with a constant
 * `operation`, so that one line of it remains. */
static inline Value real_apply(Operator operation, Value left, Value right, Site *at)
{
    if (!SELDOM(left.type == TYPE_UNSET || right.type == TYPE_UNSET)) {
        double first = left.type == TYPE_REAL ? left.real : (double)left.integer;
        double second = right.type == TYPE_REAL ? right.real : (double)right.integer;
        switch (operation) {
        case OPERATOR_ADD:
            return value_real(first + second);
        case OPERATOR_SUBTRACT:
            return value_real(first - second);
        case OPERATOR_MULTIPLY:
            return value_real(first * second);
        case OPERATOR_LESS:
            return value_boolean(first < second);
        case OPERATOR_LESS_EQUAL:
            return value_boolean(first <= second);
        case OPERATOR_GREATER:
            return value_boolean(first > second);
        case OPERATOR_GREATER_EQUAL:
            return value_boolean(first >= second);
        default:
            if (!SELDOM(second == 0))
                return value_real(first / second);
        }
    }
    return run_apply(operation, left, right, at);
}

static inline bool value_less(Value left, Value right, Site *at)
{
    if (are_integers(left, right))
        return left.integer < right.integer;
    return run_apply(OPERATOR_LESS, left, right, at).integer;
}

static inline bool value_less_equal(Value left, Value right, Site *at)
{
    if (are_integers(left, right))
        return left.integer <= right.integer;
    return run_apply(OPERATOR_LESS_EQUAL, left, right, at).integer;
}

static inline bool value_greater(Value left, Value right, Site *at)
{
    if (are_integers(left, right))
        return left.integer > right.integer;
    return run_apply(OPERATOR_GREATER, left, right, at).integer;
}

static inline bool value_greater_equal(Value left, Value right, Site *at)
{
    if (are_integers(left, right))
        return left.integer >= right.integer;
    return run_apply(OPERATOR_GREATER_EQUAL, left, right, at).integer;
}

static inline bool value_is_equal(Value left, Value right)
{
    return are_integers(left, right) ? left.integer == right.integer : value_equal(left, right);
}

/* `=` where the types are known, and are both Integer or both Boolean. */
static inline bool value_is_same(Value left, Value right)
{
    return left.type == right.type && (left.type == TYPE_UNSET || left.integer == right.integer);
}

/* A guard, an operand of `&` or `|`, or the first of `if`. */
static inline bool value_test(Value operand, Site *at)
{
    if (SELDOM(operand.type != TYPE_BOOLEAN))
        return run_misuse(at, value_expect(&operand, TYPE_BOOLEAN), USE_TEST, operand).integer;
    return operand.integer;
}

static inline bool value_not(Value operand, Site *at)
{
    if (SELDOM(operand.type != TYPE_BOOLEAN))
        return run_apply(OPERATOR_NOT, operand, operand, at).integer;
    return !operand.integer;
}

static inline int64_t value_len(Value string, Site *at)
{
    if (SELDOM(string.type != TYPE_STRING))
        return run_apply(OPERATOR_LEN, string, string, at).integer;
    return string.string->length;
}

static inline int64_t value_byte(Value string, Value index, Site *at)
{
    if (SELDOM(string.type != TYPE_STRING || index.type != TYPE_INTEGER ||
               (uint64_t)index.integer >= string.string->length))
        return run_apply(OPERATOR_BYTE, string, index, at).integer;
    return (unsigned char)string.string->bytes[index.integer];
}

/* The other built-in functions that have one operand. */
static inline Value value_apply(Operator operation, Value operand, Site *at)
{
    return run_apply(operation, operand, operand, at);
}

/* The value as it goes into a place of that type. */
static inline Value value_as(Type place, Value value, Site *at)
{
    return SELDOM(value.type != place) ? run_convert(value, place, at) : value;
}

/* Arrays: of Values, and of Booleans as flags. */

static inline bool is_within(const Vector *array, int64_t index)
{
    return !SELDOM((uint64_t)index >= (uint64_t)array->length);
}

static inline Value get_outside(int64_t index, Site *at)
{
    if (SELDOM(index < 0))
        run_check_index(value_integer(index), at);
    return value_unset();
}

static inline Value array_get(const Vector *array, int64_t index, Site *at)
{
    at->index = index;
    if (!is_within(array, index))
        return get_outside(index, at);
    Value element;
    value_copy(&element, &((const Value *)array->elements)[index]);
    return element;
}

static inline Value flags_get(const Vector *array, int64_t index, Site *at)
{
    at->index = index;
    if (!is_within(array, index))
        return get_outside(index, at);
    uint8_t flag = ((const uint8_t *)array->elements)[index];
    return SELDOM(flag == FLAG_UNSET) ? value_unset() : value_boolean(flag == FLAG_TRUE);
}

/* Whether the element is there, or can be appended without more memory, as it then is. */
static inline bool make_element(Vector *array, int64_t index)
{
    if (is_within(array, index))
        return true;
    if (SELDOM(index != array->length || index == array->capacity))
        return false;
    array->length++;
    return true;
}

static inline void array_put(Vector *array, int64_t index, Value value, Site *at)
{
    if (make_element(array, index))
        value_copy(&((Value *)array->elements)[index], &value);
    else
        run_store(array, value_integer(index), value, at);
}

static inline void flags_put(Vector *array, int64_t index, Value value, Site *at)
{
    if (make_element(array, index))
        ((uint8_t *)array->elements)[index] = flag_of(value);
    else
        run_store(array, value_integer(index), value, at);
}

/* The same, for an index that is a Value. */

static inline int64_t unbox_index(Value index, Site *at)
{
    return SELDOM(index.type != TYPE_INTEGER) ? run_check_index(index, at).integer : index.integer;
}

static inline Value array_get_boxed(const Vector *array, Value index, Site *at)
{
    return array_get(array, unbox_index(index, at), at);
}

static inline Value flags_get_boxed(const Vector *array, Value index, Site *at)
{
    return flags_get(array, unbox_index(index, at), at);
}

static inline void array_put_boxed(Vector *array, Value index, Value value, Site *at)
{
    array_put(array, unbox_index(index, at), value, at);
}

static inline void flags_put_boxed(Vector *array, Value index, Value value, Site *at)
{
    flags_put(array, unbox_index(index, at), value, at);
}

#endif
