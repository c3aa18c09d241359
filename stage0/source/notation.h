/* notation.h - what each notation offers to the commands that read programs. */
#ifndef CIAO_SOURCE_NOTATION_H
#define CIAO_SOURCE_NOTATION_H

#include "stage0/source/diagnostics.h"

/* The words after a program's file on the command line. */
typedef LIST(const char *) Arguments;

typedef struct {
    const char *extension; /* ".steps" */
    bool takes_arguments;
    /* Turns the source `file` into a checked program that the diagnostics' arena owns, or reports
     * at least one error and returns NULL. */
    Program *(*read)(Diagnostics *diagnostics, int file, Arguments arguments);
} Notation;

#endif
