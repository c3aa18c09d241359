/* validate.h - checks all that an engine relies on in a Program that the checker did not make. */
#ifndef CIAO_PROGRAM_VALIDATE_H
#define CIAO_PROGRAM_VALIDATE_H

#include "ir/program/program.h"

/* Returns NULL, or the first flaw in words that `arena` owns. Pointers must be sound; numbers and
 * names need not be. */
const char *validate_program(Arena *arena, const Program *program);

#endif
