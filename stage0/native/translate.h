/* translate.h - runs the compiler of ciao-src/compiler on a program. */
#ifndef CIAO_NATIVE_TRANSLATE_H
#define CIAO_NATIVE_TRANSLATE_H

#include "stage0/engine/runtime/outcome.h"

/* Appends, as a script, all that the compiler is sent for this program. With it and --raw, any
 * engine's run of the compiler prints the program's C, without the runtime. */
void translate_script(Arena *arena, const Program *program, Buffer *out);

/* Appends that C, as stage0's run of the built-in compiler gives it. Returns STATUS_DONE, or
 * else has reported why not. `proceed` is that of an Environment. */
Status translate_program(Diagnostics *diagnostics, const Program *program,
                         bool (*proceed)(void *context), Buffer *out);

#endif
