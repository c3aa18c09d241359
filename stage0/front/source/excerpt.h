/* excerpt.h - shows a user's text on a terminal. */
#ifndef CIAO_SOURCE_EXCERPT_H
#define CIAO_SOURCE_EXCERPT_H

#include "ir/program/program.h"

/* Appends text, with `\xNN` for each byte that is not UTF-8 or could steer a terminal. */
void excerpt_add_text(Buffer *out, const char *text, size_t length);

/* Appends the part of `line` around a position, and a line with a caret under it. `line` ends at a
 * "\n" or a NUL. The two escape sequences go around the caret. */
void excerpt_add_line(Buffer *out, const char *line, Position position, const char *colour,
                      const char *plain);

#endif
