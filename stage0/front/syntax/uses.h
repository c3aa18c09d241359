/* uses.h - reads a program that `use` spreads over several files, in any notation. */
#ifndef CIAO_SYNTAX_USES_H
#define CIAO_SYNTAX_USES_H

#include "stage0/front/syntax/reader.h"

/* For a grammar's action: adds the file name of a `use` to a list, or reports that it is none. */
void uses_add(Reader *reader, NameList *uses, const String *name, Position position);

/* Sets the reader's `context` and whatever else its notation needs, runs the grammar, and returns
 * the files that the text uses. */
typedef NameList (*FileParser)(Reader *reader);

typedef LIST(void *) ParsedFiles;

/* Parses the source `file` and all that it uses, each once, within the limits on one program.
 * Returns each one's `context`, a used file's before its user's, and so the main file's last. */
ParsedFiles uses_parse_all(Diagnostics *diagnostics, int file, FileParser parse);

#endif
