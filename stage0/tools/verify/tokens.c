#include "stage0/tools/verify/tokens.h"

#include "stage0/front/source/lexeme.h"

enum { MAX_QUOTED_BYTES = 60 };

Tokens tokens_open(Diagnostics *diagnostics, const char *line, size_t length, Position start)
{
    Tokens tokens = {.diagnostics = diagnostics, .scanner = scanner_new(line, length, start)};
    tokens.next = scanner_next(tokens.scanner);
    return tokens;
}

void tokens_close(Tokens *tokens)
{
    scanner_free(tokens->scanner);
}

bool tokens_at_end(const Tokens *tokens)
{
    return tokens->next.kind == TOKEN_END ||
           (tokens->open_braces == 0 && token_is(&tokens->next, "#"));
}

static void take(Tokens *tokens)
{
    tokens->previous = tokens->next;
    tokens->next = scanner_next(tokens->scanner);
}

bool tokens_accept(Tokens *tokens, const char *spelling)
{
    if (tokens_at_end(tokens) || !token_is(&tokens->next, spelling))
        return false;
    take(tokens);
    return true;
}

bool tokens_expected(Tokens *tokens, const char *what)
{
    Diagnostics *diagnostics = tokens->diagnostics;
    const Token *found = &tokens->next;
    if (tokens_at_end(tokens))
        diagnostics_error(diagnostics, found->position, "expected %s, but the line ends", what);
    else if (found->kind == TOKEN_STRAY && !token_is(found, "#"))
        diagnostics_error(diagnostics, found->position, "%s",
                          lexeme_stray(diagnostics->arena, found->start).error);
    else if (found->kind == TOKEN_STRING || found->length > MAX_QUOTED_BYTES)
        diagnostics_error(diagnostics, found->position, "expected %s", what);
    else
        diagnostics_error(diagnostics, found->position, "expected %s, but found '%.*s'", what,
                          (int)found->length, found->start);
    return false;
}

Position tokens_span(Position first, Position last)
{
    first.width = last.column + last.width - first.column;
    return first;
}

static const char *end_of(const Token *token)
{
    return token->start + token->length;
}

/* The text from `first` to the latest token that was taken. */
static Name taken_since(const Tokens *tokens, const Token *first)
{
    size_t length = (size_t)(end_of(&tokens->previous) - first->start);
    return (Name){arena_text(tokens->diagnostics->arena, first->start, length),
                  tokens_span(first->position, tokens->previous.position)};
}

bool tokens_name(Tokens *tokens, const char *what, Name *name)
{
    if (tokens->next.kind != TOKEN_NAME)
        return tokens_expected(tokens, what);
    take(tokens);
    *name = taken_since(tokens, &tokens->previous);
    return true;
}

static bool is_word(const Token *token)
{
    return token->kind == TOKEN_NAME || token->kind == TOKEN_NUMBER;
}

bool tokens_label(Tokens *tokens, const char *what, Name *name)
{
    Token first = tokens->next;
    if (!is_word(&first))
        return tokens_expected(tokens, what);
    do
        take(tokens);
    while (tokens->next.start == end_of(&tokens->previous) &&
           (is_word(&tokens->next) || token_is(&tokens->next, "-")));
    *name = taken_since(tokens, &first);
    return true;
}

/* Parses the text from `first` to the latest token that was taken. */
static bool read_taken(Tokens *tokens, Token first, SyntaxExpressionList *expressions)
{
    Reader reader = {.diagnostics = tokens->diagnostics,
                     .file = first.position.file,
                     .context = expressions,
                     .part = first.start,
                     .part_length = (size_t)(end_of(&tokens->previous) - first.start),
                     .part_start = first.position};
    return expressions_read(&reader);
}

bool tokens_expressions(Tokens *tokens, SyntaxExpressionList *expressions)
{
    if (tokens_at_end(tokens))
        return tokens_expected(tokens, "an expression");
    Token first = tokens->next;
    while (!tokens_at_end(tokens))
        take(tokens);
    return read_taken(tokens, first, expressions);
}

static bool ends_operand(const Token *token)
{
    return is_word(token) || token->kind == TOKEN_STRING || token_among(token, ") ] ?");
}

bool tokens_expressions_before(Tokens *tokens, const char *word, SyntaxExpressionList *expressions)
{
    if (tokens_at_end(tokens))
        return tokens_expected(tokens, "an expression");
    Token first = tokens->next;
    do
        take(tokens);
    while (!tokens_at_end(tokens) &&
           !(token_is(&tokens->next, word) && ends_operand(&tokens->previous)));
    if (tokens_at_end(tokens))
        return tokens_expected(
            tokens, arena_format(tokens->diagnostics->arena, "'%s' between two expressions", word));
    return read_taken(tokens, first, expressions) && tokens_accept(tokens, word);
}
