/* choice   = sequence { "|" sequence }
 * sequence = factor { "," factor }
 * factor   = symbol | "A" | "(" choice ")" | "{" [ choice ] "#" [ choice ] "}"
 * symbol   = name | "[" [ "!" ] name "]"
 * name     = [ NAME "." ] NAME */
#include "stage0/tools/verify/pattern.h"

#include "ir/support/limits.h"
#include "stage0/tools/verify/symbol.h"

typedef struct {
    Pattern *pattern;
    Inspector *inspector;
    Tokens *tokens;
    Arena *arena;
    int depth;
} Parser;

/* A part of the automaton. The `next` of its last node is still to be set. */
typedef struct {
    int first, last;
} Fragment;

static bool read_choice(Parser *parser, Fragment *fragment);

static int add_node(Parser *parser, int letter, int next, int other)
{
    LIST_ADD(parser->arena, parser->pattern->nodes, (PatternNode){letter, next, other});
    return parser->pattern->nodes.count - 1;
}

static Fragment single_node(Parser *parser, int letter)
{
    int node = add_node(parser, letter, NONE, NONE);
    return (Fragment){node, node};
}

static void lead_to(Parser *parser, Fragment fragment, int node)
{
    parser->pattern->nodes.items[fragment.last].next = node;
}

/* Names. */

/* What the objects that a symbol may be about have of its name. */
typedef struct {
    bool occurs;
    bool is_sent; /* an effect with a link, which is never emitted */
} Lookup;

static void look_in_object(const Names *names, int object, SymbolKind kind, const char *name,
                           Lookup *lookup)
{
    if (kind != SYMBOL_CALL) {
        lookup->occurs |= names_interface(names, object, INTERFACE_CONDITION, name) != NONE ||
                          names_interface(names, object, INTERFACE_ASSERTION, name) != NONE;
        return;
    }
    int effect = names_interface(names, object, INTERFACE_EFFECT, name);
    int links = 0;
    if (effect != NONE)
        object_links(&names->program->objects.items[object], effect, &links);
    lookup->is_sent |= links > 0;
    lookup->occurs |= names_interface(names, object, INTERFACE_EVENT, name) != NONE ||
                      (effect != NONE && links == 0) || strcmp(name, "after") == 0;
}

static void report_unknown(Parser *parser, int first, int end, SymbolKind kind, Name name)
{
    const Program *program = parser->inspector->names.program;
    Diagnostics *diagnostics = parser->tokens->diagnostics;
    Suggestion suggestion = {.written = name.text};
    for (int object = first; object < end; object++) {
        const Class *class = program_class(program, object);
        bool is_call = kind == SYMBOL_CALL;
        suggest_interfaces(&suggestion, class, is_call ? INTERFACE_EVENT : INTERFACE_CONDITION);
        suggest_interfaces(&suggestion, class, is_call ? INTERFACE_EFFECT : INTERFACE_ASSERTION);
    }
    const char *what = kind == SYMBOL_CALL ? "event or effect" : "condition";
    if (end - first == 1)
        diagnostics_error(diagnostics, name.position, "object '%s' has no %s '%s'",
                          program->objects.items[first].name, what, name.text);
    else
        diagnostics_error(diagnostics, name.position, "no object has the %s '%s'", what, name.text);
    suggest_note(&suggestion, diagnostics, name.position);
}

/* `owner.text` is NULL where the symbol names no object. */
static bool check_symbol(Parser *parser, SymbolKind kind, Name owner, Name name)
{
    const Names *names = &parser->inspector->names;
    int first = owner.text != NULL ? inspector_find_object(parser->inspector, owner) : 0;
    if (first == NONE)
        return false;
    int end = owner.text != NULL ? first + 1 : names->program->objects.count;
    Lookup lookup = {0};
    for (int object = first; object < end && !lookup.occurs; object++)
        look_in_object(names, object, kind, name.text, &lookup);
    if (!lookup.occurs && lookup.is_sent)
        diagnostics_warning(parser->tokens->diagnostics, name.position,
                            "effect '%s' has a link, so it is never emitted; a protocol shows the "
                            "event that takes it",
                            name.text);
    else if (!lookup.occurs)
        report_unknown(parser, first, end, kind, name);
    return lookup.occurs || lookup.is_sent;
}

static const char *spell(Parser *parser, SymbolKind kind, const char *owner, const char *name)
{
    Buffer text = {0};
    symbol_spell(&text, kind, owner, name);
    const char *spelling = arena_text(parser->arena, text.bytes, text.length);
    buffer_free(&text);
    return spelling;
}

/* The verifier of CIAO's authors has symbols for assignments and for any guard, and ours has none.
 * Reports such a form after a name, and what to write instead. */
static bool report_foreign_symbol(Parser *parser, SymbolKind kind, Name owner, Name name)
{
    Tokens *tokens = parser->tokens;
    Position position = tokens_span(name.position, tokens->next.position);
    if (kind == SYMBOL_CALL && token_is(&tokens->next, ":="))
        diagnostics_error(tokens->diagnostics, position,
                          "a protocol has no symbol for an assignment, so leave it out; to check "
                          "the value, write 'always NAME: %s.%s = ...' or 'reachable NAME: ...'",
                          owner.text != NULL ? owner.text : "OBJECT", name.text);
    else if (kind != SYMBOL_CALL && token_among(&tokens->next, "= != < <= > >= + - * / % & | ["))
        diagnostics_error(
            tokens->diagnostics, position,
            "a guard has a symbol only if it is one name; leave it out, or declare "
            "'assertions NAME <- %s %.*s ...' and write '[NAME]' in the guard and here",
            name.text, (int)tokens->next.length, tokens->next.start);
    else if (kind != SYMBOL_CALL && strcmp(name.text, "else") == 0)
        diagnostics_error(tokens->diagnostics, name.position,
                          "the [else] branch of a guard '[NAME]' has the symbol '[!NAME]'");
    else if (token_is(&tokens->next, "("))
        diagnostics_error(
            tokens->diagnostics, position,
            "a symbol has no arguments; write '%s' alone, and ',' between two symbols", name.text);
    else
        return false;
    return true;
}

/* Returns the symbol's letter, or NONE after reporting. */
static int read_letter(Parser *parser, SymbolKind kind)
{
    Pattern *pattern = parser->pattern;
    Name owner = {0}, name;
    if (!tokens_name(parser->tokens, kind == SYMBOL_CALL ? "a symbol" : "a condition", &name))
        return NONE;
    if (tokens_accept(parser->tokens, ".")) {
        owner = name;
        if (!tokens_name(parser->tokens, "a name", &name))
            return NONE;
    }

    if (report_foreign_symbol(parser, kind, owner, name))
        return NONE;
    const char *spelling = spell(parser, kind, owner.text, name.text);
    if (strcmp(spelling, "A") == 0) {
        if (pattern->skips_others)
            diagnostics_warning(parser->tokens->diagnostics, name.position,
                                "'order' leaves out every symbol that 'A' stands for");
        pattern->has_other = true;
        return LETTER_OTHER;
    }
    if (table_find(&pattern->spellings, spelling) == NONE) {
        if (!check_symbol(parser, kind, owner, name))
            return NONE;
        table_set(parser->arena, &pattern->spellings, spelling, pattern->letters.count);
        LIST_ADD(parser->arena, pattern->letters,
                 (Letter){spelling, spell(parser, kind, NULL, name.text)});
    }
    return table_find(&pattern->spellings, spelling);
}

/* The grammar. */

static bool expect(Parser *parser, const char *closing)
{
    return tokens_accept(parser->tokens, closing) ||
           tokens_expected(parser->tokens,
                           arena_format(parser->arena, "',', '|' or '%s'", closing));
}

static bool read_symbol(Parser *parser, Fragment *fragment)
{
    Tokens *tokens = parser->tokens;
    SymbolKind kind = SYMBOL_CALL;
    if (tokens_accept(tokens, "["))
        kind = tokens_accept(tokens, "!") ? SYMBOL_FALSE : SYMBOL_TRUE;
    int letter = read_letter(parser, kind);
    *fragment = single_node(parser, letter);
    return letter != NONE &&
           (kind == SYMBOL_CALL || tokens_accept(tokens, "]") || tokens_expected(tokens, "']'"));
}

/* {p # q}: p, then any number of times q and p again. Either may be left out, but not both. */
static bool read_iteration(Parser *parser, Fragment *fragment)
{
    Tokens *tokens = parser->tokens;
    Fragment body = single_node(parser, NONE), separator = single_node(parser, NONE);
    tokens->open_braces++;
    bool has_body = !token_is(&tokens->next, "#");
    if ((has_body && !read_choice(parser, &body)) || !expect(parser, "#"))
        return false;
    bool has_separator = !has_body || !token_is(&tokens->next, "}");
    if ((has_separator && !read_choice(parser, &separator)) || !expect(parser, "}"))
        return false;
    tokens->open_braces--;

    *fragment = (Fragment){body.first, add_node(parser, NONE, NONE, separator.first)};
    lead_to(parser, body, fragment->last);
    lead_to(parser, separator, body.first);
    return true;
}

static bool read_factor(Parser *parser, Fragment *fragment)
{
    if (tokens_accept(parser->tokens, "("))
        return read_choice(parser, fragment) && expect(parser, ")");
    if (tokens_accept(parser->tokens, "{"))
        return read_iteration(parser, fragment);
    return read_symbol(parser, fragment);
}

static bool read_sequence(Parser *parser, Fragment *fragment)
{
    if (!read_factor(parser, fragment))
        return false;
    for (Fragment next; tokens_accept(parser->tokens, ",");) {
        if (!read_factor(parser, &next))
            return false;
        lead_to(parser, *fragment, next.first);
        fragment->last = next.last;
    }
    return true;
}

static bool read_choice(Parser *parser, Fragment *fragment)
{
    if (++parser->depth > MAX_NESTING) {
        diagnostics_error(parser->tokens->diagnostics, parser->tokens->previous.position,
                          "this is nested too deeply: the nesting limit is %d levels", MAX_NESTING);
        return false;
    }
    if (!read_sequence(parser, fragment))
        return false;
    for (Fragment next; tokens_accept(parser->tokens, "|");) {
        if (!read_sequence(parser, &next))
            return false;
        int join = add_node(parser, NONE, NONE, NONE);
        lead_to(parser, *fragment, join);
        lead_to(parser, next, join);
        *fragment = (Fragment){add_node(parser, NONE, fragment->first, next.first), join};
    }
    parser->depth--;
    return true;
}

bool pattern_read(Pattern *pattern, Inspector *inspector, Tokens *tokens, bool skips_others)
{
    Parser parser = {pattern, inspector, tokens, tokens->diagnostics->arena, 0};
    *pattern = (Pattern){.skips_others = skips_others};
    LIST_ADD(parser.arena, pattern->letters, (Letter){"A", NULL});
    Fragment whole;
    if (!read_choice(&parser, &whole))
        return false;
    pattern->start = whole.first;
    return tokens_at_end(tokens) || tokens_expected(tokens, "',', '|' or the end of the line");
}
