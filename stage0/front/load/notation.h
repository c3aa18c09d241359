/* notation.h - how a source in some notation becomes a program. */
#ifndef CIAO_LOAD_NOTATION_H
#define CIAO_LOAD_NOTATION_H

#include "stage0/front/source/diagnostics.h"

/* The words after a program's file on the command line. */
typedef LIST(const char *) Arguments;

typedef struct {
    bool takes_arguments;
    /* Turns the source `file` into a checked program that the diagnostics' arena owns, or reports
     * at least one error and returns NULL. */
    Program *(*read)(Diagnostics *diagnostics, int file, Arguments arguments);
} Notation;

/* CIAO and `.steps`, which share a grammar and may use each other. */
extern const Notation ciao_notation;

#endif
