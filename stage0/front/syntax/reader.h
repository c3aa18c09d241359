/* reader.h - stands between the scanner and a bison grammar, for every notation that has CIAO's
 * names, numbers, strings and comments. A notation's grammar is laid out so (ciao.y is one):
 *
 *     %define api.prefix {while_}
 *     %include "stage0/front/syntax/prologue.yi"     options; the tokens NAME, NUMBER, STRING
 *     %%
 *     loop: "while" expression "do" block ...  its own rules
 *     %include "stage0/front/syntax/expression.yi"   if it has CIAO's expressions
 *     %include "stage0/front/syntax/block.yi"        if it has the statements of .steps
 *     %%
 *     %include "stage0/front/syntax/epilogue.yi"     defines `static bool read_text(Reader *)`
 *
 * The words and symbols that the rules quote are the notation's vocabulary, and those words are
 * reserved: there is no table to keep in step. A grammar extends a fragment by giving one of its
 * nonterminals more alternatives, such as `operand: NAME "." NAME`. */
#ifndef CIAO_SYNTAX_READER_H
#define CIAO_SYNTAX_READER_H

#include "ir/support/table.h"
#include "stage0/front/source/diagnostics.h"
#include "stage0/front/syntax/scanner.h"
#include "stage0/front/syntax/statements.h"

/* The tokens that prologue.yi declares, by number. A grammar's own come after them. */
typedef enum {
    TERMINAL_END,
    TERMINAL_ERROR, /* something that is already reported */
    TERMINAL_UNKNOWN,
    TERMINAL_NAME,
    TERMINAL_NUMBER,
    TERMINAL_STRING,
    TERMINAL_PHRASE,
    TERMINAL_SELECTOR,
    TERMINAL_FIRST_QUOTED,
} Terminal;

/* A notation that writes "OR" where a shared fragment has "|" lists {"OR", "|"}. */
typedef struct {
    const char *written, *quoted;
} Synonym;

enum { MAX_LOOKBEHIND = 64 };

typedef struct Reader Reader;

struct Reader {
    /* The notation sets these, and zeroes the rest. Only the first two are required. */
    Diagnostics *diagnostics;
    int file;
    void *context;           /* for its actions and its `refine` */
    const Synonym *synonyms; /* up to one whose `written` is NULL */
    /* Sees each token on its way to the parser. It may make a TOKEN_KEYWORD a TOKEN_NAME where the
     * word is out of its place, or call scanner_phrase. */
    void (*refine)(Reader *reader, Token *token);
    /* Reports a syntax error in place of the wording that all notations share. */
    void (*report_unexpected)(Reader *reader, const bool *terminals);
    /* To read a part of the file only: its bytes, within the Source's text, and where they are. */
    const char *part;
    size_t part_length;
    Position part_start;
    int token_count; /* towards the limit on a program; it may start at that of earlier files */

    Arena *arena; /* the diagnostics' */
    Scanner *scanner;
    Token previous, current; /* `current` is the latest that the parser was given */
    LIST(Token) ahead;       /* scanned; those from `ahead_first` on are not yet given to it */
    int ahead_first;
    Token behind[MAX_LOOKBEHIND]; /* a ring of those that the parser was given */
    unsigned behind_count;
    const char *resumed_at;       /* the token where parsing last went on after an error */
    LIST(const char *) spellings; /* of each terminal, then of each name and number met */
    Table spelling_indices;
    int terminal_count;
    int errors_before;
    bool has_given_up; /* after too many errors or tokens, it pretends that the text has ended */
    Buffer scratch;
};

/* For `refine` and for a grammar's actions. */

/* The token `distance` places after the current one, from 1 on, unrefined. */
const Token *reader_peek(Reader *reader, int distance);

/* The token that the parser was given `distance` places before the current one. Past the start of
 * the text or MAX_LOOKBEHIND, it is an empty TOKEN_END. */
Token reader_recall(const Reader *reader, int distance);

/* Whether the word or symbol that a grammar quotes is among the `terminals` that are marked. */
bool reader_expects(const Reader *reader, const bool *terminals, const char *quoted);

/* Reports what could have stood in place of the current token. Returns whether a note could add
 * the keyword that was probably meant. */
bool reader_report_expected(Reader *reader, const bool *terminals);

/* Drops tokens, from the one that caused an error on, until `resumes` accepts one; it sees each as
 * `reader->current`, unrefined. For `list: list error { reader_recover(...); yyclearin; }`. */
void reader_recover(Reader *reader, bool (*resumes)(Reader *reader));

/* How the notation writes what a grammar quotes: the same, unless it has a synonym. */
const char *reader_spelling(const Reader *reader, const char *quoted);

/* The value of a NUMBER, or `?` after reporting that it does not fit. */
Value reader_number(Reader *reader, Name number, bool negative);

/* Returns false after reporting that a tree of this height is over MAX_NESTING. */
bool reader_allows_height(Reader *reader, int height, Position position);

/* For epilogue.yi. */

void reader_open(Reader *reader, const char *(*terminal_name)(int terminal), int terminal_count);
/* Returns the next terminal. Sets `*name` for a name, a number or a phrase, or else `*string`. */
int reader_next(Reader *reader, Name *name, Value *string);
/* Reports that the current token is none of the terminals that are marked true. */
void reader_report_unexpected(Reader *reader, const bool *terminals);
/* Returns whether the text was read with no error. */
bool reader_close(Reader *reader);

#endif
