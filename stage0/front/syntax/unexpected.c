/* unexpected.c - the wording of syntax errors, for every notation. */
#include "stage0/front/source/lexeme.h"
#include "stage0/front/source/suggest.h"
#include "stage0/front/syntax/habits.h"

enum { MAX_LISTED_KEYWORDS = 4, MAX_QUOTED_BYTES = 60 };

/* What the parser could have taken. */
typedef struct {
    Reader *reader;
    const bool *terminals;
} Expected;

/* The grammar's own terminal for a spelling that a shared fragment quotes, or NONE. */
static int terminal_for(const Reader *reader, const char *quoted)
{
    int index = table_find(&reader->spelling_indices, reader_spelling(reader, quoted));
    return index < reader->terminal_count ? index : NONE;
}

bool reader_expects(const Reader *reader, const bool *terminals, const char *quoted)
{
    int terminal = terminal_for(reader, quoted);
    return terminal != NONE && terminals[terminal];
}

static bool expects(Expected expected, const char *quoted)
{
    return reader_expects(expected.reader, expected.terminals, quoted);
}

static bool is_keyword(const Reader *reader, int terminal)
{
    return terminal >= TERMINAL_FIRST_QUOTED &&
           lexeme_name_length(reader->spellings.items[terminal]) > 0;
}

static bool is_one_of(const Reader *reader, int terminal, const char *const *quoted)
{
    for (; *quoted != NULL; quoted++)
        if (terminal == terminal_for(reader, *quoted))
            return true;
    return false;
}

/* The phrase that stands for this terminal and for those that always come with it, or NULL. */
static const char *group_of(Expected expected, int terminal)
{
    static const char *const openers[] = {"(",     "-",   "!",   "?",    "true",
                                          "false", "new", "INT", "REAL", NULL};
    static const char *const operators[] = {"|",  "&", "=", "!=", "<", "<=", ">",
                                            ">=", "+", "-", "*",  "/", "%",  NULL};
    static const char *const statements[] = {"skip",   "await", "if",     "while", "for",
                                             "switch", "var",   "return", NULL};
    const Reader *reader = expected.reader;
    bool is_literal = terminal == TERMINAL_NUMBER || terminal == TERMINAL_STRING;
    if (expects(expected, "!") && expected.terminals[TERMINAL_NUMBER] &&
        (terminal == TERMINAL_NAME || is_literal || is_one_of(reader, terminal, openers)))
        return "an expression";
    if (expects(expected, "*") && is_one_of(reader, terminal, operators))
        return "an operator";
    if (expects(expected, "skip") && (terminal == TERMINAL_NAME || terminal == TERMINAL_PHRASE ||
                                      is_one_of(reader, terminal, statements)))
        return "a statement";
    return NULL;
}

typedef LIST(const char *) Phrases;

static void add_once(Arena *arena, Phrases *phrases, const char *phrase)
{
    LIST_FOR(const char *, other, *phrases)
        if (strcmp(*other, phrase) == 0)
            return;
    LIST_ADD(arena, *phrases, phrase);
}

static Phrases list_alternatives(Expected expected)
{
    const Reader *reader = expected.reader;
    Phrases phrases = {0}, keywords = {0};
    for (int terminal = 0; terminal < reader->terminal_count; terminal++) {
        if (!expected.terminals[terminal] || terminal == TERMINAL_SELECTOR)
            continue;
        const char *spelling = reader->spellings.items[terminal];
        const char *group = group_of(expected, terminal);
        if (group != NULL || terminal < TERMINAL_FIRST_QUOTED)
            add_once(reader->arena, &phrases, group != NULL ? group : spelling);
        else
            add_once(reader->arena, is_keyword(reader, terminal) ? &keywords : &phrases,
                     arena_format(reader->arena, "'%s'", spelling));
    }
    if (keywords.count > MAX_LISTED_KEYWORDS) {
        add_once(reader->arena, &phrases, "the keyword of a section");
        return phrases;
    }
    LIST_FOR(const char *, keyword, keywords)
        add_once(reader->arena, &phrases, *keyword);
    return phrases;
}

static void describe_found(Expected expected, Buffer *out)
{
    const Token *token = &expected.reader->current;
    if (token->kind == TOKEN_END)
        buffer_add_text(out,
                        expected.reader->part != NULL ? "nothing more" : "the end of the file");
    else if (token->kind == TOKEN_STRING)
        buffer_add_text(out, "a string");
    else if (token->kind == TOKEN_PHRASE)
        buffer_add_text(out, "words in '<' and '>'");
    else if (token->length > MAX_QUOTED_BYTES)
        buffer_add_text(out, token->kind == TOKEN_NUMBER ? "a number" : "a name");
    else if (token->kind == TOKEN_KEYWORD && expected.terminals[TERMINAL_NAME] &&
             !expects(expected, "skip"))
        buffer_format(out, "the reserved word '%.*s'", (int)token->length, token->start);
    else
        buffer_format(out, "'%.*s'", (int)token->length, token->start);
}

/* Offers a keyword for a name: one that is `wanted`, or any if that is NULL. */
static bool suggest_keyword(Reader *reader, const Token *token, const bool *wanted)
{
    if (token->kind != TOKEN_NAME)
        return false;
    Suggestion suggestion = {.written = arena_text(reader->arena, token->start, token->length)};
    for (int terminal = 0; terminal < reader->terminal_count; terminal++)
        if (is_keyword(reader, terminal) && (wanted == NULL || wanted[terminal]))
            suggest_offer(&suggestion, reader->spellings.items[terminal], NOWHERE);
    return suggest_note(&suggestion, reader->diagnostics, token->position);
}

bool reader_report_expected(Reader *reader, const bool *terminals)
{
    Expected expected = {reader, terminals};
    Buffer message = {0};
    Phrases phrases = list_alternatives(expected);
    for (int i = 0; i < phrases.count; i++) {
        const char *joint = i + 1 == phrases.count ? " or " : ", ";
        buffer_format(&message, "%s%s", i == 0 ? "" : joint, phrases.items[i]);
    }
    buffer_add_text(&message, ", but found ");
    describe_found(expected, &message);
    diagnostics_error(reader->diagnostics, reader->current.position, "expected %s",
                      buffer_text(&message));
    buffer_free(&message);

    /* A misspelt keyword may pass for a name, and the error then shows one token late. */
    return suggest_keyword(reader, &reader->current, terminals) ||
           (reader->previous.starts_line && reader->current.kind == TOKEN_NAME &&
            suggest_keyword(reader, &reader->previous, NULL));
}

void reader_report_unexpected(Reader *reader, const bool *terminals)
{
    if (reader->has_given_up)
        return;
    if (reader->report_unexpected != NULL)
        reader->report_unexpected(reader, terminals);
    else if (!habits_report_common(reader, terminals))
        reader_report_expected(reader, terminals);
}
