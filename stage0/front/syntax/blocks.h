/* blocks.h - follows the blocks of `.steps` as they open and close, to tell which one lacks its
 * `end`. The parser notices only much later, so the indentation is the evidence. */
#ifndef CIAO_SYNTAX_BLOCKS_H
#define CIAO_SYNTAX_BLOCKS_H

#include "stage0/front/syntax/reader.h"

typedef struct {
    Token opening;
    int indentation;   /* of the line that it stands in */
    bool follows_else; /* `else if`, on one line */
} OpenBlock;

/* Starts as all zeros. */
typedef struct {
    LIST(OpenBlock) open;
    int indentation; /* of the current line */
    /* The first block of the current handler that seems to have taken another's `end`. */
    OpenBlock suspect;
} Blocks;

/* Sees each token of a `steps` section, once it is known to be a keyword or not. */
void blocks_follow(Blocks *blocks, Reader *reader, const Token *token);

/* If the parser has come to the end of a handler while a block is still open, reports that block
 * and returns true. */
bool blocks_report_unclosed(Blocks *blocks, Reader *reader, const bool *terminals);

#endif
