/* markup.h - puts a user's text into another language so that it stays text. Control characters
 * and bytes that are not UTF-8 come out as a visible `\xNN`. */
#ifndef CIAO_DIAGRAMS_MARKUP_H
#define CIAO_DIAGRAMS_MARKUP_H

#include "ir/support/buffer.h"

typedef enum {
    MARKUP_HTML,            /* between tags, or in a quoted attribute */
    MARKUP_JSON,            /* inside the quotes of a string, even within a <script> */
    MARKUP_DOT,             /* inside the quotes of a label */
    MARKUP_MERMAID_LABEL,   /* inside quotes */
    MARKUP_MERMAID_MESSAGE, /* to the end of a line */
} Markup;

void markup_add(Buffer *out, Markup markup, const char *text);
/* The same for `length` bytes, which may hold NULs, of a text that ends in one. */
void markup_add_bytes(Buffer *out, Markup markup, const char *text, size_t length);
/* The same as markup_add, with double quotes around it. */
void markup_quote(Buffer *out, Markup markup, const char *text);

#endif
