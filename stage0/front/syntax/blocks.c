#include "stage0/front/syntax/blocks.h"

#define OUTERMOST "on procedure record ::="

static bool is_keyword(const Token *token, const char *spellings)
{
    return (token->kind == TOKEN_KEYWORD || token->kind == TOKEN_SYMBOL) &&
           token_among(token, spellings);
}

static void close_block(Blocks *blocks)
{
    OpenBlock block = blocks->open.items[--blocks->open.count];
    bool is_suspect = block.follows_else || blocks->indentation < block.indentation;
    if (is_suspect && blocks->suspect.indentation == 0)
        blocks->suspect = block;
    if (blocks->open.count == 0)
        blocks->suspect = (OpenBlock){0};
}

void blocks_follow(Blocks *blocks, Reader *reader, const Token *token)
{
    /* The previous token was taken, so it is now safe to forget what an error left open. */
    if (is_keyword(&reader->previous, OUTERMOST)) {
        *blocks = (Blocks){.open = blocks->open, .indentation = blocks->indentation};
        blocks->open.count = 0;
        LIST_ADD(reader->arena, blocks->open,
                 (OpenBlock){.opening = reader->previous, .indentation = blocks->indentation});
    }
    if (token->starts_line)
        blocks->indentation = token->position.column;
    if (is_keyword(token, "if while for switch")) {
        bool follows_else =
            token_is(token, "if") && token_is(&reader->previous, "else") && !token->starts_line;
        LIST_ADD(reader->arena, blocks->open,
                 (OpenBlock){*token, blocks->indentation, follows_else});
    } else if (is_keyword(token, "end") && blocks->open.count > 0) {
        close_block(blocks);
    }
}

/* Whether the token is the start of what comes after a handler. After a `;`, the `on` of the next
 * handler passes for an action, and the error shows one token later. */
static bool is_past_handler(const Blocks *blocks, const Reader *reader)
{
    const Token *token = &reader->current, *previous = &reader->previous;
    return token->kind == TOKEN_END ||
           is_keyword(token, OUTERMOST " defer class scheme events effects variables") ||
           (token_is(token, ".") && token->starts_line) ||
           ((token->kind == TOKEN_PHRASE || token_is(token, "<")) && token->starts_line &&
            token->position.column <= blocks->open.items[0].indentation) ||
           (token_among(previous, "on procedure record") && previous->starts_line);
}

bool blocks_report_unclosed(Blocks *blocks, Reader *reader, const bool *terminals)
{
    if (blocks->open.count == 0 || !reader_expects(reader, terminals, "end") ||
        !is_past_handler(blocks, reader))
        return false;
    OpenBlock block = blocks->suspect.indentation != 0 ? blocks->suspect
                                                       : blocks->open.items[blocks->open.count - 1];
    const Token *word = &block.opening;
    if (block.follows_else)
        diagnostics_error(reader->diagnostics, word->position,
                          "'else if' opens a second block, which needs an 'end' of its own; write "
                          "'elsif' to go on with the first");
    else
        diagnostics_error(reader->diagnostics, word->position, "this '%.*s' has no 'end'",
                          (int)word->length, word->start);
    diagnostics_note(reader->diagnostics, reader->current.position, "it is still open here");
    blocks->open.count = 0;
    return true;
}
