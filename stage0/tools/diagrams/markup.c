#include "stage0/tools/diagrams/markup.h"

#include "ir/program/spelling.h"

enum { ASCII_DELETE = 127 };

typedef struct {
    const char *special; /* the characters that are written by number, */
    const char *before;  /* in decimal between this and a semicolon; NULL for JSON's \u */
    const char *newline, *tab, *backslash, *quote;
    bool is_mermaid;
} Rules;

static const Rules rules_of[] = {
    [MARKUP_HTML] = {"&<>'", "&#", "\n", "\t", "\\", "&#34;", false},
    [MARKUP_JSON] = {"<", NULL, "\\n", "\\t", "\\\\", "\\\"", false},
    [MARKUP_DOT] = {"&", "&#", "\\n", " ", "\\\\", "\\\"", false},
    [MARKUP_MERMAID_LABEL] = {"#&<>:%`$~@", "#", "<br>", " ", "#92;", "#34;", true},
    [MARKUP_MERMAID_MESSAGE] = {"#&<>:%`$;", "#", "<br>", " ", "#92;", "\"", true},
};

/* The size of the character at `text`, or 0 if XML would refuse it. */
static int printable_size(const char *text)
{
    unsigned char first = (unsigned char)text[0];
    if (first <= ASCII_DELETE)
        return first >= ' ' && first != ASCII_DELETE;
    if (strncmp(text, "\xef\xbf\xbe", 3) == 0 || strncmp(text, "\xef\xbf\xbf", 3) == 0)
        return 0;
    return spelling_character_size(text);
}

static const char *own_spelling(const Rules *rules, char byte)
{
    switch (byte) {
    case '\n':
        return rules->newline;
    case '\t':
        return rules->tab;
    case '\\':
        return rules->backslash;
    case '"':
        return rules->quote;
    default:
        return NULL;
    }
}

/* What Mermaid would act on, though it stands between quotes. In each of these, `start` is the
 * whole text and `at` is within it. */

static bool is_word_character(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (byte >= '0' && byte <= '9');
}

static bool follows(const char *start, const char *at, const char *word)
{
    size_t length = strlen(word);
    return (size_t)(at - start) >= length && strncmp(at - length, word, length) == 0;
}

/* Whether only characters of `others` are before it on its line. */
static bool leads_line(const char *start, const char *at, const char *others)
{
    while (at > start && at[-1] != '\n' && strchr(others, at[-1]) != NULL)
        at--;
    return at == start || at[-1] == '\n';
}

/* Mermaid reads the label of a flowchart as Markdown. */
static bool is_markdown(const char *start, const char *at)
{
    switch (*at) {
    case '_':
        return at == start || !is_word_character(at[-1]) || !is_word_character(at[1]);
    case '*':
        return leads_line(start, at, " \t") || at[-1] != ' ' || at[1] != ' ';
    case '(':
        return follows(start, at, "]");
    case '.':
    case ')':
        return follows(start, at, "www") ||
               (at > start && is_word_character(at[-1]) && leads_line(start, at, " \t0123456789"));
    case '-':
    case '+':
    case '=':
        return leads_line(start, at, " \t");
    default:
        return false;
    }
}

static bool is_for_mermaid(const Rules *rules, const char *start, const char *at)
{
    /* Any line with "direction LR" in it is taken for that statement. */
    static const char keyword[] = "direction";
    if (strncmp(at, keyword, strlen(keyword)) == 0) {
        char next = at[strlen(keyword)];
        return next == ' ' || next == '\t' || (unsigned char)next > ASCII_DELETE;
    }
    /* A colon starts a directive if a word follows it, as in "fa:fa-car", or after "wrap". */
    if (strncmp(at, ": ", 2) == 0 || strncmp(at, ":= ", 3) == 0)
        return follows(start, at, "wrap") || follows(start, at, "]");
    return strchr(rules->special, *at) != NULL ||
           (rules == &rules_of[MARKUP_MERMAID_LABEL] && is_markdown(start, at));
}

/* Mermaid uses these two pairs as stand-ins for '&' and ';', even after it has read escapes. */
static bool starts_stand_in(const char *at)
{
    static const char ampersand[] = "\xef\xac\x82\xc2\xb0", semicolon[] = "\xc2\xb6\xc3\x9f";
    return strncmp(at, ampersand, strlen(ampersand)) == 0 ||
           strncmp(at, semicolon, strlen(semicolon)) == 0;
}

static bool is_special(const Rules *rules, const char *start, const char *at)
{
    return rules->is_mermaid ? is_for_mermaid(rules, start, at)
                             : strchr(rules->special, *at) != NULL;
}

/* Returns how many bytes the character took. */
static int add_character(Buffer *out, const Rules *rules, const char *start, const char *at)
{
    const char *spelling = own_spelling(rules, *at);
    int size = printable_size(at);

    if (spelling != NULL)
        buffer_add_text(out, spelling);
    else if (size == 0)
        buffer_format(out, "%sx%02x", rules->backslash, (unsigned char)*at);
    else if (!is_special(rules, start, at))
        buffer_add(out, at, (size_t)size);
    else if (rules->before == NULL)
        buffer_format(out, "\\u%04x", (unsigned)*at);
    else
        buffer_format(out, "%s%d;", rules->before, *at);
    if (rules->is_mermaid && starts_stand_in(at))
        buffer_add_text(out, "#8288;"); /* a word joiner, which has no width */
    return size > 0 ? size : 1;
}

void markup_add_bytes(Buffer *out, Markup markup, const char *text, size_t length)
{
    for (size_t at = 0; at < length;)
        at += (size_t)add_character(out, &rules_of[markup], text, text + at);
}

void markup_add(Buffer *out, Markup markup, const char *text)
{
    markup_add_bytes(out, markup, text, strlen(text));
}

void markup_quote(Buffer *out, Markup markup, const char *text)
{
    buffer_add_byte(out, '"');
    markup_add(out, markup, text);
    buffer_add_byte(out, '"');
}
