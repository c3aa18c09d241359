/* paste.h - the runtime of built programs as one text: runtime/runtime.c, with each include of the
 * project's own replaced by that file. */
#ifndef CIAO_NATIVE_PASTE_H
#define CIAO_NATIVE_PASTE_H

#include <stdbool.h>

#include "ir/support/buffer.h"

/* How the functions of runtime/interface.h start, unless the user asks otherwise. */
#define DEFAULT_PREFIX "ciao"

/* Appends the text that stands before a program's C in one file. It exports only `main`, or the
 * functions of the interface, whose names start with `prefix` and an underscore. Returns false if
 * the runtime already has one of those names. */
bool paste_runtime(Buffer *out, const char *prefix);

/* For a runtime that is compiled by itself, these append its text, and what must then stand before
 * a program's C. */
void paste_separate_runtime(Buffer *out);
void paste_prelude(Buffer *out);

#endif
