/* grammar.h - checks that a text is MPL, and names the form of each element in it. */
#ifndef CIAO_COMPILER_GRAMMAR_H
#define CIAO_COMPILER_GRAMMAR_H

#include "stage0/languages/mpl/sexpression/sexpression.h"

/* The table in grammar.c shows how each is written. */
typedef enum {
    TERM_LIST, /* the program, arguments, parameters, one parameter: all that has no meaning alone
                */
    TERM_ID,
    TERM_OPERATOR,

    TERM_FUNCTION,
    TERM_STRUCT,
    TERM_VAR,
    TERM_LABEL,

    TERM_ASSIGN,
    TERM_ASSIGN_TARGET,
    TERM_ASSIGN_ELEMENT,
    TERM_ASSIGN_FIELD,
    TERM_PRINT,
    TERM_IF,
    TERM_WHILE,
    TERM_BLOCK,
    TERM_RETURN,
    TERM_DELETE,
    TERM_BREAK,
    TERM_CONTINUE,
    TERM_GOTO,

    TERM_CALL,
    TERM_LITERAL,
    TERM_BINARY,
    TERM_NOT,
    TERM_ADDRESS,
    TERM_TARGET,
    TERM_NEW_POINTER,
    TERM_NEW_ARRAY,
    TERM_NEW_STRUCT,
    TERM_ELEMENT,
    TERM_FIELD,

    TERM_BASIC_TYPE, /* int, bool or void; a structure type is a TERM_ID */
    TERM_POINTER_TYPE,
    TERM_ARRAY_TYPE,
    TERM_FUNCTION_TYPE,
} TermKind;

/* As deep as its sexpression, so a function may recurse over one. */
typedef struct Term {
    TermKind kind;
    const Sexpression *sexpression;
    const struct Term *parts; /* its items, less the fixed words */
    int count;
    bool has_call; /* anywhere in it */
} Term;

/* Returns the list of the top-level terms, which the diagnostics' arena owns; or NULL after
 * reporting. */
const Term *mpl_check_grammar(Diagnostics *diagnostics, const Sexpression *program);

/* Of a TERM_ID or any other atom but an integer. */
static inline const char *term_text(const Term *term)
{
    return term->sexpression->text;
}

static inline bool term_is_declaration(const Term *term)
{
    return term->kind == TERM_VAR || term->kind == TERM_FUNCTION || term->kind == TERM_STRUCT;
}

#endif
