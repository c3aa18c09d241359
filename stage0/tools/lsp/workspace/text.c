#include "stage0/tools/lsp/workspace/text.h"

#include "stage0/front/source/lexeme.h"

enum { LAST_OF_ONE_UNIT = 0xffff };

Text text_new(Arena *arena, const char *bytes, size_t length)
{
    Text text = {.bytes = bytes, .length = length};
    Distance latest = {{0}};
    LIST_ADD(arena, text.line_starts, 0);
    LIST_ADD(arena, text.wide_ends, latest);
    for (size_t offset = 0; offset < length; offset++) {
        unsigned char byte = (unsigned char)bytes[offset];
        if (byte == '\n' || (byte == '\r' && bytes[offset + 1] != '\n'))
            LIST_ADD(arena, text.line_starts, offset + 1);
        if (byte < 0x80)
            continue;
        int size = 0;
        size_t units = lexeme_decode(bytes + offset, &size) > LAST_OF_ONE_UNIT ? 2 : 1;
        size_t plain = offset - latest.in[IN_BYTES];
        latest.in[IN_BYTES] += plain + (size_t)size;
        latest.in[IN_CHARACTERS] += plain + 1;
        latest.in[IN_UNITS] += plain + units;
        LIST_ADD(arena, text.wide_ends, latest);
        offset += (size_t)size - 1;
    }
    return text;
}

/* A distance that ends inside a character stands for that character's start. */
static size_t convert(const Text *text, size_t distance, Measure from, Measure to)
{
    const Distance *ends = text->wide_ends.items;
    int low = 0, high = text->wide_ends.count;
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        *(ends[middle].in[from] <= distance ? &low : &high) = middle;
    }
    size_t plain = distance - ends[low].in[from];
    if (high < text->wide_ends.count) {
        size_t most = ends[high].in[IN_CHARACTERS] - ends[low].in[IN_CHARACTERS] - 1;
        plain = plain < most ? plain : most;
    }
    return ends[low].in[to] + plain;
}

static int line_number(const Text *text, size_t offset)
{
    int low = 0, high = text->line_starts.count;
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        *(text->line_starts.items[middle] <= offset ? &low : &high) = middle;
    }
    return low;
}

static Span line_span(const Text *text, int line)
{
    if (line >= text->line_starts.count)
        return (Span){text->length, text->length};
    bool is_last = line + 1 == text->line_starts.count;
    Span span = {text->line_starts.items[line],
                 is_last ? text->length : text->line_starts.items[line + 1] - 1};
    if (span.end > span.start && text->bytes[span.end - 1] == '\r')
        span.end--;
    return span;
}

static size_t offset_in_line(const Text *text, int line, int column, Measure measure)
{
    Span span = line_span(text, line > 0 ? line : 0);
    size_t start = convert(text, span.start, IN_BYTES, measure);
    size_t offset = convert(text, start + (size_t)(column > 0 ? column : 0), measure, IN_BYTES);
    return offset < span.end ? offset : span.end;
}

static int units_of_mark(const Text *text, int line)
{
    return line == 0 && text->follows_mark;
}

size_t text_offset(const Text *text, EditorPoint point)
{
    return offset_in_line(text, point.line, point.character - units_of_mark(text, point.line),
                          IN_UNITS);
}

Span text_span(const Text *text, Position position)
{
    int line = position.line - 1, column = position.column - 1;
    return (Span){offset_in_line(text, line, column, IN_CHARACTERS),
                  offset_in_line(text, line, column + position.width, IN_CHARACTERS)};
}

EditorPoint text_point(const Text *text, size_t offset)
{
    int line = line_number(text, offset);
    size_t units = convert(text, offset, IN_BYTES, IN_UNITS) -
                   convert(text, text->line_starts.items[line], IN_BYTES, IN_UNITS);
    return (EditorPoint){line, (int)units + units_of_mark(text, line)};
}

Span text_line(const Text *text, size_t offset)
{
    return line_span(text, line_number(text, offset));
}
