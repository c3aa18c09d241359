/* habits.h - recognises, by the tokens around a syntax error, what its author probably meant. */
#ifndef CIAO_SYNTAX_HABITS_H
#define CIAO_SYNTAX_HABITS_H

#include "stage0/front/syntax/reader.h"

/* A pattern is a row of tokens with spaces between them, and `@` before the one that the parser
 * could not take. NAME, NUMBER, STRING and ANY stand for such tokens, and `a|b` for either.
 * In the message, $1 to $9 quote the tokens that matched. */
typedef struct {
    const char *pattern;
    const char *message;
    const char *expected; /* if set, the parser must have been ready for this word or symbol */
    int culprit;          /* the number of the token to point at, if not the one after `@` */
    bool ends_reading;    /* the rest of the file would only give more errors of this kind */
} Habit;

/* Reports the first habit that matches, and returns whether one did. The table ends with `{0}`;
 * `terminals` marks what the parser could have taken. */
bool habits_report(Reader *reader, const bool *terminals, const Habit *habits);

/* The same for the habits from other languages that concern every notation. */
bool habits_report_common(Reader *reader, const bool *terminals);

/* All that a notation's `report_unexpected` need do: tries its own habits, then the common ones,
 * and else says what was expected. */
void habits_report_with(Reader *reader, const bool *terminals, const Habit *own);

#endif
