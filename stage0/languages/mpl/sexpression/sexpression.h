/* sexpression.h - reads the bracketed text of CTSL, in which rule files, their programs and MPL are
 * all written. An S-expression is an element as it stands in a source, with its position. */
#ifndef CIAO_SEXPRESSION_SEXPRESSION_H
#define CIAO_SEXPRESSION_SEXPRESSION_H

#include "stage0/front/source/diagnostics.h"

typedef enum {
    SEXPRESSION_INTEGER,
    SEXPRESSION_WORD, /* true false und fail stop backtrack */
    SEXPRESSION_NAME, /* any other atom */
    SEXPRESSION_ROUND,
    SEXPRESSION_SQUARE,
    SEXPRESSION_CURLY,
} SexpressionKind;

/* At most MAX_NESTING lists deep, so a function may recurse over one. */
typedef struct Sexpression {
    SexpressionKind kind;
    int count;         /* of a list's items; 0 in an atom */
    Position position; /* of a list: all of it, or its bracket if it takes several lines */
    union {
        int64_t integer;
        const char *text;
        const struct Sexpression *items;
    };
} Sexpression;

/* Reads all of the source `file` as the items of one ( ) list, which the diagnostics' arena owns.
 * 'x and *.x come out as (quote x) and (eval x). Returns NULL after reporting. */
const Sexpression *sexpression_read(Diagnostics *diagnostics, int file);

/* Whether this is the word or name `text`. */
bool sexpression_is(const Sexpression *sexpression, const char *text);
/* Whether this is a ( ) list that starts with `text`. */
bool sexpression_starts_with(const Sexpression *sexpression, const char *text);

#endif
