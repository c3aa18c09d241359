/* trial.h - runs the parser of CIAO on one text alone, to learn where it stops and what it wants
 * there. Each text is one of workspace_text's kind. */
#ifndef CIAO_LSP_TRIAL_H
#define CIAO_LSP_TRIAL_H

#include "stage0/front/syntax/scanner.h"
#include "stage0/front/syntax/statements.h"
#include "stage0/tools/lsp/workspace/text.h"

enum { MAX_TERMINALS = 128 };

/* How the grammar calls some of its terminals. */
#define END_OF_TEXT "the end of the file"
#define ANY_NAME "a name"
#define ANY_STRING "a string"

typedef struct {
    bool is_accepted;
    Span refused; /* the first token that does not fit; for the end of the text, an empty one */
    const char *expected[MAX_TERMINALS]; /* what would have; none if the token is malformed */
    int expected_count;
} Trial;

/* The parser takes the text to end before the first token that ends after `limit`. */
Trial trial_parse(const char *path, const char *bytes, size_t length, size_t limit);
bool trial_expects(const Trial *trial, const char *terminal);

typedef LIST(Token) TokenList;

/* Parses all that it can, whatever the errors, and lists the tokens as the parser took them. */
SyntaxProgram *trial_parse_all(Arena *arena, const char *path, const char *bytes, size_t length,
                               TokenList *tokens);

#endif
