/* parse.h - reads a CIAO or .steps source, and the files that it uses, into one tree. */
#ifndef CIAO_SYNTAX_PARSE_H
#define CIAO_SYNTAX_PARSE_H

#include "stage0/front/source/diagnostics.h"
#include "stage0/front/syntax/statements.h"

/* Parses the source `file` and all that it uses, each once, a used file's constants and classes
 * before its user's. A file whose path ends in ".steps" may have `steps` in place of `states`.
 * Returns a tree that the diagnostics' arena owns, or NULL after reporting at least one error. */
SyntaxProgram *parse_program(Diagnostics *diagnostics, int file);

/* Its first half: partial classes are not yet joined, and after an error the tree holds what could
 * be read. Never NULL. */
SyntaxProgram *parse_pieces(Diagnostics *diagnostics, int file);

bool parse_allows_steps(const char *path);

#endif
