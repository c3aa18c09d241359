#include "stage0/front/syntax/reader.h"

#include "ir/support/limits.h"
#include "stage0/front/source/lexeme.h"
#include "stage0/front/syntax/spell.h"

/* So many tokens, each a node of the tree and again of the program, still fit in 2 GiB. */
enum { MAX_TOKENS = 8 * 1000 * 1000 };

static void add_spelling(Reader *reader, const char *spelling)
{
    table_set(reader->arena, &reader->spelling_indices, spelling, reader->spellings.count);
    LIST_ADD(reader->arena, reader->spellings, spelling);
}

const char *reader_spelling(const Reader *reader, const char *quoted)
{
    return spell_word(reader->synonyms, quoted);
}

void reader_open(Reader *reader, const char *(*terminal_name)(int terminal), int terminal_count)
{
    reader->arena = reader->diagnostics->arena;
    reader->errors_before = reader->diagnostics->errors;
    reader->terminal_count = terminal_count;
    for (int terminal = 0; terminal < terminal_count; terminal++) {
        if (terminal < TERMINAL_FIRST_QUOTED)
            LIST_ADD(reader->arena, reader->spellings, terminal_name(terminal));
        else
            add_spelling(reader, reader_spelling(reader, terminal_name(terminal)));
    }

    const Source *source = &reader->diagnostics->sources.items[reader->file];
    Position top = {.file = reader->file, .line = 1, .column = 1};
    reader->scanner = reader->part != NULL
                          ? scanner_new(reader->part, reader->part_length, reader->part_start)
                          : scanner_new(source->text, source->length, top);
}

bool reader_close(Reader *reader)
{
    scanner_free(reader->scanner);
    buffer_free(&reader->scratch);
    return reader->diagnostics->errors == reader->errors_before;
}

/* The queue of tokens that are scanned but not yet given to the parser. */

const Token *reader_peek(Reader *reader, int distance)
{
    while (reader->ahead.count - reader->ahead_first < distance)
        LIST_ADD(reader->arena, reader->ahead, scanner_next(reader->scanner));
    return &reader->ahead.items[reader->ahead_first + distance - 1];
}

Token reader_recall(const Reader *reader, int distance)
{
    if (distance >= MAX_LOOKBEHIND || (unsigned)distance >= reader->behind_count)
        return (Token){.start = "", .position = reader->current.position};
    return reader->behind[(reader->behind_count - 1 - (unsigned)distance) % MAX_LOOKBEHIND];
}

static void take_token(Reader *reader)
{
    reader->previous = reader->current;
    reader->current = *reader_peek(reader, 1);
    int waiting = reader->ahead.count - ++reader->ahead_first;
    if (waiting >= reader->ahead_first)
        return;
    /* Move them to the front, but leave room to put the current one back. */
    memmove(reader->ahead.items + 1, reader->ahead.items + reader->ahead_first,
            (size_t)waiting * sizeof(Token));
    reader->ahead_first = 1;
    reader->ahead.count = 1 + waiting;
}

static void put_token_back(Reader *reader)
{
    reader->ahead.items[--reader->ahead_first] = reader->current;
    reader->current = reader->previous;
}

void reader_recover(Reader *reader, bool (*resumes)(Reader *reader))
{
    Token *token = &reader->current;
    if (token->kind == TOKEN_KEYWORD)
        token->kind = TOKEN_NAME;
    while (token->kind != TOKEN_END && (token->start == reader->resumed_at || !resumes(reader)))
        take_token(reader);
    reader->resumed_at = token->start;
    put_token_back(reader);
}

/* From tokens to terminals. */

/* The index of the token's text among the spellings, where each is stored once. */
static int intern_token(Reader *reader, const Token *token)
{
    reader->scratch.length = 0;
    buffer_add(&reader->scratch, token->start, token->length);
    const char *text = buffer_text(&reader->scratch);
    int index = table_find(&reader->spelling_indices, text);
    if (index != NONE)
        return index;
    add_spelling(reader, arena_text(reader->arena, text, reader->scratch.length));
    return reader->spellings.count - 1;
}

/* Reports what is wrong with the lexeme that the current token starts. */
static int report_lexeme(Reader *reader, Lexeme lexeme)
{
    const Token *token = &reader->current;
    Position position = token->position;
    position.column += lexeme_width(token->start, lexeme.error_offset);
    position.width = lexeme_width(token->start + lexeme.error_offset, lexeme.error_length);
    diagnostics_error(reader->diagnostics, position, "%s", lexeme.error);
    return TERMINAL_ERROR;
}

static int report_stray(Reader *reader)
{
    Lexeme lexeme = lexeme_stray(reader->arena, reader->current.start);
    if (token_is(&reader->current, "#"))
        lexeme.error = "unexpected character '#'; a comment starts with //";
    if (token_is(&reader->current, "^"))
        lexeme.error = "unexpected character '^'; there is no power operator, so multiply";
    return report_lexeme(reader, lexeme);
}

static int read_string(Reader *reader, Value *string)
{
    const Token *token = &reader->current;
    Lexeme lexeme = lexeme_string(reader->arena, token->start, false);
    *string = lexeme.value;
    return lexeme.error == NULL ? TERMINAL_STRING : report_lexeme(reader, lexeme);
}

/* A malformed one is reported wherever it stands, since it is most likely meant as a string. */
static int read_character(Reader *reader)
{
    Lexeme lexeme = lexeme_number(reader->arena, reader->current.start, false);
    return lexeme.error == NULL ? TERMINAL_NUMBER : report_lexeme(reader, lexeme);
}

/* A phrase's name is its words, joined by single spaces. */
static int read_phrase(Reader *reader, Name *name)
{
    const Token *token = &reader->current;
    Buffer *words = &reader->scratch;
    words->length = 0;
    bool after_space = false;
    int size = 0;
    for (const char *at = token->start + 1; *at != '>'; at += size) {
        size_t space = *at == '\n' ? 1 : lexeme_space_length(at);
        if (space > 0) {
            size = (int)space;
        } else if (lexeme_decode(at, &size) < ' ') {
            diagnostics_error(reader->diagnostics, token->position, "%s",
                              lexeme_stray(reader->arena, at).error);
            return TERMINAL_ERROR;
        } else {
            if (after_space && words->length > 0)
                buffer_add_byte(words, ' ');
            buffer_add(words, at, (size_t)size);
        }
        after_space = space > 0;
    }
    *name = (Name){arena_text(reader->arena, words->bytes, words->length), token->position};
    return words->length > 0 ? TERMINAL_PHRASE : TERMINAL_UNKNOWN;
}

static bool allows_another_token(Reader *reader)
{
    if (++reader->token_count <= MAX_TOKENS)
        return !diagnostics_full(reader->diagnostics);
    if (reader->token_count == MAX_TOKENS + 1)
        diagnostics_error(reader->diagnostics, reader->current.position,
                          "the source is over the size limit of %d tokens", MAX_TOKENS);
    return false;
}

int reader_next(Reader *reader, Name *name, Value *string)
{
    Token *token = &reader->current;
    take_token(reader);
    if (!allows_another_token(reader)) {
        token->kind = TOKEN_END;
        reader->has_given_up = true;
    }

    int index = NONE;
    if (token->kind == TOKEN_NAME || token->kind == TOKEN_NUMBER || token->kind == TOKEN_SYMBOL) {
        index = intern_token(reader, token);
        *name = (Name){reader->spellings.items[index], token->position};
    }
    if (token->kind == TOKEN_NAME && index < reader->terminal_count)
        token->kind = TOKEN_KEYWORD;
    if (reader->refine != NULL)
        reader->refine(reader, token);
    reader->behind[reader->behind_count++ % MAX_LOOKBEHIND] = *token;

    switch (token->kind) {
    case TOKEN_END:
        return TERMINAL_END;
    case TOKEN_NAME:
        return TERMINAL_NAME;
    case TOKEN_NUMBER:
        return *token->start == '\'' ? read_character(reader) : TERMINAL_NUMBER;
    case TOKEN_STRING:
        return read_string(reader, string);
    case TOKEN_PHRASE:
        return read_phrase(reader, name);
    case TOKEN_SELECTOR:
        return TERMINAL_SELECTOR;
    case TOKEN_STRAY:
        return report_stray(reader);
    default:
        return index < reader->terminal_count ? index : TERMINAL_UNKNOWN;
    }
}

Value reader_number(Reader *reader, Name number, bool negative)
{
    Lexeme lexeme = lexeme_number(reader->arena, number.text, negative);
    if (lexeme.error == NULL)
        return lexeme.value;
    diagnostics_error(reader->diagnostics, number.position, "%s", lexeme.error);
    return value_unset();
}

bool reader_allows_height(Reader *reader, int height, Position position)
{
    if (height > MAX_NESTING)
        diagnostics_error(reader->diagnostics, position,
                          "this is nested too deeply: the nesting limit is %d levels", MAX_NESTING);
    return height <= MAX_NESTING;
}
