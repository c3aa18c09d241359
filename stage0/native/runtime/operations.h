/* operations.h - the words in which the compiler writes expressions: one statement an operator,
 * since C would not keep their order. ir/values/operator.c has the meaning; these are short cuts to
 * it.
 *
 * An operand is two arguments, its type and its bits, or only the bits once its type is checked.
 * Where the type is known it is a constant, and the C compiler drops the tests of it.
 * `at` is a site: see services.h. */
#ifndef CIAO_NATIVE_OPERATIONS_H
#define CIAO_NATIVE_OPERATIONS_H

#include <math.h>

#include "ir/support/limits.h"
#include "stage0/native/runtime/services.h"

#define SELDOM(condition) __builtin_expect(!!(condition), 0)
#define MAYBE_UNUSED __attribute__((unused))

/* Each of these is a whole statement, and the compiler puts none under an `if` without braces. */
/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses) */

/* Faults. Every function that the compiler writes has `report` and the label `faulted`. */

#define REPORT_IF(condition, text) if (SELDOM(condition)) { report = text; goto faulted; } (void)0
#define FAULT_IF(condition, fault, at) REPORT_IF(condition, fault ":" at)
#define EXPECT_SET(type, at) FAULT_IF(type == TYPE_UNSET, "unset value", at)
#define EXPECT(wanted, type, at) \
    REPORT_IF(type != wanted, type == TYPE_UNSET ? "unset value:" at : "type mismatch:" at)

/* Values. */

#define BITS_OF(number) (((Value){.real = (number)}).integer)
#define REAL_OF(bits) (((Value){.integer = (bits)}).real)
#define STRING_OF(bits) (((Value){.integer = (bits)}).string)
#define WIDEN(bits) BITS_OF((double)(bits))
#define LITERAL(number, text) run->literals[number]

#define SET(box, new_type, new_bits) (box.type = new_type, box.bits = new_bits)

/* value_convert. */
#define CONVERT(to, place, given, from, at) \
    SET(to, given, from); \
    if (place == TYPE_REAL && to.type == TYPE_INTEGER) SET(to, TYPE_REAL, WIDEN(to.bits)); \
    FAULT_IF(to.type != place && to.type != TYPE_UNSET, "type mismatch", at)

/* Operators on Integers, on Reals and on Strings. A unary one repeats its operand. */

#define CHECKED(builtin, to, left, right, at) \
    { int64_t exact; \
      FAULT_IF(builtin((int64_t)(left), (int64_t)(right), &exact), "overflow", at); \
      to = exact; } (void)0
#define INTEGER_ADD(to, left, right, at) CHECKED(__builtin_add_overflow, to, left, right, at)
#define INTEGER_SUBTRACT(to, left, right, at) CHECKED(__builtin_sub_overflow, to, left, right, at)
#define INTEGER_MULTIPLY(to, left, right, at) CHECKED(__builtin_mul_overflow, to, left, right, at)
#define INTEGER_NEGATE(to, left, right, at) INTEGER_SUBTRACT(to, 0, left, at)
#define INTEGER_DIVIDE(to, left, right, at) \
    { int64_t dividend = left, divisor = right; \
      FAULT_IF(divisor == 0, "division by zero", at); \
      FAULT_IF(divisor == -1 && dividend == INT64_MIN, "overflow", at); \
      to = dividend / divisor; } (void)0
#define INTEGER_REMAINDER(to, left, right, at) \
    { int64_t divisor = right; \
      FAULT_IF(divisor == 0, "division by zero", at); \
      to = divisor == -1 ? 0 : (left) % divisor; } (void)0
#define INTEGER_LESS(to, left, right, at) { int64_t first = left; to = first < (right); } (void)0
#define INTEGER_GREATER(to, left, right, at) INTEGER_LESS(to, right, left, at)
#define INTEGER_LESS_EQUAL(to, left, right, at) INTEGER_LESS(to, right, left, at); to = !to
#define INTEGER_GREATER_EQUAL(to, left, right, at) INTEGER_LESS(to, left, right, at); to = !to

#define REAL_ADD(to, left, right, at) to = BITS_OF(REAL_OF(left) + REAL_OF(right))
#define REAL_SUBTRACT(to, left, right, at) to = BITS_OF(REAL_OF(left) - REAL_OF(right))
#define REAL_MULTIPLY(to, left, right, at) to = BITS_OF(REAL_OF(left) * REAL_OF(right))
#define REAL_NEGATE(to, left, right, at) to = BITS_OF(-REAL_OF(left))
#define REAL_DIVIDE(to, left, right, at) \
    FAULT_IF(REAL_OF(right) == 0, "division by zero", at); \
    to = BITS_OF(REAL_OF(left) / REAL_OF(right))
#define REAL_LESS(to, left, right, at) to = REAL_OF(left) < REAL_OF(right)
#define REAL_GREATER(to, left, right, at) to = REAL_OF(left) > REAL_OF(right)
#define REAL_LESS_EQUAL(to, left, right, at) to = REAL_OF(left) <= REAL_OF(right)
#define REAL_GREATER_EQUAL(to, left, right, at) to = REAL_OF(left) >= REAL_OF(right)

#define STRING_LEN(to, left, right, at) to = STRING_OF(left)->length
#define STRING_BYTE(to, left, right, at) \
    { int64_t index = right; \
      FAULT_IF((uint64_t)index >= STRING_OF(left)->length, "index out of range", at); \
      to = (unsigned char)STRING_OF(left)->bytes[index]; } (void)0

/* Operators on any values. */

#define APPLY(operation, to, left_type, left, right_type, right, at) \
    to = run_apply(run, SIGNATURE(OPERATOR_##operation, left_type, right_type), left, right, at)
#define SLICE(to, string_type, string, from_type, from, end_type, end, at) \
    to = run_slice(run, (Box){string_type, string}, (Box){from_type, from}, (Box){end_type, end}, at)
/* APPLY, where Values may well hide two Integers, which give a result of `result_type`. */
#define GUESS(operation, result_type, to, left_type, left, right_type, right, at) \
    if (SELDOM(left_type != TYPE_INTEGER || right_type != TYPE_INTEGER)) { \
        APPLY(operation, to, left_type, left, right_type, right, at); \
    } else { \
        INTEGER_##operation(to.bits, left, right, at); \
        to.type = result_type; \
    } (void)0

/* `=`, where equal values can only have the same type and the same bits. */
#define SAME(to, left_type, left, right_type, right) \
    to = !(((left_type) ^ (right_type)) | ((left) ^ (right)))
#define EQUAL(to, left_type, left, right_type, right) \
    if (left_type == TYPE_INTEGER && right_type == TYPE_INTEGER) to = !((left) ^ (right)); \
    else to = run_equal(left_type, left, right_type, right)
#define TYPE_NAME(to, given, bits) \
    SET(to, given == TYPE_UNSET ? TYPE_UNSET : TYPE_STRING, run->type_names[given]), \
    (void)(bits), (void)to

/* Arrays. */

#define READ_BOXES(to, array, index) \
    SET(to, ((Box *)array.elements)[index].type, ((Box *)array.elements)[index].bits)
#define READ_FLAGS(to, array, index) \
    SET(to, (Type)(((uint8_t *)array.elements)[index] & FLAG_TYPE_MASK), \
        ((uint8_t *)array.elements)[index] >> FLAG_TRUTH_SHIFT)
#define ELEMENT(layout, to, array, position, at) \
    { int64_t index = position; \
      if (SELDOM((uint64_t)index >= (uint64_t)array.length)) { \
          FAULT_IF(index < 0, "index out of range", at); \
          SET(to, TYPE_UNSET, 0); \
      } else { \
          READ_##layout(to, array, index); \
      } } (void)0

/* Conditions and assertions. */

#define OUTGOING(number, type, bits) SET(run->arguments[number], type, bits)
#define ASK(object, condition, at) run_ask(run, object, condition, at)

/* Copying functions into a large program's many callers would cost more time than it saves. */
#define SMALL_PROGRAM_FUNCTION MAYBE_UNUSED static inline
#define LARGE_PROGRAM_FUNCTION MAYBE_UNUSED __attribute__((noinline)) static
#define CONTEXT MAYBE_UNUSED Run *run, MAYBE_UNUSED const Variables *v
#define PARAMETER(name) MAYBE_UNUSED Type name##_type, MAYBE_UNUSED int64_t name
#define BEGIN_FUNCTION const char *report = ""
#define RETURN(type, bits) \
    return (Box){type, bits}; faulted: MAYBE_UNUSED; return run_fault(run, report)
#define SET_TIMER(object, type, delay, at) \
    run_set_timer(run, object, type, delay, at); return; \
    faulted: MAYBE_UNUSED; run_fault(run, report)

/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

#endif
