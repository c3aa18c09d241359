/* support.h - what the suites share. */
#ifndef CIAO_TESTS_SUPPORT_H
#define CIAO_TESTS_SUPPORT_H

#include "stage0/engine/runtime/script.h"

/* Reads `text` as the file `path`, whose extension names the notation. NULL if it has errors. */
const Program *support_read(Diagnostics *diagnostics, const char *path, const char *text);

/* The diagnostics' arena owns the script. */
const Script *support_script(Diagnostics *diagnostics, const Program *program, const char *lines);

/* Runs a program on a script, with `depth` stage1s beneath it. Returns its trace, or else only its
 * `emit` lines; the diagnostics' arena owns the text. */
const char *support_run(Diagnostics *diagnostics, const Program *program, const char *script,
                        int depth, bool traced);

#endif
