/* statements.h - the `steps` of a class as they were written: structured pseudocode with stepwise
 * refinement. The arena that owns the program's tree owns them too. */
#ifndef CIAO_SYNTAX_STATEMENTS_H
#define CIAO_SYNTAX_STATEMENTS_H

#include "stage0/front/syntax/tree.h"

typedef struct Statement Statement;
typedef LIST(Statement *) Block;

/* case values: body */
typedef struct {
    Position position;
    SyntaxExpressionList values;
    Block body;
} SwitchCase;

typedef LIST(SwitchCase) SwitchCaseList;

typedef enum {
    STATEMENT_ACTION,     /* `action` */
    STATEMENT_SKIP,       /* nothing */
    STATEMENT_AWAIT,      /* await `trigger` */
    STATEMENT_REFINEMENT, /* <name>(arguments) */
    STATEMENT_IF,         /* if `expression` then `body` else `otherwise` end */
    STATEMENT_WHILE,      /* while `expression` do `body` end */
    STATEMENT_FOR,        /* for `name` in `expression`..`last` do `body` end */
    STATEMENT_SWITCH,     /* switch `expression` `cases` else `otherwise` end */
} StatementKind;

struct Statement {
    StatementKind kind;
    Position position; /* of its first word */
    int height;        /* 1 if it holds no block; the parser refuses more than MAX_NESTING */
    SyntaxAction action;
    SyntaxTrigger trigger;
    Name name;
    SyntaxExpressionList arguments;
    SyntaxExpression *expression, *last;
    SwitchCaseList cases;
    Block body, otherwise; /* `otherwise` is empty where there is no `else` */
};

/* on trigger do body end */
typedef struct {
    SyntaxTrigger trigger;
    Block body;
} Handler;

/* <name>(parameters) ::= body end. Its name is its words, joined by single spaces. */
typedef struct {
    Name name;
    SyntaxParameterList parameters;
    Block body;
} Refinement;

typedef struct Steps {
    Position position; /* of the word `steps` */
    LIST(Handler) handlers;
    LIST(Refinement) refinements;
} Steps;

/* A copy of `statement` in the arena, with its height worked out. */
Statement *statement_new(Arena *arena, Statement statement);

#endif
