#include "stage0/tools/diagrams/markup.h"

#include "ir/program/spelling.h"

enum { ASCII_DELETE = 127 };

typedef struct {
    const char *special; /* the characters that are written by number, */
    const char *before;  /* in decimal between this and a semicolon; NULL for JSON's \u */
    const char *newline, *tab, *backslash, *quote;
} Rules;

static const Rules rules_of[] = {
    [MARKUP_HTML] = {"&<>'", "&#", "\n", "\t", "\\", "&#34;"},
    [MARKUP_JSON] = {"<", NULL, "\\n", "\\t", "\\\\", "\\\""},
    [MARKUP_DOT] = {"&", "&#", "\\n", " ", "\\\\", "\\\""},
    [MARKUP_MERMAID_LABEL] = {"#&<>:%`$", "#", "<br>", " ", "#92;", "#34;"},
    [MARKUP_MERMAID_MESSAGE] = {"#&<>:%`$;", "#", "<br>", " ", "#92;", "\""},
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

/* A colon starts a directive of Mermaid's, as in "fa:fa-car", only if a word follows it. */
static bool is_special(const Rules *rules, const char *text)
{
    return strchr(rules->special, *text) != NULL && strncmp(text, ": ", 2) != 0 &&
           strncmp(text, ":= ", 3) != 0;
}

/* Returns how many bytes the character took. */
static int add_character(Buffer *out, const Rules *rules, const char *text)
{
    const char *spelling = own_spelling(rules, *text);
    int size = printable_size(text);
    if (spelling != NULL)
        buffer_add_text(out, spelling);
    else if (size == 0)
        buffer_format(out, "%sx%02x", rules->backslash, (unsigned char)*text);
    else if (!is_special(rules, text))
        buffer_add(out, text, (size_t)size);
    else if (rules->before == NULL)
        buffer_format(out, "\\u%04x", (unsigned)*text);
    else
        buffer_format(out, "%s%d;", rules->before, *text);
    return size > 0 ? size : 1;
}

void markup_add_bytes(Buffer *out, Markup markup, const char *text, size_t length)
{
    for (size_t at = 0; at < length;)
        at += (size_t)add_character(out, &rules_of[markup], text + at);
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
