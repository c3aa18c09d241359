/* store.h - where values are kept: in CIAO variables, in frames, in the places that pointers name,
 * and on the heap. An unset place holds `?`. All arrays are of Integers, so there a `bool` is 0 or
 * 1. */
#ifndef CIAO_COMPILER_STORE_H
#define CIAO_COMPILER_STORE_H

#include "stage0/languages/mpl/compiler/compiler.h"

/* To and from the Integer that stands for a value. */
Lowered store_encode(Compiler *compiler, MplExpression operand);
MplExpression store_decode(Compiler *compiler, MplType *type, Lowered integer);

/* A `home` is a CIAO variable from store_variable, or an element of an array. */
MplExpression store_read(Compiler *compiler, MplType *type, Lowered home);
void store_write(Compiler *compiler, Lowered home, MplExpression operand);

/* A new CIAO variable for values of this type. */
Lowered store_variable(Compiler *compiler, const char *hint, const MplType *type);
/* A slot of the running call's frame. */
Lowered store_slot(Compiler *compiler, int slot);

/* Each of these works an operand out now, and returns what reads the result. */

/* It lasts up to the next call. */
MplExpression store_pin(Compiler *compiler, MplExpression operand);
/* The same, but only if the formula is too large to be repeated. */
MplExpression store_pin_if_large(Compiler *compiler, MplExpression operand);
/* It lasts while `later` runs, and to the end of the statement. Nothing is done unless `later`
 * makes a call. */
MplExpression store_keep(Compiler *compiler, MplExpression operand, const Construct *later);

/* Places. A pointer is GENERATION * PLACES + INDEX, and is alive while owner[INDEX] equals it. A
 * dead place is used again under the next generation: so memory stays flat, and yet an old pointer
 * never equals a new one. A `pointer` below is read several times. */

/* Makes an unset place, and puts the pointer to it in `home`. */
void store_new_place(Compiler *compiler, Lowered home);
Lowered store_is_alive(Compiler *compiler, Lowered pointer);
Lowered store_content(Compiler *compiler, Lowered pointer);
/* The place is alive, and `pointer` is a CIAO variable. */
void store_kill_place(Compiler *compiler, Lowered pointer);

/* The heap. Objects never die. An array's length lies just before its first element. */

MplExpression store_new_array(Compiler *compiler, MplType *type, Lowered length);
MplExpression store_new_struct(Compiler *compiler, MplType *type);
Lowered store_length(Compiler *compiler, Lowered array);
Lowered store_heap_at(Compiler *compiler, Lowered object, Lowered offset);

#endif
