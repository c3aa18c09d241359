/* variables.h - the runtime's view of a compiled program's variables, through Compiled.variables.
 */
#ifndef CIAO_NATIVE_VARIABLES_H
#define CIAO_NATIVE_VARIABLES_H

#include "stage0/native/runtime/run.h"

/* Gives them their initial values, or returns a limit. */
Fault variables_start(Run *run);
/* Marks the strings that they hold. */
void variables_mark(Run *run);
void boxes_mark(const Box *boxes, int64_t count);
void variables_free(Run *run);

/* Linear in the number of variables. */
const Vector *variables_find_array(Run *run, int object, int variable);

/* Sets an element of an array of `type`, which grows as needed; or returns a limit. `index` is not
 * negative, and the value is of that type or unset. */
Fault vector_set(Heap *heap, Vector *array, Type type, int64_t index, Box value);

static inline bool may_hold_string(Type type)
{
    return type == TYPE_STRING || type == TYPE_VALUE;
}

static inline uint8_t flag_of(Box value)
{
    return value.type == TYPE_UNSET ? FLAG_UNSET : value.bits != 0 ? FLAG_TRUE : FLAG_FALSE;
}

#endif
