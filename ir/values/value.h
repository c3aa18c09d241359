/* value.h - the values of CIAO, their types and their text. */
#ifndef CIAO_VALUES_VALUE_H
#define CIAO_VALUES_VALUE_H

#include <stdbool.h>
#include <stdint.h>

#include "ir/support/buffer.h"
#include "ir/support/memory.h"
#include "ir/values/rounding.h"

/* Images and stage1 know these numbers. */
typedef enum {
    TYPE_UNSET, /* of `?` alone; it fits every type. Zeroed memory holds unset values. */
    TYPE_INTEGER,
    TYPE_REAL,
    TYPE_BOOLEAN,
    TYPE_STRING,
    TYPE_VALUE, /* of a place or an expression that may hold any of them; never of a value */
} Type;

/* Immutable bytes. An arena or a run's Heap owns each one. An arena's have a NUL after them; a
 * heap's do not, since they share their bytes, which may also move between two steps. */
typedef struct String {
    const char *bytes;
    uint32_t length;
    unsigned in_heap : 1, marked : 1;
    unsigned pins : 30; /* see heap_pin */
    union {
        struct Chunk *chunk;      /* where the bytes are, if the heap shares them out */
        struct String *next_free; /* in a heap's cell that holds no string */
    };
} String;

typedef struct {
    Type type;
    union {
        int64_t integer; /* also a Boolean, as 0 or 1 */
        double real;
        const String *string;
    };
} Value;

typedef LIST(Value) ValueList;

/* Why an operation has no result. stage1 knows these numbers. */
typedef enum {
    FAULT_NONE,
    /* Faults of the program, which its trace shows. */
    FAULT_UNSET,
    FAULT_MISMATCH,
    FAULT_DIVISION,
    FAULT_OVERFLOW,
    FAULT_INDEX,
    FAULT_NO_ANSWER,
    FAULT_FAILED, /* the action `fail` */
    /* Limits of this implementation, which it does not. */
    FAULT_QUEUE_LIMIT,
    FAULT_STRING_LIMIT,
    FAULT_ARRAY_LIMIT,
    FAULT_MEMORY_LIMIT,
} Fault;

static inline bool fault_is_limit(Fault fault)
{
    return fault >= FAULT_QUEUE_LIMIT;
}

/* "division by zero": the words of a trace's `fault` line, or the name of a limit. */
const char *fault_name(Fault fault);

static inline Value value_unset(void)
{
    return (Value){.type = TYPE_UNSET};
}

static inline Value value_integer(int64_t integer)
{
    return (Value){.type = TYPE_INTEGER, .integer = integer};
}

static inline Value value_real(double real)
{
    return (Value){.type = TYPE_REAL, .real = real};
}

static inline Value value_boolean(bool boolean)
{
    return (Value){.type = TYPE_BOOLEAN, .integer = boolean};
}

static inline Value value_string(const String *string)
{
    return (Value){.type = TYPE_STRING, .string = string};
}

/* Field by field: a processor stalls on one wide load of what two narrow stores just wrote. */
static inline void value_copy(Value *to, const Value *from)
{
    to->type = from->type;
    to->integer = from->integer;
}

/* A copy of `bytes` that `arena` owns. */
const String *string_new(Arena *arena, const char *bytes, size_t length);
/* The value, with its string, if it is one, copied into `arena`. */
Value value_keep(Arena *arena, Value value);

/* "Integer"; "?" for TYPE_UNSET. */
const char *type_name(Type type);
/* The built-in type of that name, or NONE. */
int type_named(const char *name);
/* Whether an expression of type `given` may go into a place of type `place`. */
bool type_fits(Type given, Type place);
/* Whether it then needs value_convert on the way: a widening, or a check of what a Value hides. */
bool type_needs_conversion(Type given, Type place);
/* Makes `value` fit a place of type `place`, or returns FAULT_MISMATCH and leaves it. */
Fault value_convert(Value *value, Type place);

/* The operator `=`. */
bool value_equal(Value left, Value right);

/* Appends the value as a trace shows it. */
void value_print(Buffer *out, Value value);
/* Appends the value as `text` gives it: the same, but a string as it is. */
void value_print_text(Buffer *out, Value value);

#endif
