/* pattern.h - a conditional regular expression, read into an automaton by Thompson's construction.
 */
#ifndef CIAO_VERIFY_PATTERN_H
#define CIAO_VERIFY_PATTERN_H

#include "stage0/tools/verify/inspector.h"
#include "stage0/tools/verify/tokens.h"

/* A symbol as the expression writes it. */
typedef struct {
    const char *spelling;
    const char *general; /* the same without its object; NULL for `A` */
} Letter;

/* The letter `A`. */
enum { LETTER_OTHER = 0 };

/* A node reads its letter and goes on to `next`. Without a letter it goes on at once, to either. */
typedef struct {
    int letter;
    int next, other; /* each may be NONE */
} PatternNode;

typedef struct {
    LIST(PatternNode) nodes;
    int start;
    LIST(Letter) letters;
    Table spellings;   /* of all letters but `A` */
    bool has_other;    /* whether `A` is written in it */
    bool skips_others; /* as `order` does */
} Pattern;

/* Reads the rest of the line. Returns false after reporting. */
bool pattern_read(Pattern *pattern, Inspector *inspector, Tokens *tokens, bool skips_others);

#endif
