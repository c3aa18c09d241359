/* evaluate.h - runs three-address code. It is a header so that the step can hold its own copies of
 * the loop: a call for each formula would cost as much as the formula. */
#ifndef CIAO_MACHINE_EVALUATE_H
#define CIAO_MACHINE_EVALUATE_H

#include "stage0/machine/machine.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define USUALLY(condition) __builtin_expect((condition), 1)
#define RARELY(condition) __builtin_expect((condition), 0)

/* The meaning of every instruction. Returns the one to run next, or NULL if the run has ended. */
const StoredInstruction *evaluate_instruction(Machine *machine, const StoredInstruction *at);

/* What follows are short cuts through evaluate_instruction, for what programs do most. Each returns
 * the next instruction; or NULL, having done nothing, if the case is not a plain one. */

ALWAYS_INLINE bool has_integers(const StoredInstruction *at)
{
    return USUALLY(at->left->type == TYPE_INTEGER) && USUALLY(at->right->type == TYPE_INTEGER);
}

ALWAYS_INLINE const StoredInstruction *give(const StoredInstruction *at, Type type, int64_t integer)
{
    Value *target = at->target;
    target->type = type;
    target->integer = integer;
    return at + 1;
}

ALWAYS_INLINE const StoredInstruction *give_value(const StoredInstruction *at, const Value *value)
{
    return give(at, value->type, value->integer);
}

/* `decisive` is the value of the left side that settles an `&` or an `|`. */
ALWAYS_INLINE const StoredInstruction *branch_quickly(const StoredInstruction *at, bool decisive)
{
    if (RARELY(at->left->type != TYPE_BOOLEAN))
        return NULL;
    give_value(at, at->left);
    return at->left->integer == decisive ? at->destination : at + 1;
}

ALWAYS_INLINE const StoredInstruction *read_quickly(const StoredInstruction *at)
{
    uint64_t index = (uint64_t)at->left->integer;
    if (RARELY(at->left->type != TYPE_INTEGER || index >= (uint64_t)at->array->length))
        return NULL;
    return give_value(at, &at->array->elements[index]);
}

/* `=` if `wanted` is true, else `!=`. Reals and strings take the long way. */
ALWAYS_INLINE const StoredInstruction *equate_quickly(const StoredInstruction *at, bool wanted)
{
    const Value *left = at->left, *right = at->right;
    if (has_integers(at) || (left->type == TYPE_BOOLEAN && right->type == TYPE_BOOLEAN))
        return give(at, TYPE_BOOLEAN, (left->integer == right->integer) == wanted);
    if (left->type == TYPE_UNSET || right->type == TYPE_UNSET)
        return give(at, TYPE_BOOLEAN, (left->type == right->type) == wanted);
    return NULL;
}

#define ARITHMETIC(overflows)                                                              \
    (has_integers(at) && !RARELY(overflows(at->left->integer, at->right->integer, &exact)) \
         ? give(at, TYPE_INTEGER, exact)                                                   \
         : NULL)
#define DIVISION(operator)                                                       \
    (has_integers(at) && USUALLY(at->right->integer > 0)                         \
         ? give(at, TYPE_INTEGER, at->left->integer operator at->right->integer) \
         : NULL)
#define COMPARISON(operator)                                                                  \
    (has_integers(at) ? give(at, TYPE_BOOLEAN, at->left->integer operator at->right->integer) \
                      : NULL)

ALWAYS_INLINE const StoredInstruction *evaluate_quickly(const StoredInstruction *at)
{
    int64_t exact = 0;
    switch (at->opcode) {
    case OPCODE_ELEMENT:
        return read_quickly(at);
    case OPCODE_HAS_TYPE:
        return give(at, TYPE_BOOLEAN, at->left->type == at->type);
    case OPCODE_MOVE:
        return give_value(at, at->left);
    case OPCODE_JUMP:
        return at->destination;
    case OPCODE_CONVERT:
        return at->left->type == at->type ? give_value(at, at->left) : NULL;
    case OPCODE_INDEX:
        return at->left->type == TYPE_INTEGER && (uint64_t)at->left->integer < MAX_ARRAY_ELEMENTS
                   ? give_value(at, at->left)
                   : NULL;
    case OPCODE_OPERATOR + OPERATOR_OR:
        return branch_quickly(at, true);
    case OPCODE_OPERATOR + OPERATOR_AND:
        return branch_quickly(at, false);
    case OPCODE_OPERATOR + OPERATOR_NOT:
        return at->left->type == TYPE_BOOLEAN ? give(at, TYPE_BOOLEAN, !at->left->integer) : NULL;
    case OPCODE_OPERATOR + OPERATOR_EQUAL:
        return equate_quickly(at, true);
    case OPCODE_OPERATOR + OPERATOR_NOT_EQUAL:
        return equate_quickly(at, false);
    case OPCODE_OPERATOR + OPERATOR_LESS:
        return COMPARISON(<);
    case OPCODE_OPERATOR + OPERATOR_LESS_EQUAL:
        return COMPARISON(<=);
    case OPCODE_OPERATOR + OPERATOR_GREATER:
        return COMPARISON(>);
    case OPCODE_OPERATOR + OPERATOR_GREATER_EQUAL:
        return COMPARISON(>=);
    case OPCODE_OPERATOR + OPERATOR_ADD:
        return ARITHMETIC(__builtin_add_overflow);
    case OPCODE_OPERATOR + OPERATOR_SUBTRACT:
        return ARITHMETIC(__builtin_sub_overflow);
    case OPCODE_OPERATOR + OPERATOR_MULTIPLY:
        return ARITHMETIC(__builtin_mul_overflow);
    case OPCODE_OPERATOR + OPERATOR_DIVIDE:
        return DIVISION(/);
    case OPCODE_OPERATOR + OPERATOR_REMAINDER:
        return DIVISION(%);
    default:
        return NULL;
    }
}

#undef ARITHMETIC
#undef DIVISION
#undef COMPARISON

/* Returns false after a fault. */
ALWAYS_INLINE bool evaluate(Machine *machine, const StoredFormula *formula)
{
    const StoredInstruction *at = formula->first;
    const StoredInstruction *end = formula->end;
    if (at == end)
        return true;
    do {
        const StoredInstruction *next = evaluate_quickly(at);
        if (RARELY(next == NULL) && (next = evaluate_instruction(machine, at)) == NULL)
            return false;
        at = next;
    } while (at != end);
    return true;
}

#endif
