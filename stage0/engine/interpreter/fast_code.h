/* fast_code.h - the instructions of the fast paths. Each stands for a little of the bytecode, or of
 * step.c, in its plain case: Integer operands, say, and no overflow. In any other case it has
 * evaluate.c run the bytecode that it stands for, so the meaning of a program is written once.
 *
 * fast_translate.h makes these instructions, and fast_run.c runs them. */
#ifndef CIAO_INTERPRETER_FAST_CODE_H
#define CIAO_INTERPRETER_FAST_CODE_H

#include "stage0/engine/interpreter/storage.h"

/* Every opcode, with the function that says what it does. Each list is an "X macro": its user says
 * what X makes of an entry, such as a name in an enum or a case of a switch. */
#define FAST_OPCODES(X) FAST_FORMULA_OPCODES(X) FAST_STEP_OPCODES(X)

#define FAST_FORMULA_OPCODES(X)                    \
    /* Those that put a value into `target`. */    \
    X(FAST_GENERAL, general)                       \
    X(FAST_MOVE, move)                             \
    X(FAST_CONVERT, convert)                       \
    X(FAST_INDEX, check_index)                     \
    X(FAST_ELEMENT, element)                       \
    X(FAST_ELEMENT_AT_OFFSET, element_at_offset)   \
    X(FAST_ARRAY_LENGTH, array_length)             \
    X(FAST_STRING_LENGTH, string_length)           \
    X(FAST_BYTE, byte)                             \
    X(FAST_ADD, add)                               \
    X(FAST_ADD_CONSTANT, add_constant)             \
    X(FAST_SUBTRACT, subtract)                     \
    X(FAST_MULTIPLY, multiply)                     \
    X(FAST_DIVIDE, divide)                         \
    X(FAST_DIVIDE_BY_SHIFT, divide_by_shift)       \
    X(FAST_REMAINDER, remainder_of)                \
    X(FAST_REMAINDER_BY_MASK, remainder_by_mask)   \
    X(FAST_NOT, not_boolean)                       \
    X(FAST_HAS_TYPE, has_type)                     \
    X(FAST_EQUAL, equal)                           \
    X(FAST_NOT_EQUAL, not_equal)                   \
    X(FAST_LESS, less)                             \
    X(FAST_LESS_EQUAL, less_equal)                 \
    /* Those that may go to `destination`. */      \
    X(FAST_AND_OR, and_or)                         \
    X(FAST_JUMP, jump)                             \
    X(FAST_JUMP_IF_TRUE, jump_if_true)             \
    X(FAST_JUMP_IF_FALSE, jump_if_false)           \
    X(FAST_JUMP_IF_TYPE, jump_if_type)             \
    X(FAST_JUMP_IF_NOT_TYPE, jump_if_not_type)     \
    X(FAST_JUMP_IF_EQUAL, jump_if_equal)           \
    X(FAST_JUMP_IF_NOT_EQUAL, jump_if_not_equal)   \
    X(FAST_JUMP_IF_LESS, jump_if_less)             \
    X(FAST_JUMP_IF_LESS_EQUAL, jump_if_less_equal) \
    X(FAST_JUMP_IF_IN_RANGE, jump_if_in_range)     \
    /* Assertions that are subroutines. */         \
    X(FAST_CALL, call)                             \
    X(FAST_ENTER, enter)                           \
    X(FAST_RETURN, return_to_caller)

#define FAST_STEP_OPCODES(X)                         \
    /* Actions. An assignment is just a `target`. */ \
    X(FAST_STORE, store)                             \
    X(FAST_EMIT, emit)                               \
    X(FAST_SEND_0, send_0)                           \
    X(FAST_SEND_1, send_1)                           \
    X(FAST_SEND_2, send_2)                           \
    X(FAST_SEND_3, send_3)                           \
    X(FAST_SEND, send_any)                           \
    /* Those that end a step, and start the next. */ \
    X(FAST_TAKE_EVENT, take_event)                   \
    X(FAST_FINISH, finish)                           \
    X(FAST_FINISH_TIMED, finish_timed)               \
    X(FAST_SEND_0_AND_FINISH, send_0_and_finish)     \
    X(FAST_SEND_1_AND_FINISH, send_1_and_finish)     \
    X(FAST_SEND_2_AND_FINISH, send_2_and_finish)     \
    X(FAST_SEND_3_AND_FINISH, send_3_and_finish)     \
    X(FAST_TICK, tick)

/* Superinstructions. Where one of the first list is followed by one of the second, it runs both,
 * which saves a jump. stage1, the compiler and the benchmarks run these opcodes most. */
#define FAST_PAIRS(X)                                           \
    FAST_PAIRS_AFTER(X, MOVE, move)                             \
    FAST_PAIRS_AFTER(X, ELEMENT, element)                       \
    FAST_PAIRS_AFTER(X, ELEMENT_AT_OFFSET, element_at_offset)   \
    FAST_PAIRS_AFTER(X, ADD, add)                               \
    FAST_PAIRS_AFTER(X, ADD_CONSTANT, add_constant)             \
    FAST_PAIRS_AFTER(X, MULTIPLY, multiply)                     \
    FAST_PAIRS_AFTER(X, REMAINDER, remainder_of)                \
    FAST_PAIRS_AFTER(X, JUMP_IF_IN_RANGE, jump_if_in_range)     \
    FAST_PAIRS_AFTER(X, JUMP_IF_LESS_EQUAL, jump_if_less_equal) \
    FAST_PAIRS_AFTER(X, STORE, store)

#define FAST_PAIRS_AFTER(X, first, function)                   \
    X(first, function, MOVE, move)                             \
    X(first, function, ELEMENT, element)                       \
    X(first, function, ELEMENT_AT_OFFSET, element_at_offset)   \
    X(first, function, ADD, add)                               \
    X(first, function, ADD_CONSTANT, add_constant)             \
    X(first, function, STORE, store)                           \
    X(first, function, JUMP_IF_IN_RANGE, jump_if_in_range)     \
    X(first, function, JUMP_IF_LESS_EQUAL, jump_if_less_equal) \
    X(first, function, FINISH, finish)                         \
    X(first, function, SEND_1_AND_FINISH, send_1_and_finish)   \
    X(first, function, SEND_2_AND_FINISH, send_2_and_finish)   \
    X(first, function, TICK, tick)

#define FAST_OPCODE_NAME(opcode, function) opcode,
#define FAST_PAIR_NAME(first, first_function, second, second_function) FAST_##first##_THEN_##second,

typedef enum {
    FAST_OPCODES(FAST_OPCODE_NAME) FAST_PAIRS(FAST_PAIR_NAME)
    /* The two ways out of fast_run.c. */
    FAST_LEAVE,
    FAST_END_RUN,
} FastOpcode;

_Static_assert(FAST_END_RUN <= UINT8_MAX, "an opcode is one byte");

/* A send of up to this many arguments has opcodes of its own, which copy them without a loop. */
enum { MAX_UNROLLED_ARITY = 3 };

typedef struct FastInstruction FastInstruction;

struct FastInstruction {
    uint8_t opcode; /* a FastOpcode */
    /* It stands for `count` instructions of the bytecode, from `first` on. If it is a test, it
     * jumps where the last of those gives `jumps_if`. A send or an emit is the action `first`. */
    uint8_t count;
    bool jumps_if;
    int first;

    union {
        struct {
            Value *target; /* NULL in a test; in one that ends a step, the object's state */
            const Value *left;
            union {
                const Value *right;
                Value *index;  /* keeps an index with an offset, for the details of a fault */
                uint64_t span; /* of a range that starts at `constant`, and may wrap around */
            };
            int64_t constant; /* an Integer, a Type, or the number of a state or an instruction */
        };
        struct { /* a send */
            const Value *arguments[MAX_UNROLLED_ARITY];
            int object, interface;
        };
    };
    union {
        Array *array;
        FastInstruction *destination;
        const struct FastTransition *expected; /* the one that took this send's event last time */
    };
};

static inline bool fast_gives_value(FastOpcode opcode)
{
    return opcode < FAST_AND_OR;
}

/* A slot of the table of transitions. All zero is one that has not been translated. */
typedef struct FastTransition {
    int64_t source_plus_one;
    FastInstruction *code;
    Value *variables[MAX_UNROLLED_ARITY]; /* the first of the trigger's */
} FastTransition;

/* One run's translations. */
typedef struct {
    Arena arena;
    struct FastTranslator *translator; /* its lists are used again by each translation */
    FastTransition *transitions;
    bool *is_constant; /* by cell */
    /* By instruction of the bytecode: the translation of the formula or the subroutine that starts
     * there, or NULL. After a call, where its subroutine is to return. */
    FastInstruction **entries;
    FastInstruction take_event, leave, end_run;
    /* How many more events may be taken. To leave early, the loop holds the rest back. */
    int64_t events_left, events_held_back;
} FastCode;

#endif
