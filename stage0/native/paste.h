/* paste.h - joins this project's own sources for values, scripts, traces and the command line into
 * the text that stands before every compiled program. */
#ifndef CIAO_NATIVE_PASTE_H
#define CIAO_NATIVE_PASTE_H

#include "ir/support/buffer.h"

/* Appends the text. It exports only `main`, or the functions of runtime/interface.h, and it ends
 * within an `#ifndef CIAO_HEADER` that the compiler closes. */
void paste_runtime(Buffer *out);

#endif
