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

/* The last step of a lowering from another notation: checks what was built, and marks it so that no
 * message shows an assertion's name, or a variable's unless flow_show_as gave it one. Returns NULL
 * after an error. */
Program *notation_finish(const struct Builder *builder, const char *notation);
/* An empty program, for a source that is sound but has no `missing` and so can only be used. */
Program *notation_library(Diagnostics *diagnostics, int file, const char *missing);

/* CIAO and `.steps`, which share a grammar and may use each other. */
extern const Notation ciao_notation;

#endif
