/* evaluate.h - runs three-address code. It is a header so that the step can hold its own copies of
 * the loop: a call for each formula would cost as much as the formula. */
#ifndef CIAO_MACHINE_EVALUATE_H
#define CIAO_MACHINE_EVALUATE_H

#include "stage0/machine/machine.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define USUALLY(condition) __builtin_expect((condition), 1)
#define RARELY(condition) __builtin_expect((condition), 0)

/* The meaning of every instruction. Returns the one to run next, or NULL after a fault. */
const Instruction *evaluate_instruction(Machine *machine, const Instruction *instruction);

ALWAYS_INLINE bool put(Value *target, Type type, int64_t integer)
{
    target->type = type;
    target->integer = integer;
    return true;
}

ALWAYS_INLINE bool are_integers(const Value *left, const Value *right)
{
    return USUALLY(left->type == TYPE_INTEGER) && USUALLY(right->type == TYPE_INTEGER);
}

/* A short cut through evaluate_instruction for what programs do most: arithmetic on Integers that
 * does not fault, and reading arrays. Returns false, having done nothing, for all else. */
ALWAYS_INLINE bool evaluate_quickly(const Machine *machine, Value *cells,
                                    const Instruction *instruction)
{
    Value *target = &cells[instruction->target];
    const Value *left = &cells[instruction->left];
    int64_t exact = 0;
#define RIGHT (&cells[instruction->right])
    switch (instruction->opcode) {
    case OPCODE_OPERATOR + OPERATOR_ADD:
        return are_integers(left, RIGHT) &&
               !__builtin_add_overflow(left->integer, RIGHT->integer, &exact) &&
               put(target, TYPE_INTEGER, exact);
    case OPCODE_OPERATOR + OPERATOR_SUBTRACT:
        return are_integers(left, RIGHT) &&
               !__builtin_sub_overflow(left->integer, RIGHT->integer, &exact) &&
               put(target, TYPE_INTEGER, exact);
    case OPCODE_OPERATOR + OPERATOR_MULTIPLY:
        return are_integers(left, RIGHT) &&
               !__builtin_mul_overflow(left->integer, RIGHT->integer, &exact) &&
               put(target, TYPE_INTEGER, exact);
    case OPCODE_OPERATOR + OPERATOR_DIVIDE:
        return are_integers(left, RIGHT) && RIGHT->integer > 0 &&
               put(target, TYPE_INTEGER, left->integer / RIGHT->integer);
    case OPCODE_OPERATOR + OPERATOR_REMAINDER:
        return are_integers(left, RIGHT) && RIGHT->integer > 0 &&
               put(target, TYPE_INTEGER, left->integer % RIGHT->integer);
    case OPCODE_OPERATOR + OPERATOR_EQUAL:
        return are_integers(left, RIGHT) &&
               put(target, TYPE_BOOLEAN, left->integer == RIGHT->integer);
    case OPCODE_OPERATOR + OPERATOR_NOT_EQUAL:
        return are_integers(left, RIGHT) &&
               put(target, TYPE_BOOLEAN, left->integer != RIGHT->integer);
    case OPCODE_OPERATOR + OPERATOR_LESS:
        return are_integers(left, RIGHT) &&
               put(target, TYPE_BOOLEAN, left->integer < RIGHT->integer);
    case OPCODE_OPERATOR + OPERATOR_LESS_EQUAL:
        return are_integers(left, RIGHT) &&
               put(target, TYPE_BOOLEAN, left->integer <= RIGHT->integer);
    case OPCODE_OPERATOR + OPERATOR_GREATER:
        return are_integers(left, RIGHT) &&
               put(target, TYPE_BOOLEAN, left->integer > RIGHT->integer);
    case OPCODE_OPERATOR + OPERATOR_GREATER_EQUAL:
        return are_integers(left, RIGHT) &&
               put(target, TYPE_BOOLEAN, left->integer >= RIGHT->integer);
    case OPCODE_ELEMENT: {
        const Array *array = &machine->arrays[instruction->right];
        if (left->type != TYPE_INTEGER || (uint64_t)left->integer >= (uint64_t)array->length)
            return false;
        value_copy(target, &array->elements[left->integer]);
        return true;
    }
    default:
        return false;
    }
#undef RIGHT
}

/* Returns false after a fault. */
ALWAYS_INLINE bool evaluate(Machine *machine, Value *cells, const Formula *formula)
{
    if (formula->first == formula->end)
        return true;
    const Instruction *instruction = &machine->code.instructions.items[formula->first];
    const Instruction *end = &machine->code.instructions.items[formula->end];
    do {
        if (USUALLY(evaluate_quickly(machine, cells, instruction)))
            instruction++;
        else if ((instruction = evaluate_instruction(machine, instruction)) == NULL)
            return false;
    } while (instruction != end);
    return true;
}

#endif
