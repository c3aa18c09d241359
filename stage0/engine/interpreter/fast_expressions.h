/* fast_expressions.h - what each fast instruction of a formula does. A function takes the
 * instruction, and returns the next. They are in a header to be inlined into fast_run.c's loop. */
#ifndef CIAO_INTERPRETER_FAST_EXPRESSIONS_H
#define CIAO_INTERPRETER_FAST_EXPRESSIONS_H

#include "stage0/engine/interpreter/evaluate.h"
#include "stage0/engine/interpreter/fast_translate.h"

/* What the loop keeps in registers. It never reaches a function that is not inlined. */
typedef struct {
    Machine *machine;
    Queue queue; /* the machine's own is out of date meanwhile */
} FastRun;

#define INSTRUCTION(name)                                           \
    ALWAYS_INLINE FastInstruction *name(MAY_BE_UNUSED FastRun *run, \
                                        MAY_BE_UNUSED FastInstruction *at)

/* The general case. */

/* Strings are collected between steps, by step.c, so this step has to be the last for now. */
static void leave_if_collection_due(Machine *machine)
{
    if (machine->heap.collection_due) {
        machine->fast.events_held_back += machine->fast.events_left;
        machine->fast.events_left = 0;
    }
}

/* Runs the bytecode that the instruction stands for. Returns its value, or NULL after a fault. */
static const Value *run_bytecode(Machine *machine, const FastInstruction *at)
{
    int last = at->first + at->count - 1;
    for (int position = at->first; position <= last; position++)
        if (evaluate_instruction(machine, position) == NONE)
            return NULL;
    leave_if_collection_due(machine);
    return &machine->cells[machine->code.instructions.items[last].target];
}

NEVER_INLINE FastInstruction *general_case(Machine *machine, FastInstruction *at)
{
    const Value *result = run_bytecode(machine, at);
    if (result == NULL)
        return &machine->fast.end_run;
    if (at->target == NULL) /* a test */
        return result->integer == at->jumps_if ? at->destination : at + 1;
    value_copy(at->target, result);
    return at + 1;
}

/* Leaves any case but the plain one to general_case. */
#define REQUIRE(condition)    \
    if (RARELY(!(condition))) \
    return general_case(run->machine, at)

INSTRUCTION(general)
{
    return general_case(run->machine, at);
}

ALWAYS_INLINE bool is_integer(const Value *value)
{
    return USUALLY(value->type == TYPE_INTEGER);
}

ALWAYS_INLINE bool are_integers(const FastInstruction *at)
{
    return is_integer(at->left) && is_integer(at->right);
}

/* Each of these gives the result, or false, which is always safe: the general case decides then. */
#ifdef __GNUC__
#define SUM_FITS(left, right, result) (!__builtin_add_overflow(left, right, result))
#define DIFFERENCE_FITS(left, right, result) (!__builtin_sub_overflow(left, right, result))
#define PRODUCT_FITS(left, right, result) (!__builtin_mul_overflow(left, right, result))
#else
#define IS_SMALL(integer) ((integer) >= INT32_MIN && (integer) <= INT32_MAX)
#define FITS(left, right, exact) (IS_SMALL(left) && IS_SMALL(right) && ((exact), true))
#define SUM_FITS(left, right, result) FITS(left, right, *(result) = (left) + (right))
#define DIFFERENCE_FITS(left, right, result) FITS(left, right, *(result) = (left) - (right))
#define PRODUCT_FITS(left, right, result) FITS(left, right, *(result) = (left) * (right))
#endif

/* Values. */

ALWAYS_INLINE FastInstruction *give(FastInstruction *at, Type type, int64_t bits)
{
    Value *target = at->target;
    target->type = type;
    target->integer = bits;
    return at + 1;
}

INSTRUCTION(move)
{
    return give(at, at->left->type, at->left->integer);
}

INSTRUCTION(convert)
{
    REQUIRE(USUALLY(at->left->type == at->constant) || at->left->type == TYPE_UNSET);
    return move(run, at);
}

INSTRUCTION(check_index)
{
    REQUIRE(is_integer(at->left) && (uint64_t)at->left->integer < MAX_ARRAY_ELEMENTS);
    return move(run, at);
}

ALWAYS_INLINE FastInstruction *give_element(FastRun *run, FastInstruction *at, int64_t index)
{
    const Array *array = at->array;
    if (USUALLY((uint64_t)index < (uint64_t)array->length))
        return give(at, array->elements[index].type, array->elements[index].integer);
    REQUIRE(index >= 0);
    return give(at, TYPE_UNSET, 0);
}

INSTRUCTION(element)
{
    REQUIRE(is_integer(at->left));
    return give_element(run, at, at->left->integer);
}

INSTRUCTION(element_at_offset)
{
    int64_t index = 0;
    REQUIRE(is_integer(at->left) && SUM_FITS(at->left->integer, at->constant, &index));
    value_copy(at->index, &(Value){.type = TYPE_INTEGER, .integer = index});
    return give_element(run, at, index);
}

INSTRUCTION(array_length)
{
    return give(at, TYPE_INTEGER, at->array->length);
}

INSTRUCTION(string_length)
{
    REQUIRE(at->left->type == TYPE_STRING);
    return give(at, TYPE_INTEGER, at->left->string->length);
}

INSTRUCTION(byte)
{
    REQUIRE(at->left->type == TYPE_STRING && is_integer(at->right));
    const String *string = at->left->string;
    REQUIRE((uint64_t)at->right->integer < string->length);
    return give(at, TYPE_INTEGER, (unsigned char)string->bytes[at->right->integer]);
}

/* Arithmetic. */

INSTRUCTION(add)
{
    int64_t sum = 0;
    REQUIRE(are_integers(at) && SUM_FITS(at->left->integer, at->right->integer, &sum));
    return give(at, TYPE_INTEGER, sum);
}

INSTRUCTION(add_constant)
{
    int64_t sum = 0;
    REQUIRE(is_integer(at->left) && SUM_FITS(at->left->integer, at->constant, &sum));
    return give(at, TYPE_INTEGER, sum);
}

INSTRUCTION(subtract)
{
    int64_t difference = 0;
    REQUIRE(are_integers(at) &&
            DIFFERENCE_FITS(at->left->integer, at->right->integer, &difference));
    return give(at, TYPE_INTEGER, difference);
}

INSTRUCTION(multiply)
{
    int64_t product = 0;
    REQUIRE(are_integers(at) && PRODUCT_FITS(at->left->integer, at->right->integer, &product));
    return give(at, TYPE_INTEGER, product);
}

/* Many processors divide 32 bits several times as fast as 64. */
ALWAYS_INLINE bool are_narrow(int64_t dividend, int64_t divisor)
{
    return USUALLY(((uint64_t)dividend | (uint64_t)divisor) <= UINT32_MAX);
}

INSTRUCTION(divide)
{
    REQUIRE(are_integers(at) && at->right->integer > 0);
    int64_t left = at->left->integer, right = at->right->integer;
    return give(at, TYPE_INTEGER,
                are_narrow(left, right) ? (uint32_t)left / (uint32_t)right : left / right);
}

INSTRUCTION(divide_by_shift)
{
    REQUIRE(is_integer(at->left) && at->left->integer >= 0);
    return give(at, TYPE_INTEGER, at->left->integer >> at->constant);
}

INSTRUCTION(remainder_of)
{
    REQUIRE(are_integers(at) && at->right->integer > 0);
    int64_t left = at->left->integer, right = at->right->integer;
    return give(at, TYPE_INTEGER,
                are_narrow(left, right) ? (uint32_t)left % (uint32_t)right : left % right);
}

INSTRUCTION(remainder_by_mask)
{
    REQUIRE(is_integer(at->left) && at->left->integer >= 0);
    return give(at, TYPE_INTEGER, at->left->integer & at->constant);
}

/* Booleans that are kept. */

ALWAYS_INLINE bool are_equal(const FastInstruction *at)
{
    if (are_integers(at) || (at->left->type == TYPE_BOOLEAN && at->right->type == TYPE_BOOLEAN))
        return at->left->integer == at->right->integer;
    if (at->right->type == TYPE_UNSET)
        return at->left->type == TYPE_UNSET;
    return value_equal(*at->left, *at->right);
}

INSTRUCTION(not_boolean)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    return give(at, TYPE_BOOLEAN, !at->left->integer);
}

INSTRUCTION(has_type)
{
    return give(at, TYPE_BOOLEAN, at->left->type == at->constant);
}

INSTRUCTION(equal)
{
    return give(at, TYPE_BOOLEAN, are_equal(at));
}

INSTRUCTION(not_equal)
{
    return give(at, TYPE_BOOLEAN, !are_equal(at));
}

INSTRUCTION(less)
{
    REQUIRE(are_integers(at));
    return give(at, TYPE_BOOLEAN, at->left->integer < at->right->integer);
}

INSTRUCTION(less_equal)
{
    REQUIRE(are_integers(at));
    return give(at, TYPE_BOOLEAN, at->left->integer <= at->right->integer);
}

/* Jumps. */

/* The hint only lays the code out, so that falling through is a straight line. */
ALWAYS_INLINE FastInstruction *jump_if(FastInstruction *at, bool condition)
{
    return RARELY(condition) ? at->destination : at + 1;
}

INSTRUCTION(and_or)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    move(run, at);
    return jump_if(at, at->left->integer == at->jumps_if);
}

INSTRUCTION(jump)
{
    return at->destination;
}

INSTRUCTION(jump_if_true)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    return jump_if(at, at->left->integer);
}

INSTRUCTION(jump_if_false)
{
    REQUIRE(at->left->type == TYPE_BOOLEAN);
    return jump_if(at, !at->left->integer);
}

INSTRUCTION(jump_if_type)
{
    return jump_if(at, at->left->type == at->constant);
}

INSTRUCTION(jump_if_not_type)
{
    return jump_if(at, at->left->type != at->constant);
}

INSTRUCTION(jump_if_equal)
{
    return jump_if(at, are_equal(at));
}

INSTRUCTION(jump_if_not_equal)
{
    return jump_if(at, !are_equal(at));
}

INSTRUCTION(jump_if_less)
{
    REQUIRE(are_integers(at));
    return jump_if(at, at->left->integer < at->right->integer);
}

INSTRUCTION(jump_if_less_equal)
{
    REQUIRE(are_integers(at));
    return jump_if(at, at->left->integer <= at->right->integer);
}

INSTRUCTION(jump_if_in_range)
{
    REQUIRE(is_integer(at->left));
    return jump_if(at, (uint64_t)at->left->integer - (uint64_t)at->constant <= at->span);
}

/* Subroutines. */

INSTRUCTION(enter)
{
    Machine *machine = run->machine;
    FastInstruction *entry = machine->fast.entries[at->constant];
    return USUALLY(entry != NULL) ? entry : fast_translate_subroutine(machine, (int)at->constant);
}

INSTRUCTION(call)
{
    Machine *machine = run->machine;
    if (!evaluate_may_call(machine, at->first))
        return &machine->fast.end_run;
    machine->fast.entries[at->first + 1] = give(at, TYPE_INTEGER, at->first + 1);
    return enter(run, at);
}

INSTRUCTION(return_to_caller)
{
    return run->machine->fast.entries[at->left->integer];
}

#endif
