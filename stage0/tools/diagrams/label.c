#include "stage0/tools/diagrams/label.h"

#include "ir/printing/phrase.h"
#include "stage0/engine/runtime/trace.h"

enum { LINE_WIDTH = 32, MAX_LINES = 12, MAX_LINE_BYTES = 120, MAX_SHOWN_STRING_BYTES = 200 };

#define ELLIPSIS "\xe2\x80\xa6"

static bool continues_character(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static bool is_fold(char byte)
{
    return byte >= FOLD_EFFECT && byte <= FOLD_WORST;
}

int label_width(const char *text, size_t length)
{
    int width = 0;
    for (size_t i = 0; i < length; i++)
        width += !continues_character(text[i]);
    return width;
}

/* The most bytes, up to `most`, that split no character. `text` is longer than that. */
static size_t whole_characters(const char *text, size_t most)
{
    size_t length = most;
    while (length > most - 3 && continues_character(text[length]))
        length--;
    return length;
}

/* Where the first line ends: at the best fold that fits, the last among equals; or else at the
 * first one that does not. */
static size_t line_length(const char *text)
{
    size_t best = 0;
    size_t at = 0;
    for (int width = 0; text[at] != '\0'; width += !continues_character(text[at++])) {
        if (width > LINE_WIDTH && best > 0)
            return best;
        if (is_fold(text[at]) && (best == 0 || text[at] <= text[best]))
            best = at;
    }
    return at;
}

static void add_line(Buffer *out, const char *text, size_t length)
{
    size_t shown = length > MAX_LINE_BYTES ? whole_characters(text, MAX_LINE_BYTES) : length;
    for (size_t i = 0; i < shown; i++)
        buffer_add(out, is_fold(text[i]) ? " " : &text[i], 1);
    if (shown < length)
        buffer_add_text(out, ELLIPSIS);
}

const char *label_fold(Arena *arena, const char *phrase)
{
    Buffer out = {0};
    for (int line = 0; line < MAX_LINES && *phrase != '\0'; line++) {
        phrase += *phrase == ' ' || is_fold(*phrase);
        size_t length = line_length(phrase);
        if (line > 0)
            buffer_add_byte(&out, '\n');
        add_line(&out, phrase, length);
        phrase += length;
    }
    const char *label =
        arena_format(arena, "%s%s", buffer_text(&out), *phrase != '\0' ? " " ELLIPSIS : "");
    buffer_free(&out);
    return label;
}

static Value shorten(Arena *arena, Value value)
{
    if (value.type != TYPE_STRING || value.string->length <= MAX_SHOWN_STRING_BYTES)
        return value;
    Buffer text = {0};
    const char *bytes = value.string->bytes;
    buffer_add(&text, bytes, whole_characters(bytes, MAX_SHOWN_STRING_BYTES));
    buffer_format(&text, ELLIPSIS " (%lu bytes)", (unsigned long)value.string->length);
    value = value_string(string_new(arena, text.bytes, text.length));
    buffer_free(&text);
    return value;
}

void label_value(Buffer *out, Value value)
{
    Arena arena = {0};
    value_print(out, shorten(&arena, value));
    arena_free(&arena);
}

static int count_arguments(const Program *program, const Record *record)
{
    RecordKind kind = record->kind;
    bool has_call = kind == RECORD_INPUT || kind == RECORD_TAKE || kind == RECORD_DROP ||
                    kind == RECORD_ASK || kind == RECORD_SEND || kind == RECORD_EMIT;
    if (!has_call || record->call.interface == EVENT_AFTER)
        return 0;
    return program_interface(program, record->call.object, record->call.interface)
        ->parameters.count;
}

void label_record(Buffer *out, const Program *program, const Record *record)
{
    Arena arena = {0};
    Record shown = *record;
    shown.value = shorten(&arena, record->value);
    int count = count_arguments(program, record);
    Value *arguments = NULL; /* a copy, made at the first string */
    for (int i = 0; i < count; i++) {
        if (record->call.arguments[i].type != TYPE_STRING)
            continue;
        if (arguments == NULL) {
            shown.call.arguments = arguments = ARENA_ARRAY(&arena, Value, count);
            memcpy(arguments, record->call.arguments, (size_t)count * sizeof(Value));
        }
        arguments[i] = shorten(&arena, arguments[i]);
    }
    trace_print(out, program, &shown);
    out->length--;
    arena_free(&arena);
}
