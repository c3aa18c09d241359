/* words.c - CIAO reserves 17 words, and programs use the grammar's other words as names. This file
 * tells the two uses apart by the tokens on either side. */
#include "stage0/front/source/suggest.h"
#include "stage0/front/syntax/context.h"

#define RESERVED_WORDS                                                                            \
    "ciao class scheme events effects conditions assertions variables states objects links else " \
    "new public private true false"
#define DECLARING_WORDS "procedure record defer"

/* No decision here waits for more tokens than these. */
enum { MAX_LOOKAHEAD = 100000 };

const char *section_word(Section section)
{
    static const char *const words[SECTION_COUNT] = {
        "ciao",       "constants",  "class",     "events", "effects",
        "conditions", "assertions", "variables", "states", "steps",
        "scheme",     "objects",    "links",     "public", "private",
    };
    return words[section];
}

/* The section that this word opens where it is a keyword, or SECTION_CIAO if none. */
static Section section_of(const Token *token)
{
    for (Section section = SECTION_CONSTANTS; section < SECTION_COUNT; section++)
        if (token_is(token, section_word(section)))
            return section;
    return SECTION_CIAO;
}

bool context_is_reserved(const Token *token)
{
    return token_among(token, RESERVED_WORDS);
}

static bool next_is(Reader *reader, int distance, const char *spellings)
{
    return token_among(reader_peek(reader, distance), spellings);
}

static bool next_is_name(Reader *reader, int distance)
{
    return reader_peek(reader, distance)->kind == TOKEN_NAME &&
           !next_is(reader, distance, RESERVED_WORDS);
}

/* Whether an operand or a statement may end with this token. */
static bool is_ending(const Token *token)
{
    if (token->kind == TOKEN_SYMBOL || token->kind == TOKEN_KEYWORD)
        return token_among(token, ") ] ? true false skip end");
    return token->kind != TOKEN_END && token->kind != TOKEN_SELECTOR;
}

/* Whether the section is one where any row of names is correct. */
static bool lists_interfaces(const Context *context)
{
    return context->section >= SECTION_EVENTS && context->section <= SECTION_CONDITIONS;
}

static bool has_behaviour(const Context *context)
{
    return context->opened_at[SECTION_STATES].line != 0 ||
           context->opened_at[SECTION_STEPS].line != 0;
}

/* Whether a block opens before the next section does. */
static bool block_is_ahead(Reader *reader)
{
    for (int distance = 1; distance < MAX_LOOKAHEAD; distance++) {
        const Token token = *reader_peek(reader, distance);
        if (token_among(&token, "do <"))
            return true;
        bool opens_section = token_is(&token, "steps")
                                 ? next_is(reader, distance + 1, "on < " DECLARING_WORDS)
                                 : section_of(&token) >= SECTION_CLASS;
        if (opens_section || token.kind == TOKEN_END)
            return false;
    }
    return false;
}

/* Whether the current `steps` opens a section, rather than naming something. */
static bool opens_steps(Reader *reader)
{
    const Context *context = reader->context;
    const Token *previous = &reader->previous;
    if (context->section < SECTION_CLASS || context->section > SECTION_STEPS)
        return false;
    bool follows_heading = previous->kind == TOKEN_KEYWORD &&
                           (section_of(previous) > SECTION_CLASS || token_is(previous, "partial"));
    if (!is_ending(previous) && !follows_heading && !context->is_resuming)
        return false;
    if (next_is(reader, 1, "<"))
        return true;
    if (!lists_interfaces(context))
        return !next_is(reader, 1, ": ( <- ->");

    /* In a list of interfaces, `steps on off` may be three more of them. */
    if (next_is(reader, 1, "class scheme ."))
        return !has_behaviour(context);
    if (next_is(reader, 1, DECLARING_WORDS))
        return !has_behaviour(context) && (context->is_partial || block_is_ahead(reader));
    if (!next_is(reader, 1, "on") || !next_is_name(reader, 2))
        return false;
    if (next_is(reader, 3, "("))
        return next_is(reader, 4, ")") ? next_is(reader, 5, "do") : !next_is(reader, 5, ":");
    return next_is(reader, 3, "do");
}

/* Whether the current word, and any list in parentheses after it, is a whole statement. */
static bool reads_as_action(Reader *reader)
{
    int distance = 1;
    for (int depth = next_is(reader, 1, "("); depth > 0; distance += depth == 0) {
        const Token *token = reader_peek(reader, ++distance);
        if (token->kind == TOKEN_END || token_is(token, ";") || distance == MAX_LOOKAHEAD)
            return false;
        depth += token_is(token, "(") - token_is(token, ")");
    }
    return next_is(reader, distance, "; end else elsif case");
}

/* Whether a word that stands where a statement starts is a keyword, rather than an action. */
static bool opens_statement(Reader *reader, const Token *token)
{
    const Context *context = reader->context;
    if (next_is(reader, 1, ":= [ , )")) /* a variable, or the type of a parameter */
        return false;
    if (next_is(reader, 1, ".") && reader_peek(reader, 2)->kind == TOKEN_NAME)
        return false;
    if (token_is(token, "var"))
        return next_is_name(reader, 1) && next_is(reader, 2, ":");
    if (token_among(token, "return elsif"))
        return !reads_as_action(reader);
    if (token_is(token, "end")) /* a block is never empty */
        return !next_is(reader, 1, "(") &&
               (token_is(&reader->previous, ";") || !context->declares_end);
    if (token_is(token, "skip"))
        return !next_is(reader, 1, "(");
    if (token_among(token, "await for"))
        return !next_is(reader, 1, "( ; else");
    if (!token_among(token, "if while switch case") || next_is(reader, 1, "; else"))
        return false;
    if (next_is(reader, 1, "("))
        return !next_is(reader, 2, ")");
    return !token_is(token, "switch") || !next_is(reader, 1, "end");
}

/* Within `steps`: whether the previous token ends a construct, so that no name can follow it. */
static bool is_between_constructs(const Reader *reader)
{
    const Context *context = reader->context;
    return context->is_resuming || context->item_column == 0 || is_ending(&reader->previous);
}

static bool is_statement_word(Reader *reader, const Token *token)
{
    const Token *previous = &reader->previous;
    if (next_is(reader, 1, ":")) /* a field that is being declared */
        return false;
    if (is_between_constructs(reader))
        return true;
    const Context *context = reader->context;
    bool starts_block = token_among(previous, "do then else ::=") ||
                        (token_is(previous, ":") && context->is_in_case); /* else a type follows */
    return (starts_block || token_is(previous, ";")) && opens_statement(reader, token);
}

static bool is_in_its_place(Reader *reader, const Token *token)
{
    Context *context = reader->context;
    const Token *previous = &reader->previous;
    if (token_among(token, RESERVED_WORDS))
        return true;
    if (token_among(token, "use constants"))
        return (context->section == SECTION_CIAO && previous->kind != TOKEN_KEYWORD) ||
               (token_is(token, "use") && reader_peek(reader, 1)->kind == TOKEN_STRING &&
                context->section != SECTION_STEPS);
    if (token_is(token, "array"))
        return (context->section == SECTION_VARIABLES || context->section == SECTION_STEPS) &&
               token_is(previous, ":") && next_is(reader, 1, "of") && !next_is(reader, 2, ":");
    if (token_is(token, "partial"))
        return context->section == SECTION_CLASS && previous->kind == TOKEN_NAME;
    if (token_is(token, "of"))
        return previous->kind == TOKEN_KEYWORD && token_is(previous, "array");
    if (!token_is(token, "steps"))
        return context->section == SECTION_STEPS && is_statement_word(reader, token);
    if (!opens_steps(reader))
        return false;
    if (!context->allows_steps && next_is(reader, 1, "on < " DECLARING_WORDS))
        context->steps_at = token->position;
    return context->allows_steps;
}

/* A reserved word that is used as a name is an error, but it opens no section. */
static bool is_misused(Reader *reader)
{
    return next_is(reader, 1, ": := -> <- ( ) [ ] , ; = /") || token_is(&reader->previous, "->");
}

static void follow_sections(Reader *reader, const Token *token)
{
    Context *context = reader->context;
    Section opened = token->kind == TOKEN_KEYWORD ? section_of(token) : SECTION_CIAO;
    if (opened != SECTION_CIAO && !is_misused(reader)) {
        context->section = opened;
        context->heading_column = token->position.column;
        context->item_column = 0;
        context->declares_end = context->declares_end && opened != SECTION_CLASS;
    } else if (context->item_column == 0) {
        context->item_column = token->position.column;
    }
    if (token_is(&reader->previous, ":"))
        context->is_in_case = false;
    if (token->kind == TOKEN_KEYWORD) {
        context->is_in_case = context->is_in_case || token_is(token, "case");
        context->lists_deferred = token_is(token, "defer");
        if (token_among(token, "class partial"))
            context->is_partial = token_is(token, "partial");
    } else if (token->kind == TOKEN_PHRASE) {
        context->lists_deferred = false;
    }
    if (context->section == SECTION_EVENTS || context->section == SECTION_EFFECTS)
        context->declares_end = context->declares_end || token_is(token, "end");
}

/* A list of interfaces swallows a misspelt heading, and all that stands under it, with no error. */
static void warn_of_misspelt_heading(Reader *reader, const Token *token)
{
    const Context *context = reader->context;
    if (!lists_interfaces(context) || token->kind != TOKEN_NAME || !token->starts_line ||
        token->position.column > context->heading_column ||
        token->position.column >= context->item_column)
        return;
    Suggestion suggestion = {.written = arena_text(reader->arena, token->start, token->length)};
    for (Section section = SECTION_CLASS; section <= SECTION_SCHEME; section++)
        if (section != SECTION_STEPS || context->allows_steps)
            suggest_offer(&suggestion, section_word(section), NOWHERE);
    if (suggestion.best != NULL && !token_is(token, "steps"))
        diagnostics_warning(reader->diagnostics, token->position,
                            "'%s' is read as one more of the %s; did you mean '%s'?",
                            suggestion.written, section_word(context->section), suggestion.best);
}

/* A `<` compares only after an operand. */
static bool opens_phrase(const Reader *reader, const Token *token)
{
    const Context *context = reader->context;
    const Token *previous = &reader->previous;
    if (context->section != SECTION_STEPS || !token_is(token, "<"))
        return false;
    return context->is_resuming || context->lists_deferred || !is_ending(previous) ||
           (previous->kind == TOKEN_KEYWORD && token_is(previous, "end"));
}

/* Any other `.` belongs to the scheme, or ends the program. */
static bool selects_field(Reader *reader, const Token *token)
{
    const Context *context = reader->context;
    return token_is(token, ".") && context->allows_steps &&
           (context->section == SECTION_STEPS || context->section == SECTION_ASSERTIONS) &&
           reader_peek(reader, 1)->kind == TOKEN_NAME;
}

void context_refine(Reader *reader, Token *token)
{
    Context *context = reader->context;
    if (token->kind == TOKEN_KEYWORD && !is_in_its_place(reader, token))
        token->kind = TOKEN_NAME;
    if (selects_field(reader, token))
        token->kind = TOKEN_SELECTOR;
    if (opens_phrase(reader, token))
        scanner_phrase(reader->scanner, token);
    warn_of_misspelt_heading(reader, token);
    context->previous_section = context->section;
    if (context->section == SECTION_STEPS)
        blocks_follow(&context->blocks, reader, token);
    follow_sections(reader, token);
    context->is_resuming = false;
}

/* The layout means nothing to a correct program, but it is the best guess at where the next item
 * of a wrong one starts: on a new line, and no deeper than the first. */
static bool starts_item(Reader *reader)
{
    const Context *context = reader->context;
    const Token *token = &reader->current;
    if (!token->starts_line || token->position.column > context->item_column)
        return false;
    switch (context->section) {
    case SECTION_CIAO:
    case SECTION_CLASS:
    case SECTION_SCHEME:
        return false;
    case SECTION_STEPS:
        return token->kind == TOKEN_PHRASE || token_among(token, "on < " DECLARING_WORDS);
    default:
        return token->kind == TOKEN_NAME && !token_among(token, RESERVED_WORDS) &&
               !token_among(&reader->previous, "/ ; , ( ->");
    }
}

static bool starts_section(Reader *reader)
{
    const Context *context = reader->context;
    const Token *token = &reader->current;
    if (token_among(token, "use constants"))
        return context->section == SECTION_CIAO;
    if (token_is(token, "steps"))
        return context->allows_steps && token->starts_line &&
               next_is(reader, 1, "on < " DECLARING_WORDS);
    return section_of(token) != SECTION_CIAO && !is_misused(reader);
}

bool context_resumes(Reader *reader)
{
    Context *context = reader->context;
    context->is_resuming = starts_section(reader) || starts_item(reader);
    return context->is_resuming;
}
