/* scanner.c - cuts a source or a script into tokens. It keeps no state, so the parser may look
 * as far ahead as it likes. */
#include "seed.h"

static const char reserved_words[] =
    "ciao class scheme events effects conditions assertions variables states "
    "objects links else new public private true false";

/* Of some texts with blanks between them: the length of the first that starts at `at`, or 0.
 * With a length that is not negative, only a text of that length counts. */
static int match(const char *at, int wanted_length, const char *texts)
{
    while (*at && strchr(texts, *at)) { /* most calls end here */
        int length = (int)strcspn(texts, " ");
        if ((wanted_length < 0 || length == wanted_length) && strncmp(at, texts, length) == 0)
            return length;
        texts += texts[length] ? length + 1 : length;
    }
    return 0;
}

/* Whether the token is one of the texts, which have blanks between them. */
bool is(Token token, const char *texts)
{
    return match(token.text, token.length, texts) > 0;
}

bool is_same(Token a, Token b)
{
    return a.length == b.length && memcmp(a.text, b.text, a.length) == 0;
}

/* A no-break space counts as a space, and so does a byte-order mark. */
static int space_length(const char *at)
{
    if ((unsigned char)*at < 0x80)
        return isspace(*at) ? 1 : 0;
    return match(at, -1, "\xC2\xA0 \xE2\x80\xAF \xE2\x80\x87 \xEF\xBB\xBF");
}

/* Past ASCII, all but the spaces counts as a letter. */
static bool is_in_name(const char *at)
{
    return (unsigned char)*at >= 0x80 ? space_length(at) == 0 : isalnum(*at) || *at == '_';
}

/* The first token at or after `at`. A byte that starts none is a SIGN that no rule accepts. */
Token scan(const Source *source, const char *at)
{
    for (;;) {
        if (match(at, -1, source->is_script ? "#" : "// \\\\"))
            while (at < source->end && *at != '\n' && *at != '\r')
                at++;
        if (at == source->end)
            return (Token){END, source, at, at, 0};
        if (source->is_script && (*at == '\n' || *at == '\r'))
            return (Token){LINE_END, source, at, at, 1};
        if (space_length(at) == 0)
            break;
        at += space_length(at);
    }
    if (isdigit((unsigned char)*at))
        return (Token){NUMERAL, source, at, at, number_length(at)};
    int length = 1;
    if (*at == '"' || *at == '\'') {
        while (at[length] != *at && !strchr("\r\n", at[length]))
            length += at[length] == '\\' && at[length + 1] ? 2 : 1;
        if (at[length] == *at)
            return (Token){QUOTED, source, at, at, length + 1};
    }
    if (!is_in_name(at)) {
        length = match(at, -1, "::= := -> <- <= >= != ..");
        return (Token){SIGN, source, at, at, length > 0 ? length : 1};
    }
    while (is_in_name(at + length))
        length++;
    bool is_reserved = !source->is_script && match(at, length, reserved_words);
    return (Token){is_reserved ? SIGN : NAME, source, at, at, length};
}

/* The string or the Integer that a QUOTED token stands for, or `?` if it is malformed. */
Value read_quoted(Seed *seed, Token token)
{
    Value string = new_string(seed, token.text, token.length, token.length);
    string.length = 0;
    for (const char *at = token.text + 1; at < token.text + token.length - 1; at++) {
        char byte = *at;
        if (byte == '\\' && at[1] == 'x' && isxdigit(at[2] & 0xFF) && isxdigit(at[3] & 0xFF)) {
            byte = (char)strtol((char[]){at[2], at[3], '\0'}, NULL, 16);
            at += 3;
        } else if (byte == '\\') {
            at++;
            if (!strchr("nt\\\"", *at) && *at != *token.text)
                return UNSET_VALUE;
            byte = (char)(*at == 'n' ? '\n' : *at == 't' ? '\t' : *at);
        }
        BYTES(string)[string.length++] = byte;
    }
    if (*token.text == '"')
        return string;
    return string.length == 1 ? INTEGER_VALUE((unsigned char)*BYTES(string)) : UNSET_VALUE;
}
