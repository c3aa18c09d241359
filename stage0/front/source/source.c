#include "stage0/front/source/source.h"

#include <errno.h>
#include <limits.h>

#include "ir/support/limits.h"

enum {
    READ_BLOCK_BYTES = 64 * 1024,
    /* Room for the longest string, with an escape for every byte. */
    MAX_LINE_BYTES = 5 * MAX_STRING_BYTES,
    MAX_LINE_NUMBER = INT_MAX - 2 * READ_BLOCK_BYTES, /* the count stops short of overflow */
    MEBIBYTE = 1024 * 1024,
};

static const char *const nul_refusal =
    "a NUL byte has no place in a text; is this a binary file, or UTF-16 without its mark?";

static bool is_standard_input(const char *path)
{
    return strcmp(path, "-") == 0;
}

static const char *shown_path(const char *path)
{
    return is_standard_input(path) ? "<stdin>" : path;
}

static void report_unreadable(Diagnostics *diagnostics, const char *path, Position named_at)
{
    const char *reason = errno == EISDIR ? "it is a folder" : strerror(errno);
    diagnostics_error(diagnostics, named_at, "cannot read '%s': %s", shown_path(path), reason);
}

static FILE *open_stream(Diagnostics *diagnostics, const char *path, Position named_at)
{
    if (is_standard_input(path) && feof(stdin)) {
        diagnostics_error(diagnostics, named_at,
                          "'-' is named twice, but standard input can be read only once");
        return NULL;
    }
    FILE *stream = is_standard_input(path) ? stdin : fopen(path, "rb");
    if (stream == NULL)
        report_unreadable(diagnostics, path, named_at);
    return stream;
}

static void close_stream(FILE *stream)
{
    if (stream != stdin)
        fclose(stream);
}

static bool allows_size(Diagnostics *diagnostics, const char *path, Position named_at, size_t bytes,
                        size_t max_bytes)
{
    if (bytes > max_bytes)
        diagnostics_error(diagnostics, named_at, "'%s' is larger than the size limit of %zu MiB",
                          shown_path(path), max_bytes / MEBIBYTE);
    return bytes <= max_bytes;
}

bool source_read_bytes(Diagnostics *diagnostics, const char *path, Position named_at,
                       size_t max_bytes, Buffer *out)
{
    size_t start = out->length;
    if (diagnostics->read_unsaved != NULL &&
        diagnostics->read_unsaved(diagnostics->editor, path, out))
        return allows_size(diagnostics, path, named_at, out->length - start, max_bytes);
    FILE *stream = open_stream(diagnostics, path, named_at);
    if (stream == NULL)
        return false;
    size_t total = 0;
    size_t count = READ_BLOCK_BYTES;
    while (count == READ_BLOCK_BYTES && total <= max_bytes) {
        count = fread(buffer_reserve(out, READ_BLOCK_BYTES), 1, READ_BLOCK_BYTES, stream);
        out->length += count;
        total += count;
    }
    bool unreadable = ferror(stream) != 0;
    if (unreadable)
        report_unreadable(diagnostics, path, named_at);
    close_stream(stream);
    return !unreadable && allows_size(diagnostics, path, named_at, total, max_bytes);
}

int source_add_textless(Diagnostics *diagnostics, const char *path)
{
    const char *shown = arena_format(diagnostics->arena, "%s", shown_path(path));
    const char *slash = strrchr(shown, '/');
    Source source = {.name = slash != NULL ? slash + 1 : shown, .path = shown};
    LIST_ADD(diagnostics->arena, diagnostics->sources, source);
    return diagnostics->sources.count - 1;
}

/* `text` starts on the line after that of `position`. */
static Position position_of_first_nul(Position position, const char *text)
{
    position.line++;
    position.column = 1;
    for (; *text != '\0'; text++) {
        position.line += *text == '\n';
        position.column = *text == '\n' ? 1 : position.column + ((*text & 0xc0) != 0x80);
    }
    return position;
}

int source_add(Diagnostics *diagnostics, const char *path, const char *bytes, size_t length)
{
    int file = source_add_textless(diagnostics, path);
    Position position = {.file = file};
    Buffer text = {0};
    const char *refusal = decoder_add(&(Decoder){0}, bytes, length, &text);
    if (refusal == NULL && strlen(buffer_text(&text)) < text.length) {
        refusal = nul_refusal;
        position = position_of_first_nul(position, text.bytes);
    }
    if (refusal == NULL) {
        Source *source = &diagnostics->sources.items[file];
        source->text = arena_text(diagnostics->arena, buffer_text(&text), text.length + 1);
        source->length = text.length;
    } else {
        diagnostics_error(diagnostics, position, "%s", refusal);
    }
    buffer_free(&text);
    return refusal == NULL ? file : NONE;
}

bool source_open_lines(LineReader *reader, Diagnostics *diagnostics, const char *path)
{
    FILE *stream = open_stream(diagnostics, path, NOWHERE);
    if (stream == NULL)
        return false;
    *reader = (LineReader){.diagnostics = diagnostics, .stream = stream};
    reader->position = (Position){.file = source_add_textless(diagnostics, path), .column = 1};
    buffer_text(&reader->text);
    return true;
}

static bool refuse_lines(LineReader *reader, const char *refusal)
{
    diagnostics_error(reader->diagnostics, (Position){.file = reader->position.file}, "%s",
                      refusal);
    reader->failed = true;
    return false;
}

/* Forgets the lines that were given out, and decodes one more block if there is one. */
static bool refill_lines(LineReader *reader)
{
    Buffer *text = &reader->text;
    if (reader->next > 0) {
        text->length -= reader->next;
        memmove(text->bytes, text->bytes + reader->next, text->length);
        reader->next = 0;
    }
    if (text->length > MAX_LINE_BYTES)
        return refuse_lines(reader, "a line is longer than the limit of 80 MiB");
    char block[READ_BLOCK_BYTES];
    size_t count = fread(block, 1, sizeof block, reader->stream);
    if (ferror(reader->stream))
        return refuse_lines(reader, errno == EISDIR ? "this is a folder" : strerror(errno));
    size_t old_length = text->length;
    const char *refusal = decoder_add(&reader->decoder, block, count, text);
    if (refusal != NULL)
        return refuse_lines(reader, refusal);
    if (memchr(text->bytes + old_length, '\0', text->length - old_length) != NULL) {
        diagnostics_error(reader->diagnostics, position_of_first_nul(reader->position, text->bytes),
                          "%s", nul_refusal);
        reader->failed = true;
    }
    return count > 0 && !reader->failed;
}

const char *source_next_line(LineReader *reader)
{
    Buffer *text = &reader->text;
    char *end = memchr(text->bytes + reader->next, '\n', text->length - reader->next);
    while (end == NULL) {
        size_t searched = text->length - reader->next;
        if (!refill_lines(reader)) {
            if (reader->failed || searched == 0)
                return NULL;
            buffer_add_byte(text, '\n');
        }
        end = memchr(text->bytes + searched, '\n', text->length - searched);
    }
    const char *line = text->bytes + reader->next;
    *end = '\0';
    reader->next = (size_t)(end + 1 - text->bytes);
    reader->position.line += reader->position.line < MAX_LINE_NUMBER;
    return line;
}

void source_close_lines(LineReader *reader)
{
    close_stream(reader->stream);
    buffer_free(&reader->text);
}
