#include "stage0/front/source/lexeme.h"

#include "ir/values/number.h"
#include "stage0/front/source/unicode.h"

enum { MAX_QUOTED_DIGITS = 40 };

int32_t lexeme_decode(const char *text, int *size)
{
    static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *size = 1;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return NOT_UTF8;

    int count = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    int32_t code = bytes[0] & (0x7F >> count);
    for (int i = 1; i < count; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return NOT_UTF8;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    if (code < least[count] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return NOT_UTF8;
    *size = count;
    return code;
}

int lexeme_width(const char *text, size_t length)
{
    int width = 0, size = 0;
    for (size_t offset = 0; offset < length; offset += (size_t)size, width++)
        lexeme_decode(text + offset, &size);
    return width;
}

static bool lexeme_is_digit(int32_t code)
{
    return code >= '0' && code <= '9';
}

bool lexeme_is_letter(int32_t code)
{
    if (code >= 0x80)
        return unicode_is_letter(code);
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || code == '_';
}

static bool lexeme_goes_on_name(int32_t code)
{
    return lexeme_is_letter(code) || lexeme_is_digit(code) || unicode_is_mark_or_digit(code);
}

static bool lexeme_is_space(int32_t code)
{
    return code == ' ' || code == '\t' || code == '\f' || code == '\v' || unicode_is_space(code);
}

/* The length of the run of characters at `text` that are all `wanted`. */
static size_t lexeme_span(const char *text, bool (*wanted)(int32_t code))
{
    size_t length = 0;
    for (int size = 0; wanted(lexeme_decode(text + length, &size));)
        length += (size_t)size;
    return length;
}

size_t lexeme_space_length(const char *text)
{
    return lexeme_span(text, lexeme_is_space);
}

size_t lexeme_name_length(const char *text)
{
    int size = 0;
    return lexeme_is_letter(lexeme_decode(text, &size)) ? lexeme_span(text, lexeme_goes_on_name)
                                                        : 0;
}

size_t lexeme_number_length(const char *text)
{
    return number_length(text, SIZE_MAX);
}

static Lexeme lexeme_digits(Arena *arena, const char *text, bool negative)
{
    size_t length = lexeme_number_length(text);
    Lexeme lexeme = {
        .length = length, .value = number_value(text, length, negative), .error_length = length};
    if (lexeme.value.type != TYPE_UNSET)
        return lexeme;

    bool is_integer = number_is_integer(text, length);
    bool cut = length > MAX_QUOTED_DIGITS;
    lexeme.error = arena_format(arena, "the number %s%.*s%s does not fit %s", negative ? "-" : "",
                                cut ? MAX_QUOTED_DIGITS : (int)length, text, cut ? "..." : "",
                                is_integer ? "an Integer, which has 64 bits" : "a Real");
    return lexeme;
}

static int lexeme_hex_digit(char digit)
{
    if (lexeme_is_digit(digit))
        return digit - '0';
    if (digit >= 'a' && digit <= 'f')
        return digit - 'a' + 10;
    return digit >= 'A' && digit <= 'F' ? digit - 'A' + 10 : NONE;
}

/* Appends the byte that the escape at `text` stands for. Returns the escape's length, or 0. */
static int lexeme_escape(const char *text, Buffer *out)
{
    switch (text[1]) {
    case '\\':
    case '"':
        buffer_add_byte(out, text[1]);
        return 2;
    case 'n':
        buffer_add_byte(out, '\n');
        return 2;
    case 't':
        buffer_add_byte(out, '\t');
        return 2;
    case 'x':
        if (lexeme_hex_digit(text[2]) == NONE || lexeme_hex_digit(text[3]) == NONE)
            return 0;
        buffer_add_byte(out, (char)(lexeme_hex_digit(text[2]) * 16 + lexeme_hex_digit(text[3])));
        return 4;
    default:
        return 0;
    }
}

/* Keeps the first error only. */
static void lexeme_fail(Lexeme *lexeme, size_t offset, size_t length, const char *error)
{
    if (lexeme->error != NULL)
        return;
    lexeme->error = error;
    lexeme->error_offset = offset;
    lexeme->error_length = length;
}

static const char *lexeme_not_utf8(Arena *arena, char byte)
{
    return arena_format(arena, "the byte 0x%02X is not UTF-8; save the file as UTF-8",
                        (unsigned char)byte);
}

Lexeme lexeme_string(Arena *arena, const char *text, bool any_bytes)
{
    Lexeme lexeme = {0};
    Buffer bytes = {0};
    size_t at = 1;
    for (int size = 0; text[at] != '"' && text[at] != '\n' && text[at] != '\0';
         at += (size_t)size) {
        if (text[at] != '\\') {
            if (lexeme_decode(text + at, &size) == NOT_UTF8 && !any_bytes && lexeme.error == NULL)
                lexeme_fail(&lexeme, at, 1, lexeme_not_utf8(arena, text[at]));
            buffer_add(&bytes, text + at, (size_t)size);
            continue;
        }
        size = lexeme_escape(text + at, &bytes);
        if (size == 0) {
            size = 1;
            lexeme_fail(&lexeme, at, 1,
                        "unknown escape in a string; there are \\\\ \\\" \\n \\t and \\xNN");
        }
    }
    if (text[at] == '"')
        at++;
    else
        lexeme_fail(&lexeme, 0, at, "this string has no closing '\"' on its line");
    lexeme.length = at;
    if (lexeme.error == NULL)
        lexeme.value = value_string(string_new(arena, buffer_text(&bytes), bytes.length));
    buffer_free(&bytes);
    return lexeme;
}

/* Appends the bytes between the single quotes at `text`. Returns the offset where they end. */
static size_t lexeme_single_quoted(const char *text, Buffer *bytes, Lexeme *lexeme)
{
    size_t at = 1;
    while (text[at] != '\'' && text[at] != '\n' && text[at] != '\0') {
        int size = 1;
        if (text[at] != '\\') {
            buffer_add_byte(bytes, text[at]);
        } else if (text[at + 1] == '\'') {
            buffer_add_byte(bytes, '\'');
            size = 2;
        } else {
            size = lexeme_escape(text + at, bytes);
        }
        if (size == 0)
            lexeme_fail(lexeme, at, 1,
                        "unknown escape in a character; there are \\\\ \\' \\\" \\n \\t and \\xNN");
        at += size > 0 ? (size_t)size : 1;
    }
    return at;
}

static Lexeme lexeme_character(Arena *arena, const char *text, bool negative)
{
    Lexeme lexeme = {0};
    Buffer bytes = {0};
    size_t end = lexeme_single_quoted(text, &bytes, &lexeme);
    lexeme.length = end + 1;
    int size = 0;
    int32_t code = lexeme_decode(text + 1, &size);
    if (text[end] != '\'')
        lexeme = lexeme_stray(arena, text);
    else if (code == NOT_UTF8)
        lexeme_fail(&lexeme, 1, 1, lexeme_not_utf8(arena, text[1]));
    else if (size > 1 && bytes.length == (size_t)size)
        lexeme_fail(&lexeme, 0, lexeme.length,
                    arena_format(arena,
                                 "single quotes hold one byte, and '%.*s' is %d in UTF-8; write "
                                 "the string \"%.*s\"",
                                 size, text + 1, size, size, text + 1));
    else if (bytes.length != 1)
        lexeme_fail(&lexeme, 0, lexeme.length,
                    "single quotes hold one byte; a string stands between two '\"'");
    else
        lexeme.value = value_integer((negative ? -1 : 1) * (int64_t)(unsigned char)bytes.bytes[0]);
    buffer_free(&bytes);
    return lexeme;
}

Lexeme lexeme_number(Arena *arena, const char *text, bool negative)
{
    return *text == '\'' ? lexeme_character(arena, text, negative)
                         : lexeme_digits(arena, text, negative);
}

static const char *lexeme_describe_stray(Arena *arena, const char *text, int32_t code, int size)
{
    const char *plain = unicode_plain_spelling(code);
    if (code == NOT_UTF8)
        return lexeme_not_utf8(arena, text[0]);
    if (plain != NULL)
        return arena_format(arena, "'%.*s' is a typographic character; type '%s' in its place",
                            size, text, plain);
    if (code == '\'')
        return "unexpected single quote; a character is written 'a' or '\\'', and a string "
               "stands between two '\"'";
    if (unicode_is_invisible(code))
        return arena_format(arena, "unexpected invisible character U+%04X", (unsigned)code);
    if (code >= 0x80)
        return arena_format(arena, "unexpected character '%.*s' (U+%04X)", size, text,
                            (unsigned)code);
    return arena_format(arena, "unexpected character '%c'", text[0]);
}

Lexeme lexeme_stray(Arena *arena, const char *text)
{
    int size = 0;
    int32_t code = lexeme_decode(text, &size);
    Lexeme lexeme = {.length = (size_t)size};
    /* A word in a legacy encoding is one mistake. */
    for (int next = 0; code == NOT_UTF8 && lexeme_decode(text + lexeme.length, &next) == NOT_UTF8;)
        lexeme.length++;
    lexeme_fail(&lexeme, 0, lexeme.length, lexeme_describe_stray(arena, text, code, size));
    return lexeme;
}
