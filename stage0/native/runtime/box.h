/* box.h - a Value as compiled code holds it: two plain numbers. A C compiler keeps those in
 * registers, which it does not do for the union in a Value. */
#ifndef CIAO_NATIVE_BOX_H
#define CIAO_NATIVE_BOX_H

#include "ir/values/value.h"

/* All zero is `?`. */
typedef struct {
    Type type;
    int64_t bits; /* an Integer; a Boolean, as 0 or 1; or the bits of a Real or of a pointer */
} Box;

static inline Box box_unset(void)
{
    return (Box){TYPE_UNSET, 0};
}

static inline Box box_integer(int64_t integer)
{
    return (Box){TYPE_INTEGER, integer};
}

static inline Box box_boolean(bool boolean)
{
    return (Box){TYPE_BOOLEAN, boolean};
}

static inline Box box_real(double real)
{
    return (Box){TYPE_REAL, (Value){.real = real}.integer};
}

static inline Box box_string(const String *string)
{
    return (Box){TYPE_STRING, (intptr_t)string};
}

static inline double real_of_bits(int64_t bits)
{
    return (Value){.integer = bits}.real;
}

/* The Reals that have no literal in C. */
#define BITS_OF_INFINITY INT64_C(0x7ff0000000000000)
#define BITS_OF_MINUS_INFINITY (INT64_MIN + BITS_OF_INFINITY)
#define BITS_OF_NAN INT64_C(0x7ff8000000000000)

static inline double unbox_real(Box box)
{
    return real_of_bits(box.bits);
}

static inline const String *unbox_string(Box box)
{
    return (const String *)(intptr_t)box.bits; /* NOLINT(performance-no-int-to-ptr) */
}

static inline Box box_of(Value value)
{
    if (value.type == TYPE_STRING)
        return box_string(value.string);
    return (Box){value.type, value.type == TYPE_UNSET ? 0 : value.integer};
}

static inline Value value_of(Box box)
{
    if (box.type == TYPE_STRING)
        return value_string(unbox_string(box));
    return (Value){.type = box.type, .integer = box.bits};
}

/* Field by field: a processor stalls on one wide load of what two narrow stores just wrote. */
static inline Box box_copy(const Box *box)
{
    return (Box){box->type, box->bits};
}

#endif
