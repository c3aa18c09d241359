/* parse.h - reads the text of a control network. */
#ifndef CIAO_CINNAMONS_PARSE_H
#define CIAO_CINNAMONS_PARSE_H

#include "stage0/front/syntax/uses.h"
#include "stage0/languages/cinnamons/network.h"

/* A network of the source `file` that has the built-in primitives and nothing else. */
Network *network_new(Diagnostics *diagnostics, int file);

/* Parses the source `file` and all that it uses, each once, a used file's items before its user's.
 * Returns NULL after reporting at least one error. */
Network *network_parse(Diagnostics *diagnostics, int file);

/* Whether a .cnp text may not use this word as a name. */
bool network_reserves(const char *word);

/* For cnp.y. */

/* What one file holds; the Reader's `context`. */
typedef struct {
    Network items;
    NameList uses;
    bool in_body;      /* between `body` and its `end` */
    int first_untyped; /* of the latest routine's slots, the first that the next type goes to */
} NetworkFile;

/* Runs the grammar. Returns false after reporting at least one error. */
bool cnp_read(Reader *reader);
/* Tests for reader_recover: whether an item starts here; whether that or a state does. */
bool cnp_starts_item(Reader *reader);
bool cnp_starts_state(Reader *reader);
/* Adds a parameter or a local; `type` is optional. */
void cnp_add_variable(Reader *reader, Routine *routine, Name name, Name type);
/* A NUMBER as the name of a state, which must be all digits. */
Name cnp_digits(Reader *reader, Name number);

#endif
