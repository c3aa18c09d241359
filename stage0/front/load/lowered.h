/* lowered.h - for the notations that are lowered to a whole program: what lets messages speak of
 * that program in its notation's own terms. */
#ifndef CIAO_LOAD_LOWERED_H
#define CIAO_LOAD_LOWERED_H

#include "stage0/front/lower/build.h"

/* Lists the source `file` once more, with a ProgramFile.context. Returns the new entry's index. */
int lowered_add_context(Diagnostics *diagnostics, int file, const char *context);
/* Gives that context to each finished assignment to an element of the array, which is where a run
 * meets the limit on arrays. For a program of one file. */
void lowered_explain_stores(Builder *builder, const char *array, const char *context);

/* The last step of a lowering from another notation: checks what was built, and marks it so that no
 * message shows an assertion's name, or a variable's unless flow_show_as gave it one. Returns NULL
 * after an error. */
Program *lowered_finish(const Builder *builder, const char *notation);
/* An empty program, for a source that is sound but has no `missing` and so can only be used. */
Program *lowered_library(Diagnostics *diagnostics, int file, const char *missing);

#endif
