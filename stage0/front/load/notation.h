/* notation.h - what each notation offers to the commands that read programs. */
#ifndef CIAO_SOURCE_NOTATION_H
#define CIAO_SOURCE_NOTATION_H

#include "stage0/source/diagnostics.h"

/* The words after a program's file on the command line. */
typedef LIST(const char *) Arguments;

struct Diagram; /* of stage0/graph/diagram.h */

/* A notation's own part of the page that `ciao view` writes. The caller frees the buffers. */
typedef struct {
    const char *title;
    Buffer html; /* markup_add (stage0/graph/markup.h) keeps the user's text from becoming markup */
    /* The paths of two built-in files, or NULL. stage0/view/page/panel.js says what they may use.
     */
    const char *style, *script;
} Panel;

typedef struct {
    const char *extension; /* ".steps" */
    bool takes_arguments;
    /* Turns the source `file` into a checked program that the diagnostics' arena owns, or reports
     * at least one error and returns NULL. */
    Program *(*read)(Diagnostics *diagnostics, int file, Arguments arguments);

    /* The rest may be NULL. Each is called only after `read` has accepted the same file, so it may
     * parse the text again without fear of errors; messages that it repeats are thrown away. */

    /* Adds the program, as the notation's own users draw it, to an empty diagram. `ciao graph` then
     * shows this unless it is asked for the lowered automata. */
    void (*draw)(Diagnostics *diagnostics, int file, Arguments arguments, struct Diagram *diagram);
    /* Fills in an empty panel. `program` is what `read` returned. */
    void (*panel)(Diagnostics *diagnostics, int file, Arguments arguments, const Program *program,
                  Panel *panel);
} Notation;

#endif
