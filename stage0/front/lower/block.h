/* block.h - walks a block of `.steps` statements, for any notation that has them. The walk writes
 * the control flow of the structured statements; the client writes all else. */
#ifndef CIAO_LOWER_BLOCK_H
#define CIAO_LOWER_BLOCK_H

#include "stage0/front/lower/patterns.h"
#include "stage0/front/syntax/statements.h"

/* Each hook gets the client, and may write code at the end of the flow. */
typedef struct {
    /* The walk has come to a statement, an `elsif` or a `case`. Sets the builder's position. */
    void (*move_to)(void *client, Position position);
    /* A statement that holds no block, but for `skip` and `break`. */
    void (*simple)(void *client, const Statement *statement);
    /* Returns the test of an `if`, an `elsif` or a `while`, as CIAO. */
    SyntaxExpression *(*condition)(void *client, SyntaxExpression *condition);
    /* These end with flow_for, flow_switch and flow_case. */
    CounterLoop (*open_for)(void *client, const Statement *statement);
    Switch (*open_switch)(void *client, const Statement *statement);
    void (*open_case)(void *client, Switch *chain, const SwitchCase *arm);
} BlockHooks;

typedef struct {
    Flow *flow;
    const BlockHooks *hooks;
    void *client;

    /* The rest is private. */
    int depth;
    Label loop_end;
} BlockWalk;

/* Writes the block's code at the end of the flow. A hook may call this again with the same walk;
 * blocks that then nest deeper than MAX_NESTING are refused. */
void block_translate(BlockWalk *walk, Block block);

#endif
