/* datum.h - reads the bracketed text of CTSL, in which rule files, their programs and MPL are all
 * written. A datum is an element as it stands in a source, with its position. */
#ifndef CIAO_DATUM_DATUM_H
#define CIAO_DATUM_DATUM_H

#include "stage0/source/diagnostics.h"

typedef enum {
    DATUM_INTEGER,
    DATUM_WORD, /* true false und fail stop backtrack */
    DATUM_NAME, /* any other atom */
    DATUM_ROUND,
    DATUM_SQUARE,
    DATUM_CURLY,
} DatumKind;

/* At most MAX_NESTING lists deep, so a function may recurse over one. */
typedef struct Datum {
    DatumKind kind;
    int count;         /* of a list's items; 0 in an atom */
    Position position; /* of a list: all of it, or its bracket if it takes several lines */
    union {
        int64_t integer;
        const char *text;
        const struct Datum *items;
    };
} Datum;

/* Reads all of the source `file` as the items of one ( ) list, which the diagnostics' arena owns.
 * 'x and *.x come out as (quote x) and (eval x). Returns NULL after reporting. */
const Datum *datum_read(Diagnostics *diagnostics, int file);

/* Whether this is the word or name `text`. */
bool datum_is(const Datum *datum, const char *text);
/* Whether this is a ( ) list that starts with `text`. */
bool datum_starts_with(const Datum *datum, const char *text);

#endif
