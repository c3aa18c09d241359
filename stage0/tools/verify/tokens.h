/* tokens.h - one line of a `.req` file, cut up by the shared scanner. */
#ifndef CIAO_VERIFY_TOKENS_H
#define CIAO_VERIFY_TOKENS_H

#include "stage0/front/syntax/reader.h"

typedef struct {
    Diagnostics *diagnostics;
    Scanner *scanner;
    Token previous, next;
    int open_braces; /* a `#` starts a comment only outside them */
} Tokens;

/* Borrows the line, whose first character is at `start`. The caller calls tokens_close. */
Tokens tokens_open(Diagnostics *diagnostics, const char *line, size_t length, Position start);
void tokens_close(Tokens *tokens);

/* Whether only a comment is left. */
bool tokens_at_end(const Tokens *tokens);
/* Steps over the next token if it is spelt so. */
bool tokens_accept(Tokens *tokens, const char *spelling);
/* Reports that something else than `what` is next. Returns false. */
bool tokens_expected(Tokens *tokens, const char *what);

/* Each of these returns false after reporting. `what` tells what the name is for. */

bool tokens_name(Tokens *tokens, const char *what, Name *name);
/* A name that may hold hyphens, and start with a digit. */
bool tokens_label(Tokens *tokens, const char *what, Name *name);
/* The rest of the line, as CIAO's expressions with commas between them. OBJECT.NAME is one name. */
bool tokens_expressions(Tokens *tokens, SyntaxExpressionList *expressions);
/* The same up to `word` and over it. That is no reserved word: it counts only after an operand,
 * where no name could stand. */
bool tokens_expressions_before(Tokens *tokens, const char *word, SyntaxExpressionList *expressions);

/* The position that covers two names on one line. */
Position tokens_span(Position first, Position last);

/* expressions.y: fills in the SyntaxExpressionList that is the reader's context. */
bool expressions_read(Reader *reader);

#endif
