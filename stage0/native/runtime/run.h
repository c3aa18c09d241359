/* run.h - one run of a compiled program. The compiler writes the steps; this is what surrounds
 * them, as stage0/engine/interpreter/machine.c surrounds stage0's: the start, inputs, time and the
 * end. */
#ifndef CIAO_NATIVE_RUN_H
#define CIAO_NATIVE_RUN_H

#include "stage0/engine/runtime/clock.h"
#include "stage0/engine/runtime/environment.h"
#include "stage0/engine/runtime/outcome.h"

/* A Value as two numbers, which a C compiler can keep in registers. The bits of `?` are 0. */
typedef struct {
    Type type;
    int64_t bits;
} Box;

/* An array: of Boxes, or of one byte for each Boolean. All zero is an empty one. */
typedef struct {
    void *elements;
    int64_t length, capacity;
} Vector;

/* An event in the queue. Each has room for the longest list of arguments in the program. Without a
 * trace, an argument's type is left out if it is certain, and no String. */
typedef struct {
    int object, interface;
    Box arguments[];
} Message;

#define MESSAGE_BYTES(arity) (sizeof(Message) + (size_t)(arity) * sizeof(Box))

typedef struct Run Run;
/* The compiler defines this: the scalar variables that outlast a step. */
typedef struct Variables Variables;

/* How a variable is kept. One that is never `?` when it is read needs only its bits. */
typedef enum { LAYOUT_BITS, LAYOUT_BOX, LAYOUT_BOXES, LAYOUT_FLAGS } Layout;

typedef struct {
    size_t offset; /* from the Run */
    Layout layout;
    int object, variable;
} VariableLayout;

typedef struct {
    const char *bytes;
    size_t length;
} Literal;

/* Takes events for as long as their receivers are in its states, and no more than `limit` allows.
 * A large program has many parts, since a C compiler's time grows faster than a function's size. */
typedef struct {
    void (*untraced)(Run *run);
    void (*traced)(Run *run);
} Part;

/* The states of all objects are numbered in one row. */
typedef struct {
    int first_state;
    void (*set_first_timer)(Run *run, const Variables *variables); /* or NULL */
} CompiledObject;

typedef struct {
    /* Has no expressions or transitions. An initial String holds the number of its literal. */
    const Program *program;
    const CompiledObject *objects;
    const Literal *literals;
    const VariableLayout *places;
    int literal_count, place_count;
    const Part *parts;
    const int *part_of_state;
    int max_arity;
    size_t run_bytes, states_offset, variables_offset; /* of the block that starts with the Run */
} Compiled;

/* The compiler defines this too. */
const Compiled *compiled_program(void);

struct Run {
    /* The queue: a ring of `mask` + 1 messages, a power of two. `head` and `tail` only grow. */
    char *messages;
    size_t head, tail, mask;
    int64_t limit; /* a part returns when `outcome.events` reaches it */
    int64_t *literals;
    int64_t type_names[TYPE_VALUE];
    Box *arguments; /* of an emit, an ask, or an event that is being traced */
    Outcome outcome;

    const Compiled *compiled;
    Environment environment;
    int *states;
    Value *values; /* `arguments` as the environment gets them */
    int64_t max_events, next_pause;
    Clock clock;
    Heap heap;
    Arena arena;
};

static inline Value box_value(Type type, int64_t bits)
{
    return (Value){.type = type, .integer = bits};
}

static inline Box value_box(Value value)
{
    return (Box){value.type, value.type == TYPE_UNSET ? 0 : value.integer};
}

/* A Boolean element is its type, with its truth in the bit above. */
enum { FLAG_TYPE_MASK = 3, FLAG_TRUTH_SHIFT = 2 };
#define FLAG_OF(type, bits) ((uint8_t)((uint64_t)(type) | (uint64_t)(bits) << FLAG_TRUTH_SHIFT))
_Static_assert((int)TYPE_BOOLEAN <= (int)FLAG_TYPE_MASK, "a flag holds its type");

/* The caller calls run_free, which frees the outcome's message too. */
Run *run_new(const Environment *environment, int64_t max_events);
void run_free(Run *run);

/* Each goes on until nothing is left to do. They return false once the run has ended. */
bool run_start(Run *run);
bool run_input(Run *run, const Input *input);

#endif
