/* notations.h - the notations that the commands know, by file extension. */
#ifndef CIAO_CLI_NOTATIONS_H
#define CIAO_CLI_NOTATIONS_H

#include "stage0/front/load/load.h"

struct Diagram; /* of tools/diagrams/diagram.h */
struct Panel;   /* of tools/view/panel.h */

typedef struct {
    const char *extension;
    const Notation *notation;

    /* The rest may be NULL. `draw` and `panel` are called only after the notation has accepted the
     * same file, so they may parse it again; messages that they repeat are thrown away. */

    /* Adds the program, as the notation's own users draw it, to an empty diagram. */
    void (*draw)(Diagnostics *diagnostics, int file, struct Diagram *diagram);
    /* Fills in an empty panel, whose buffer the caller frees. */
    void (*panel)(Diagnostics *diagnostics, int file, struct Panel *panel);
    /* Appends the program as a cinnamon, or returns false after reporting. */
    bool (*print_cinnamon)(Diagnostics *diagnostics, int file, Buffer *out);
} KnownNotation;

/* The rows of the table in turn, from 0; NULL after the last. */
const KnownNotation *notations_at(int index);

/* The notation that a file's extension names; CIAO for any other. */
const KnownNotation *notations_find(const char *path);

/* load_program, in that notation. */
const Program *notations_load(Diagnostics *diagnostics, const char *path, Arguments arguments);

#endif
