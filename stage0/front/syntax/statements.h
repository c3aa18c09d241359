/* statements.h - the `steps` of a class as they were written: structured pseudocode with stepwise
 * refinement. The arena that owns the program's tree owns them too. */
#ifndef CIAO_SYNTAX_STATEMENTS_H
#define CIAO_SYNTAX_STATEMENTS_H

#include "stage0/front/syntax/tree.h"

typedef struct Statement Statement;
typedef LIST(Statement *) Block;

/* case values: body, or elsif values[0] then body */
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
    STATEMENT_IF, /* if `expression` then `body`, an elsif for each of `cases`, else `otherwise` end
                   */
    STATEMENT_WHILE,     /* while `expression` do `body` end */
    STATEMENT_FOR,       /* for `name` in `expression`..`last` do `body` end */
    STATEMENT_SWITCH,    /* switch `expression` `cases` else `otherwise` end */
    STATEMENT_LOCAL,     /* var `local` */
    STATEMENT_SET_FIELD, /* `place` := `expression` */
    STATEMENT_RETURN,    /* return `expression`, which may be NULL */
    STATEMENT_BREAK,     /* only the checker can tell this from an action */
} StatementKind;

struct Statement {
    StatementKind kind;
    Position position; /* of its first word */
    int height;        /* 1 if it holds no block; the parser refuses more than MAX_NESTING */
    SyntaxAction action;
    SyntaxTrigger trigger;
    Name name;
    SyntaxExpressionList arguments;
    SyntaxExpression *expression, *last, *place;
    const SyntaxVariable *local;
    SwitchCaseList cases;
    Block body, otherwise; /* `otherwise` is empty where there is no `else` */

    /* Set by the checker. */
    Binding binding; /* of the variable that it sets, or of what it calls or uses */
    bool is_timer;   /* of an `await`: the trigger is not an event called `after` */
};

/* on trigger do body end */
typedef struct {
    SyntaxTrigger trigger;
    Block body;
    bool is_timer; /* as in Statement */
} Handler;

/* procedure name(parameters) : result do body end, or <name>(parameters) ::= body end. The name of
 * a refinement is its words, joined by single spaces. */
typedef struct {
    Name name;
    SyntaxParameterList parameters;
    Name result; /* optional */
    Block body;
    bool is_refinement;

    /* Set by the checker, for a procedure. */
    bool is_used;      /* a handler can reach it */
    bool is_recursive; /* it can reach itself */
} SyntaxRoutine;

typedef struct {
    SyntaxVariable declared;
    Value initial; /* set by the checker */
} SyntaxField;

/* record name fields end */
typedef struct SyntaxRecord {
    Name name;
    LIST(SyntaxField) fields;
} SyntaxRecord;

typedef struct Steps {
    Position position; /* of the word `steps` */
    LIST(Handler) handlers;
    LIST(SyntaxRoutine) refinements, procedures;
    LIST(SyntaxRecord) records;
    NameList deferred;
} Steps;

/* The state in which a class with steps waits for its handlers' events. */
#define IDLE_STATE "Idle"

/* A copy of `statement` in the arena, with its height worked out. */
Statement *statement_new(Arena *arena, Statement statement);

#endif
