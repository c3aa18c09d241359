#include "stage0/tools/lsp/names/trial.h"

#include "stage0/front/source/lexeme.h"
#include "stage0/front/syntax/context.h"
#include "stage0/front/syntax/parse.h"

typedef struct {
    Context context; /* first, since the Reader points to it */
    Source source;
    size_t limit;
    Trial trial;
    TokenList *tokens;
} Parsing;

static void run_parser(Arena *arena, Parsing *parsing, Reader reader)
{
    Diagnostics unheard = {.arena = arena};
    LIST_ADD(arena, unheard.sources, parsing->source);
    parsing->context.allows_steps = parse_allows_steps(parsing->source.path);
    parsing->context.program = ARENA_NEW(arena, SyntaxProgram);
    reader.diagnostics = &unheard;
    reader.context = parsing;
    ciao_read(&reader);
}

static Span span_of(const Parsing *parsing, const Token *token)
{
    if (token->kind == TOKEN_END)
        return (Span){parsing->source.length, parsing->source.length};
    size_t start = (size_t)(token->start - parsing->source.text);
    return (Span){start, start + token->length};
}

static void refuse_current(Reader *reader, const bool *terminals)
{
    Parsing *parsing = reader->context;
    Trial *trial = &parsing->trial;
    if (!trial->is_accepted)
        return;
    reader->has_given_up = true;
    trial->is_accepted = false;
    trial->refused = span_of(parsing, &reader->current);
    for (int i = 0; terminals != NULL && i < reader->terminal_count && i < MAX_TERMINALS; i++)
        if (terminals[i])
            trial->expected[trial->expected_count++] = reader->spellings.items[i];
}

static bool is_malformed(Arena *arena, const Token *token)
{
    if (token->kind == TOKEN_STRING)
        return lexeme_string(arena, token->start, false).error != NULL;
    if (token->kind == TOKEN_NUMBER && *token->start == '\'')
        return lexeme_number(arena, token->start, false).error != NULL;
    return token->kind == TOKEN_STRAY;
}

static void refine_until_refusal(Reader *reader, Token *token)
{
    const Parsing *parsing = reader->context;
    context_refine(reader, token);
    if (span_of(parsing, token).end > parsing->limit)
        token->kind = TOKEN_END;
    else if (is_malformed(reader->arena, token))
        refuse_current(reader, NULL);
}

Trial trial_parse(const char *path, const char *bytes, size_t length, size_t limit)
{
    Arena arena = {0};
    Parsing parsing = {.source = {.name = path, .path = path, .text = bytes, .length = length},
                       .limit = limit,
                       .trial.is_accepted = true};
    run_parser(&arena, &parsing,
               (Reader){.refine = refine_until_refusal, .report_unexpected = refuse_current});
    arena_free(&arena);
    return parsing.trial;
}

bool trial_expects(const Trial *trial, const char *terminal)
{
    for (int i = 0; i < trial->expected_count; i++)
        if (strcmp(trial->expected[i], terminal) == 0)
            return true;
    return false;
}

static void refine_and_list(Reader *reader, Token *token)
{
    const Parsing *parsing = reader->context;
    context_refine(reader, token);
    if (token->kind != TOKEN_END)
        LIST_ADD(reader->arena, *parsing->tokens, *token);
}

SyntaxProgram *trial_parse_all(Arena *arena, const char *path, const char *bytes, size_t length,
                               TokenList *tokens)
{
    Parsing parsing = {.source = {.name = path, .path = path, .text = bytes, .length = length},
                       .tokens = tokens};
    run_parser(arena, &parsing,
               (Reader){.refine = refine_and_list, .report_unexpected = context_report_unexpected});
    return parsing.context.program;
}
