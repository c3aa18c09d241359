#include "ir/shortcut.h"

#include "ir/limits.h"

/* The body that follows returns the next instruction, or NULL if the case is not a plain one. Both
 * kinds of Shortcut are made from it. */
#define SHORTCUT(name)                                                          \
    static inline const StoredInstruction *name(const StoredInstruction *at);   \
    static const StoredInstruction *name##_alone(const StoredInstruction *at)   \
    {                                                                           \
        const StoredInstruction *next = name(at);                               \
        return next != NULL ? next : at;                                        \
    }                                                                           \
    static const StoredInstruction *name##_chained(const StoredInstruction *at) \
    {                                                                           \
        const StoredInstruction *next = name(at);                               \
        return next != NULL ? next->shortcut(next) : at;                        \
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

static const StoredInstruction *no_shortcut(const StoredInstruction *at)
{
    return at;
}

/* Moving values. */

SHORTCUT(quick_move)
{
    return put_result(at, at->left->type, at->left->integer);
}

SHORTCUT(quick_convert)
{
    REQUIRE(at->left->type == at->type);
    return quick_move(at);
}

SHORTCUT(quick_index)
{
    REQUIRE(at->left->type == TYPE_INTEGER && (uint64_t)at->left->integer < MAX_ARRAY_ELEMENTS);
    return quick_move(at);
}

SHORTCUT(quick_element)
{
    uint64_t index = (uint64_t)at->left->integer;
    REQUIRE(at->left->type == TYPE_INTEGER && index < (uint64_t)at->array->length);
    const Value *element = &at->array->elements[index];
    return put_result(at, element->type, element->integer);
}

SHORTCUT(quick_array_length)
{
    return put_result(at, TYPE_INTEGER, at->array->length);
}

/* Booleans and jumps. */

SHORTCUT(quick_jump)
{
    return at->destination;
}

SHORTCUT(quick_and)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    if (at->left->integer)
        return put_result(at, TYPE_BOOLEAN, true);
    put_result(at, TYPE_BOOLEAN, false);
    return at->destination;
}

SHORTCUT(quick_or)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    if (!at->left->integer)
        return put_result(at, TYPE_BOOLEAN, false);
    put_result(at, TYPE_BOOLEAN, true);
    return at->destination;
}

SHORTCUT(quick_not)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    return put_result(at, TYPE_BOOLEAN, !at->left->integer);
}

SHORTCUT(quick_has_type)
{
    return put_result(at, TYPE_BOOLEAN, at->left->type == at->type);
}

/* Operators. */

#define EQUALITY(name, sign)                                                                \
    SHORTCUT(name)                                                                          \
    {                                                                                       \
        if (both_are(at, TYPE_INTEGER) || both_are(at, TYPE_BOOLEAN))                       \
            return put_result(at, TYPE_BOOLEAN, at->left->integer sign at->right->integer); \
        REQUIRE(at->left->type == TYPE_UNSET || at->right->type == TYPE_UNSET);             \
        return put_result(at, TYPE_BOOLEAN, at->left->type sign at->right->type);           \
    }

#define ORDER(name, sign)                                                               \
    SHORTCUT(name)                                                                      \
    {                                                                                   \
        REQUIRE(both_are(at, TYPE_INTEGER));                                            \
        return put_result(at, TYPE_BOOLEAN, at->left->integer sign at->right->integer); \
    }

#define ARITHMETIC(name, overflows)                                         \
    SHORTCUT(name)                                                          \
    {                                                                       \
        int64_t exact = 0;                                                  \
        REQUIRE(both_are(at, TYPE_INTEGER));                                \
        REQUIRE(!overflows(at->left->integer, at->right->integer, &exact)); \
        return put_result(at, TYPE_INTEGER, exact);                         \
    }

#define DIVISION(name, sign)                                                            \
    SHORTCUT(name)                                                                      \
    {                                                                                   \
        REQUIRE(both_are(at, TYPE_INTEGER) && at->right->integer > 0);                  \
        return put_result(at, TYPE_INTEGER, at->left->integer sign at->right->integer); \
    }

EQUALITY(quick_equal, ==)
EQUALITY(quick_not_equal, !=)
ORDER(quick_less, <)
ORDER(quick_less_equal, <=)
ORDER(quick_greater, >)
ORDER(quick_greater_equal, >=)
ARITHMETIC(quick_add, __builtin_add_overflow)
ARITHMETIC(quick_subtract, __builtin_sub_overflow)
ARITHMETIC(quick_multiply, __builtin_mul_overflow)
DIVISION(quick_divide, /)
DIVISION(quick_remainder, %)

#define BOTH(name)                   \
    {                                \
        name##_alone, name##_chained \
    }

Shortcut shortcut_for(int opcode, bool chained)
{
    static const Shortcut shortcuts[][2] = {
        [OPCODE_ELEMENT] = BOTH(quick_element),
        [OPCODE_HAS_TYPE] = BOTH(quick_has_type),
        [OPCODE_MOVE] = BOTH(quick_move),
        [OPCODE_JUMP] = BOTH(quick_jump),
        [OPCODE_CONVERT] = BOTH(quick_convert),
        [OPCODE_ARRAY_LENGTH] = BOTH(quick_array_length),
        [OPCODE_INDEX] = BOTH(quick_index),
        [OPCODE_OPERATOR + OPERATOR_OR] = BOTH(quick_or),
        [OPCODE_OPERATOR + OPERATOR_AND] = BOTH(quick_and),
        [OPCODE_OPERATOR + OPERATOR_EQUAL] = BOTH(quick_equal),
        [OPCODE_OPERATOR + OPERATOR_NOT_EQUAL] = BOTH(quick_not_equal),
        [OPCODE_OPERATOR + OPERATOR_LESS] = BOTH(quick_less),
        [OPCODE_OPERATOR + OPERATOR_LESS_EQUAL] = BOTH(quick_less_equal),
        [OPCODE_OPERATOR + OPERATOR_GREATER] = BOTH(quick_greater),
        [OPCODE_OPERATOR + OPERATOR_GREATER_EQUAL] = BOTH(quick_greater_equal),
        [OPCODE_OPERATOR + OPERATOR_ADD] = BOTH(quick_add),
        [OPCODE_OPERATOR + OPERATOR_SUBTRACT] = BOTH(quick_subtract),
        [OPCODE_OPERATOR + OPERATOR_MULTIPLY] = BOTH(quick_multiply),
        [OPCODE_OPERATOR + OPERATOR_DIVIDE] = BOTH(quick_divide),
        [OPCODE_OPERATOR + OPERATOR_REMAINDER] = BOTH(quick_remainder),
        [OPCODE_OPERATOR + OPERATOR_NOT] = BOTH(quick_not),
    };
    bool has_one = opcode < COUNT_OF(shortcuts) && shortcuts[opcode][chained] != NULL;
    return has_one ? shortcuts[opcode][chained] : no_shortcut;
}
