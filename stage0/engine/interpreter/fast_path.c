#include "stage0/engine/interpreter/fast_path.h"

#include "ir/support/limits.h"

/* The body that follows returns the next instruction, or NULL if the case is not a plain one. Both
 * kinds of FastPath are made from it. */
#define FAST_PATH(name)                                                         \
    static inline const StoredInstruction *name(const StoredInstruction *at);   \
    static const StoredInstruction *name##_alone(const StoredInstruction *at)   \
    {                                                                           \
        const StoredInstruction *next = name(at);                               \
        return next != NULL ? next : at;                                        \
    }                                                                           \
    static const StoredInstruction *name##_chained(const StoredInstruction *at) \
    {                                                                           \
        const StoredInstruction *next = name(at);                               \
        return next != NULL ? next->fast_path(next) : at;                       \
    }                                                                           \
    static inline const StoredInstruction *name(const StoredInstruction *at)

#define REQUIRE(condition)                 \
    if (__builtin_expect(!(condition), 0)) \
    return NULL

static const StoredInstruction *put_result(const StoredInstruction *at, Type type, int64_t integer)
{
    Value *target = at->target;
    target->type = type;
    target->integer = integer;
    return at + 1;
}

static bool both_are(const StoredInstruction *at, Type type)
{
    return __builtin_expect(at->left->type == type, 1) &&
           __builtin_expect(at->right->type == type, 1);
}

static const StoredInstruction *no_fast_path(const StoredInstruction *at)
{
    return at;
}

/* Moving values. */

FAST_PATH(fast_move)
{
    return put_result(at, at->left->type, at->left->integer);
}

FAST_PATH(fast_convert)
{
    REQUIRE(at->left->type == at->type);
    return fast_move(at);
}

FAST_PATH(fast_index)
{
    REQUIRE(at->left->type == TYPE_INTEGER && (uint64_t)at->left->integer < MAX_ARRAY_ELEMENTS);
    return fast_move(at);
}

FAST_PATH(fast_element)
{
    uint64_t index = (uint64_t)at->left->integer;
    REQUIRE(at->left->type == TYPE_INTEGER && index < (uint64_t)at->array->length);
    const Value *element = &at->array->elements[index];
    return put_result(at, element->type, element->integer);
}

FAST_PATH(fast_array_length)
{
    return put_result(at, TYPE_INTEGER, at->array->length);
}

/* Booleans and jumps. */

FAST_PATH(fast_jump)
{
    return at->destination;
}

FAST_PATH(fast_and)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    if (at->left->integer)
        return put_result(at, TYPE_BOOLEAN, true);
    put_result(at, TYPE_BOOLEAN, false);
    return at->destination;
}

FAST_PATH(fast_or)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    if (!at->left->integer)
        return put_result(at, TYPE_BOOLEAN, false);
    put_result(at, TYPE_BOOLEAN, true);
    return at->destination;
}

FAST_PATH(fast_not)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    return put_result(at, TYPE_BOOLEAN, !at->left->integer);
}

FAST_PATH(fast_has_type)
{
    return put_result(at, TYPE_BOOLEAN, at->left->type == at->type);
}

/* Operators. */

#define EQUALITY(name, sign)                                                                \
    FAST_PATH(name)                                                                         \
    {                                                                                       \
        if (both_are(at, TYPE_INTEGER) || both_are(at, TYPE_BOOLEAN))                       \
            return put_result(at, TYPE_BOOLEAN, at->left->integer sign at->right->integer); \
        REQUIRE(at->left->type == TYPE_UNSET || at->right->type == TYPE_UNSET);             \
        return put_result(at, TYPE_BOOLEAN, at->left->type sign at->right->type);           \
    }

#define ORDER(name, sign)                                                               \
    FAST_PATH(name)                                                                     \
    {                                                                                   \
        REQUIRE(both_are(at, TYPE_INTEGER));                                            \
        return put_result(at, TYPE_BOOLEAN, at->left->integer sign at->right->integer); \
    }

#define ARITHMETIC(name, overflows)                                         \
    FAST_PATH(name)                                                         \
    {                                                                       \
        int64_t exact = 0;                                                  \
        REQUIRE(both_are(at, TYPE_INTEGER));                                \
        REQUIRE(!overflows(at->left->integer, at->right->integer, &exact)); \
        return put_result(at, TYPE_INTEGER, exact);                         \
    }

#define DIVISION(name, sign)                                                            \
    FAST_PATH(name)                                                                     \
    {                                                                                   \
        REQUIRE(both_are(at, TYPE_INTEGER) && at->right->integer > 0);                  \
        return put_result(at, TYPE_INTEGER, at->left->integer sign at->right->integer); \
    }

EQUALITY(fast_equal, ==)
EQUALITY(fast_not_equal, !=)
ORDER(fast_less, <)
ORDER(fast_less_equal, <=)
ORDER(fast_greater, >)
ORDER(fast_greater_equal, >=)
ARITHMETIC(fast_add, __builtin_add_overflow)
ARITHMETIC(fast_subtract, __builtin_sub_overflow)
ARITHMETIC(fast_multiply, __builtin_mul_overflow)
DIVISION(fast_divide, /)
DIVISION(fast_remainder, %)

#define BOTH(name)                   \
    {                                \
        name##_alone, name##_chained \
    }

FastPath fast_path_for(int opcode, bool chained)
{
    static const FastPath fast_paths[][2] = {
        [OPCODE_ELEMENT] = BOTH(fast_element),
        [OPCODE_HAS_TYPE] = BOTH(fast_has_type),
        [OPCODE_MOVE] = BOTH(fast_move),
        [OPCODE_JUMP] = BOTH(fast_jump),
        [OPCODE_CONVERT] = BOTH(fast_convert),
        [OPCODE_ARRAY_LENGTH] = BOTH(fast_array_length),
        [OPCODE_INDEX] = BOTH(fast_index),
        [OPCODE_OPERATOR + OPERATOR_OR] = BOTH(fast_or),
        [OPCODE_OPERATOR + OPERATOR_AND] = BOTH(fast_and),
        [OPCODE_OPERATOR + OPERATOR_EQUAL] = BOTH(fast_equal),
        [OPCODE_OPERATOR + OPERATOR_NOT_EQUAL] = BOTH(fast_not_equal),
        [OPCODE_OPERATOR + OPERATOR_LESS] = BOTH(fast_less),
        [OPCODE_OPERATOR + OPERATOR_LESS_EQUAL] = BOTH(fast_less_equal),
        [OPCODE_OPERATOR + OPERATOR_GREATER] = BOTH(fast_greater),
        [OPCODE_OPERATOR + OPERATOR_GREATER_EQUAL] = BOTH(fast_greater_equal),
        [OPCODE_OPERATOR + OPERATOR_ADD] = BOTH(fast_add),
        [OPCODE_OPERATOR + OPERATOR_SUBTRACT] = BOTH(fast_subtract),
        [OPCODE_OPERATOR + OPERATOR_MULTIPLY] = BOTH(fast_multiply),
        [OPCODE_OPERATOR + OPERATOR_DIVIDE] = BOTH(fast_divide),
        [OPCODE_OPERATOR + OPERATOR_REMAINDER] = BOTH(fast_remainder),
        [OPCODE_OPERATOR + OPERATOR_NOT] = BOTH(fast_not),
    };
    bool has_one = opcode < COUNT_OF(fast_paths) && fast_paths[opcode][chained] != NULL;
    return has_one ? fast_paths[opcode][chained] : no_fast_path;
}
