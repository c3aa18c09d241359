#include "stage0/front/lower/block.h"

#include "ir/support/limits.h"

static void translate_if(BlockWalk *walk, const Statement *statement)
{
    Flow *flow = walk->flow;
    Choice choice = flow_if(flow, walk->hooks->condition(walk->client, statement->expression));
    block_translate(walk, statement->body);
    LIST_FOR(const SwitchCase, branch, statement->cases) {
        flow_else(flow, &choice);
        walk->hooks->move_to(walk->client, branch->position);
        flow_else_if(flow, &choice, walk->hooks->condition(walk->client, branch->values.items[0]));
        block_translate(walk, branch->body);
    }
    flow_else(flow, &choice);
    block_translate(walk, statement->otherwise);
    flow_end_if(flow, choice);
}

static void translate_loop_body(BlockWalk *walk, Block body, Label end)
{
    Label outer = walk->loop_end;
    walk->loop_end = end;
    block_translate(walk, body);
    walk->loop_end = outer;
}

static void translate_while(BlockWalk *walk, const Statement *statement)
{
    Label again = flow_mark(walk->flow); /* before any code that the condition needs */
    Loop loop = flow_while(walk->flow, walk->hooks->condition(walk->client, statement->expression));
    loop.again = again;
    translate_loop_body(walk, statement->body, loop.end);
    flow_end_while(walk->flow, loop);
}

static void translate_for(BlockWalk *walk, const Statement *statement)
{
    CounterLoop loop = walk->hooks->open_for(walk->client, statement);
    translate_loop_body(walk, statement->body, loop.end);
    flow_end_for(walk->flow, loop);
}

static void translate_switch(BlockWalk *walk, const Statement *statement)
{
    Switch chain = walk->hooks->open_switch(walk->client, statement);
    LIST_FOR(const SwitchCase, arm, statement->cases) {
        walk->hooks->move_to(walk->client, arm->position);
        walk->hooks->open_case(walk->client, &chain, arm);
        block_translate(walk, arm->body);
    }
    flow_else(walk->flow, &chain.choice);
    block_translate(walk, statement->otherwise);
    flow_end_if(walk->flow, chain.choice);
}

static void translate(BlockWalk *walk, const Statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_IF:
        translate_if(walk, statement);
        break;
    case STATEMENT_WHILE:
        translate_while(walk, statement);
        break;
    case STATEMENT_FOR:
        translate_for(walk, statement);
        break;
    case STATEMENT_SWITCH:
        translate_switch(walk, statement);
        break;
    case STATEMENT_BREAK:
        flow_jump(walk->flow, walk->loop_end);
        break;
    case STATEMENT_SKIP:
        break;
    default:
        walk->hooks->simple(walk->client, statement);
    }
}

void block_translate(BlockWalk *walk, Block block)
{
    Builder *builder = walk->flow->builder;
    if (block.count > 0 && walk->depth == MAX_NESTING && !builder->failed) {
        diagnostics_error(builder->diagnostics, builder->position,
                          "once expanded, blocks nest deeper here than the limit of %d",
                          MAX_NESTING);
        builder->failed = true;
    }
    int scope = walk->flow->scope;
    walk->depth++;
    for (int i = 0; i < block.count && !builder->failed; i++) {
        walk->hooks->move_to(walk->client, block.items[i]->position);
        if (build_spend(builder, 1))
            translate(walk, block.items[i]);
    }
    walk->depth--;
    walk->flow->scope = scope;
}
