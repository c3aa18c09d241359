/* notation.h - how a source in some notation becomes a program. */
#ifndef CIAO_LOAD_NOTATION_H
#define CIAO_LOAD_NOTATION_H

#include "stage0/front/source/diagnostics.h"

struct Builder;

/* The words after a program's file on the command line. */
typedef LIST(const char *) Arguments;

typedef struct {
    bool takes_arguments;
    /* Turns the source `file` into a checked program that the diagnostics' arena owns, or reports
     * at least one error and returns NULL. */
    Program *(*read)(Diagnostics *diagnostics, int file, Arguments arguments);
} Notation;

/* Lists the source `file` once more, with a ProgramFile.context. Returns the new entry's index. */
int notation_add_context(Diagnostics *diagnostics, int file, const char *context);
/* Gives that context to each finished assignment to an element of the array, which is where a run
 * meets the limit on arrays. For a program of one file. */
void notation_explain_stores(Builder *builder, const char *array, const char *context);

/* The last step of a lowering from another notation: checks what was built, and marks it so that no
 * message shows an assertion's name, or a variable's unless flow_show_as gave it one. Returns NULL
 * after an error. */
Program *notation_finish(const struct Builder *builder, const char *notation);
/* An empty program, for a source that is sound but has no `missing` and so can only be used. */
Program *notation_library(Diagnostics *diagnostics, int file, const char *missing);

/* CIAO and `.steps`, which share a grammar and may use each other. */
extern const Notation ciao_notation;

#endif
