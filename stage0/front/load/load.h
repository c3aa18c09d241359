/* load.h - from a file in any notation, or an image, to a program and its code. The diagnostics
 * must hold no source yet, and their arena owns the results. Each function returns NULL after
 * reporting why. */
#ifndef CIAO_LOAD_LOAD_H
#define CIAO_LOAD_LOAD_H

#include "stage0/source/notation.h"
#include "stage0/tower/protocol.h"

/* The notation that a file's extension names; CIAO for any other. */
const Notation *load_notation(const char *path);

const Program *load_program(Diagnostics *diagnostics, const char *path, Arguments arguments);

/* Expands a loaded program, which must have objects, for a run. */
const Code *load_code(Diagnostics *diagnostics, const Program *program);

/* Loads the stage1 at `path`, or the built-in one for NULL. */
const Stage1 *load_stage1(Diagnostics *diagnostics, const char *path);

#endif
