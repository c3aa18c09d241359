/* printable.h - mends what a lowering can build but CIAO text cannot say. */
#ifndef CIAO_PRINTING_PRINTABLE_H
#define CIAO_PRINTING_PRINTABLE_H

#include "ir/program/program.h"

/* Returns a program that behaves the same, and shares with `program` all that it need not change.
 * A name that would hide a built-in in use gets a `_` after it. A state that no transition names,
 * and that therefore would not exist, gets a transition from a new state that is never entered. */
Program printable_program(Arena *arena, const Program *program);

#endif
