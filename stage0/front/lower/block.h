/* block.h - translates a block of `.steps` statements, for any notation that has them. */
#ifndef CIAO_LOWER_BLOCK_H
#define CIAO_LOWER_BLOCK_H

#include "stage0/front/lower/flow.h"
#include "stage0/front/syntax/statements.h"

/* What a block means to its client. Any hook may be NULL. */
typedef struct {
    Flow *flow;
    void *client;
    /* Gives names their meaning. It also gets each assignment's target and each `for` counter, as
     * a name or an element, and must make one of those of it. */
    Substitution substitution;
    /* Turns an action that is no assignment, its arguments already substituted, into CIAO's. */
    SyntaxAction (*call)(void *client, SyntaxAction action);
    /* Writes the code for `<name>(arguments)`, from the statement as it was parsed. */
    void (*refinement)(void *client, const Statement *statement);

    int depth; /* private */
} BlockScope;

/* Writes the block's code at the end of the flow. A hook may call this again with the same scope;
 * blocks that then nest deeper than MAX_NESTING are refused. */
void block_translate(BlockScope *scope, Block block);

/* A translation drops dead code, repeats what it expands or copies, and adds variables of its own,
 * so the checker would miss some of a user's mistakes and repeat others. So the type check builds a
 * program that is checked first and never run: it holds each expression and action of a block just
 * once, in a flow that is used for nothing else. Its names are never printed as CIAO, so they may
 * be any words that suit a message: see flow_declare_variable. */
void block_typecheck(BlockScope *scope, Block block);
/* Has the checker see that `value` fits a declared variable. */
void block_typecheck_assignment(Flow *flow, const char *variable, SyntaxExpression *value);
/* Has the checker see that `value` fits `type`; a message calls it `what`. */
void block_typecheck_value(Flow *flow, const char *what, Type type, SyntaxExpression *value);

/* An expression, an action or a trigger with the hooks applied. */
SyntaxExpression *block_expression(const BlockScope *scope, SyntaxExpression *expression);
SyntaxAction block_action(const BlockScope *scope, SyntaxAction action);
SyntaxTrigger block_trigger(const BlockScope *scope, SyntaxTrigger trigger);
/* Hands `<name>(arguments)` to its hook. */
void block_refinement(const BlockScope *scope, const Statement *statement);

#endif
