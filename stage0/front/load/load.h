/* load.h - from a source file or an image to a program and its bytecode. The diagnostics must hold
 * no source yet, and their arena owns the results. Each function returns NULL after reporting why.
 */
#ifndef CIAO_LOAD_LOAD_H
#define CIAO_LOAD_LOAD_H

#include "ir/bytecode/bytecode.h"
#include "stage0/front/load/notation.h"

/* Whether the path ends in the extension, such as ".cir", in any letter case. */
bool load_has_extension(const char *path, const char *extension);

/* Reads the file as an image if it is one, and otherwise in the notation. */
const Program *load_program(Diagnostics *diagnostics, const Notation *notation, const char *path,
                            Arguments arguments);

/* Expands a loaded program, which must have objects, for a run. */
const Bytecode *load_bytecode(Diagnostics *diagnostics, const Program *program);

#endif
