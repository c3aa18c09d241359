/* scanner.h - cuts a text into tokens that belong to no one notation. It knows no keywords and
 * reports nothing: reader.h gives the tokens their meaning. */
#ifndef CIAO_SYNTAX_SCANNER_H
#define CIAO_SYNTAX_SCANNER_H

#include "ir/program/program.h"

typedef enum {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_NUMBER, /* also a character, such as 'a'; it may be malformed */
    TOKEN_STRING, /* with its quotes; it may be malformed */
    TOKEN_SYMBOL,
    TOKEN_STRAY,    /* a character that starts no token */
    TOKEN_PHRASE,   /* see scanner_phrase */
    TOKEN_SELECTOR, /* a `.` that the notation knows to stand before a field */
    TOKEN_KEYWORD,  /* a name that the reader finds in its grammar */
} TokenKind;

typedef struct {
    TokenKind kind;
    const char *start; /* in the text */
    size_t length;
    Position position;
    bool starts_line; /* only recovery from an error looks at the layout */
} Token;

typedef struct Scanner Scanner;

/* Borrows `text`, whose first character is at `start`, and which runs on to a NUL at `length` or
 * later. The caller calls scanner_free. */
Scanner *scanner_new(const char *text, size_t length, Position start);
void scanner_free(Scanner *scanner);

/* After the last token come TOKEN_ENDs, placed just behind it. */
Token scanner_next(Scanner *scanner);

/* Extends the `<` that was scanned last to a TOKEN_PHRASE: any text up to the next `>`, which may
 * be on a later line. Changes nothing if a `<` or the end of the text comes first. */
void scanner_phrase(Scanner *scanner, Token *opening);

static inline bool token_is(const Token *token, const char *spelling)
{
    return token->length == strlen(spelling) && memcmp(token->start, spelling, token->length) == 0;
}

/* Whether the token is one of `spellings`, which single spaces part. */
bool token_among(const Token *token, const char *spellings);

#endif
