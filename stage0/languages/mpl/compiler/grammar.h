/* grammar.h - checks that a text is MPL, and names the form of each element in it. */
#ifndef CIAO_COMPILER_GRAMMAR_H
#define CIAO_COMPILER_GRAMMAR_H

#include "stage0/languages/mpl/sexpression/sexpression.h"

/* The table in grammar.c shows how each is written. */
typedef enum {
    CONSTRUCT_LIST, /* the program, arguments, parameters, one parameter: all that has no meaning
                     * alone
                     */
    CONSTRUCT_ID,
    CONSTRUCT_OPERATOR,

    CONSTRUCT_FUNCTION,
    CONSTRUCT_STRUCT,
    CONSTRUCT_VAR,
    CONSTRUCT_LABEL,

    CONSTRUCT_ASSIGN,
    CONSTRUCT_ASSIGN_TARGET,
    CONSTRUCT_ASSIGN_ELEMENT,
    CONSTRUCT_ASSIGN_FIELD,
    CONSTRUCT_PRINT,
    CONSTRUCT_IF,
    CONSTRUCT_WHILE,
    CONSTRUCT_BLOCK,
    CONSTRUCT_RETURN,
    CONSTRUCT_DELETE,
    CONSTRUCT_BREAK,
    CONSTRUCT_CONTINUE,
    CONSTRUCT_GOTO,

    CONSTRUCT_CALL,
    CONSTRUCT_LITERAL,
    CONSTRUCT_BINARY,
    CONSTRUCT_NOT,
    CONSTRUCT_ADDRESS,
    CONSTRUCT_TARGET,
    CONSTRUCT_NEW_POINTER,
    CONSTRUCT_NEW_ARRAY,
    CONSTRUCT_NEW_STRUCT,
    CONSTRUCT_ELEMENT,
    CONSTRUCT_FIELD,

    CONSTRUCT_BASIC_TYPE, /* int, bool or void; a structure type is a CONSTRUCT_ID */
    CONSTRUCT_POINTER_TYPE,
    CONSTRUCT_ARRAY_TYPE,
    CONSTRUCT_FUNCTION_TYPE,
} ConstructKind;

/* As deep as its S-expression, so a function may recurse over one. */
typedef struct Construct {
    ConstructKind kind;
    const Sexpression *sexpression;
    const struct Construct *parts; /* its items, less the fixed words */
    int count;
    bool has_call; /* anywhere in it */
} Construct;

/* Returns the list of the top-level constructs, which the diagnostics' arena owns; or NULL after
 * reporting. */
const Construct *mpl_check_grammar(Diagnostics *diagnostics, const Sexpression *text);

/* Of a CONSTRUCT_ID or any other atom but an integer. */
static inline const char *construct_text(const Construct *construct)
{
    return construct->sexpression->text;
}

static inline bool construct_is_declaration(const Construct *construct)
{
    return construct->kind == CONSTRUCT_VAR || construct->kind == CONSTRUCT_FUNCTION ||
           construct->kind == CONSTRUCT_STRUCT;
}

#endif
