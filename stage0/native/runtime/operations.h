/* operations.h - the functions in which the compiler writes expressions. Each handles the usual
 * case, and leaves the rest, faults included, to services.h. So ir/values/operator.c alone says
 * what an operator means.
 *
 * An operand that has a type and is never `?` is unboxed: an int64_t, a double, a bool or a
 * const String *. Any other is a Box. Where C has the operator and it cannot fault, the compiler
 * writes that. */
#ifndef CIAO_NATIVE_OPERATIONS_H
#define CIAO_NATIVE_OPERATIONS_H

#include "stage0/native/runtime/faults.h"
#include "stage0/native/runtime/services.h"
#include "stage0/native/runtime/variables.h"

/* A service gets a copy of a Box, made on the rare path. Given the Box itself, gcc would keep that
 * in memory on the usual path too. */
static inline Box box_apply_slowly(Operator operation, Box left, Box right, Site *at)
{
    return run_apply(operation, box_copy(&left), box_copy(&right), at);
}

/* On unboxed operands. */

static inline int64_t integer_apply(Operator operation, int64_t left, int64_t right, Site *at)
{
    return box_apply_slowly(operation, box_integer(left), box_integer(right), at).bits;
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

/* On Boxes. */

static inline bool are_integers(Box left, Box right)
{
    return USUALLY(left.type == TYPE_INTEGER) && USUALLY(right.type == TYPE_INTEGER);
}

static inline Box box_add(Box left, Box right, Site *at)
{
    if (are_integers(left, right))
        return box_integer(integer_add(left.bits, right.bits, at));
    return box_apply_slowly(OPERATOR_ADD, left, right, at);
}

static inline Box box_subtract(Box left, Box right, Site *at)
{
    if (are_integers(left, right))
        return box_integer(integer_subtract(left.bits, right.bits, at));
    return box_apply_slowly(OPERATOR_SUBTRACT, left, right, at);
}

static inline Box box_multiply(Box left, Box right, Site *at)
{
    if (are_integers(left, right))
        return box_integer(integer_multiply(left.bits, right.bits, at));
    return box_apply_slowly(OPERATOR_MULTIPLY, left, right, at);
}

static inline Box box_divide(Box left, Box right, Site *at)
{
    if (are_integers(left, right))
        return box_integer(integer_divide(left.bits, right.bits, at));
    return box_apply_slowly(OPERATOR_DIVIDE, left, right, at);
}

static inline Box box_remainder(Box left, Box right, Site *at)
{
    if (are_integers(left, right))
        return box_integer(integer_remainder(left.bits, right.bits, at));
    return box_apply_slowly(OPERATOR_REMAINDER, left, right, at);
}

static inline Box box_negate(Box operand, Site *at)
{
    if (operand.type == TYPE_INTEGER && operand.bits != INT64_MIN)
        return box_integer(-operand.bits);
    if (operand.type == TYPE_REAL)
        return box_real(-unbox_real(operand));
    return box_apply_slowly(OPERATOR_NEGATE, operand, operand, at);
}

/* For operands whose types are known, and one of which is Real. It is inlined with a constant
 * `operation`, so that one line of it remains. */
static inline Box real_apply(Operator operation, Box left, Box right, Site *at)
{
    if (USUALLY(left.type != TYPE_UNSET && right.type != TYPE_UNSET)) {
        double first = left.type == TYPE_REAL ? unbox_real(left) : (double)left.bits;
        double second = right.type == TYPE_REAL ? unbox_real(right) : (double)right.bits;
        switch (operation) {
        case OPERATOR_ADD:
            return box_real(first + second);
        case OPERATOR_SUBTRACT:
            return box_real(first - second);
        case OPERATOR_MULTIPLY:
            return box_real(first * second);
        case OPERATOR_LESS:
            return box_boolean(first < second);
        case OPERATOR_LESS_EQUAL:
            return box_boolean(first <= second);
        case OPERATOR_GREATER:
            return box_boolean(first > second);
        case OPERATOR_GREATER_EQUAL:
            return box_boolean(first >= second);
        default:
            if (USUALLY(second != 0))
                return box_real(first / second);
        }
    }
    return box_apply_slowly(operation, left, right, at);
}

static inline bool box_less(Box left, Box right, Site *at)
{
    if (are_integers(left, right))
        return left.bits < right.bits;
    return box_apply_slowly(OPERATOR_LESS, left, right, at).bits;
}

static inline bool box_less_equal(Box left, Box right, Site *at)
{
    if (are_integers(left, right))
        return left.bits <= right.bits;
    return box_apply_slowly(OPERATOR_LESS_EQUAL, left, right, at).bits;
}

static inline bool box_greater(Box left, Box right, Site *at)
{
    if (are_integers(left, right))
        return left.bits > right.bits;
    return box_apply_slowly(OPERATOR_GREATER, left, right, at).bits;
}

static inline bool box_greater_equal(Box left, Box right, Site *at)
{
    if (are_integers(left, right))
        return left.bits >= right.bits;
    return box_apply_slowly(OPERATOR_GREATER_EQUAL, left, right, at).bits;
}

static inline bool box_is_equal(Box left, Box right)
{
    return are_integers(left, right) ? left.bits == right.bits
                                     : run_equal(box_copy(&left), box_copy(&right));
}

/* `=` where the types are known, and are both Integer or both Boolean. */
static inline bool box_is_same(Box left, Box right)
{
    return left.type == right.type && left.bits == right.bits;
}

/* A guard, an operand of `&` or `|`, or the first of `if`. */
static inline bool box_test(Box operand, Site *at)
{
    if (SELDOM(operand.type != TYPE_BOOLEAN))
        return run_misuse(at, USE_TEST, box_copy(&operand)).bits;
    return operand.bits;
}

static inline bool box_not(Box operand, Site *at)
{
    if (SELDOM(operand.type != TYPE_BOOLEAN))
        return box_apply_slowly(OPERATOR_NOT, operand, operand, at).bits;
    return !operand.bits;
}

static inline int64_t box_len(Box string, Site *at)
{
    if (SELDOM(string.type != TYPE_STRING))
        return box_apply_slowly(OPERATOR_LEN, string, string, at).bits;
    return unbox_string(string)->length;
}

static inline int64_t box_byte(Box string, Box index, Site *at)
{
    if (SELDOM(string.type != TYPE_STRING || index.type != TYPE_INTEGER ||
               (uint64_t)index.bits >= unbox_string(string)->length))
        return box_apply_slowly(OPERATOR_BYTE, string, index, at).bits;
    return (unsigned char)unbox_string(string)->bytes[index.bits];
}

/* The other built-in functions that have one operand. */
static inline Box box_apply(Operator operation, Box operand, Site *at)
{
    return box_apply_slowly(operation, operand, operand, at);
}

/* The value as it goes into a place of that type. */
static inline Box box_as(Type place, Box value, Site *at)
{
    return SELDOM(value.type != place) ? run_convert(box_copy(&value), place, at) : value;
}

/* Arrays: of Boxes, and of Booleans as flags. */

static inline bool is_within(const Vector *array, int64_t index)
{
    return USUALLY((uint64_t)index < (uint64_t)array->length);
}

static inline Box get_outside(int64_t index, Site *at)
{
    if (SELDOM(index < 0))
        run_check_index(box_integer(index), at);
    return box_unset();
}

static inline Box array_get(const Vector *array, int64_t index, Site *at)
{
    at->index = index;
    if (!is_within(array, index))
        return get_outside(index, at);
    return box_copy(&((const Box *)array->elements)[index]);
}

static inline Box flags_get(const Vector *array, int64_t index, Site *at)
{
    at->index = index;
    if (!is_within(array, index))
        return get_outside(index, at);
    uint8_t flag = ((const uint8_t *)array->elements)[index];
    return SELDOM(flag == FLAG_UNSET) ? box_unset() : box_boolean(flag == FLAG_TRUE);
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

static inline void array_put(Vector *array, int64_t index, Box value, Site *at)
{
    if (make_element(array, index))
        ((Box *)array->elements)[index] = box_copy(&value);
    else
        run_store(array, box_integer(index), box_copy(&value), at);
}

static inline void flags_put(Vector *array, int64_t index, Box value, Site *at)
{
    if (make_element(array, index))
        ((uint8_t *)array->elements)[index] = flag_of(value);
    else
        run_store(array, box_integer(index), box_copy(&value), at);
}

/* The same, for an index that is a Box. */

static inline int64_t unbox_index(Box index, Site *at)
{
    return SELDOM(index.type != TYPE_INTEGER) ? run_check_index(box_copy(&index), at).bits
                                              : index.bits;
}

static inline Box array_get_boxed(const Vector *array, Box index, Site *at)
{
    return array_get(array, unbox_index(index, at), at);
}

static inline Box flags_get_boxed(const Vector *array, Box index, Site *at)
{
    return flags_get(array, unbox_index(index, at), at);
}

static inline void array_put_boxed(Vector *array, Box index, Box value, Site *at)
{
    array_put(array, unbox_index(index, at), value, at);
}

static inline void flags_put_boxed(Vector *array, Box index, Box value, Site *at)
{
    flags_put(array, unbox_index(index, at), value, at);
}

#endif
