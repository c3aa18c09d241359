#include "stage0/tools/grading/difference.h"

#include "ir/support/memory.h"

enum { MAX_SHOWN_LINES = 10, MAX_SHOWN_BYTES = 160, LINES_OF_CONTEXT = 2 };

typedef struct {
    const char *bytes;
    size_t length;
} TextLine;

typedef LIST(TextLine) TextLines;

static TextLines split_lines(Arena *arena, const Buffer *text)
{
    TextLines lines = {0};
    for (size_t start = 0, end = 0; start < text->length; start = end + 1) {
        for (end = start;
             end < text->length && text->bytes[end] != '\n' && text->bytes[end] != '\r';)
            end++;
        LIST_ADD(arena, lines, (TextLine){text->bytes + start, end - start});
        end += end + 1 < text->length && text->bytes[end] == '\r' && text->bytes[end + 1] == '\n';
    }
    return lines;
}

static size_t common_bytes(TextLine left, TextLine right)
{
    size_t count = 0;
    while (count < left.length && count < right.length && left.bytes[count] == right.bytes[count])
        count++;
    return count;
}

static bool same_line(TextLine left, TextLine right)
{
    return left.length == right.length && common_bytes(left, right) == left.length;
}

static int common_lines(TextLines left, TextLines right)
{
    int count = 0;
    while (count < left.count && count < right.count &&
           same_line(left.items[count], right.items[count]))
        count++;
    return count;
}

bool difference_is_none(const Buffer *expected, const Buffer *actual)
{
    Arena arena = {0};
    TextLines left = split_lines(&arena, expected), right = split_lines(&arena, actual);
    bool is_same = left.count == right.count && common_lines(left, right) == left.count;
    arena_free(&arena);
    return is_same;
}

static void add_line(Buffer *out, char sign, TextLine line, size_t skipped)
{
    size_t rest = line.length - skipped, shown = rest < MAX_SHOWN_BYTES ? rest : MAX_SHOWN_BYTES;
    buffer_format(out, "%c %s", sign, skipped > 0 ? "..." : "");
    buffer_add(out, line.bytes + skipped, shown);
    buffer_add_text(out, shown < rest ? "...\n" : "\n");
}

/* `skipped` bytes are left out at the start of the first line. */
static void add_lines(Buffer *out, char sign, TextLines lines, int first, size_t skipped)
{
    for (int i = first; i < lines.count && i < first + MAX_SHOWN_LINES; i++)
        add_line(out, sign, lines.items[i], i == first ? skipped : 0);
    if (lines.count > first + MAX_SHOWN_LINES)
        buffer_format(out, "%c (and %d more)\n", sign, lines.count - first - MAX_SHOWN_LINES);
}

void difference_describe(Buffer *out, const Buffer *expected, const Buffer *actual)
{
    Arena arena = {0};
    TextLines left = split_lines(&arena, expected), right = split_lines(&arena, actual);
    int first = common_lines(left, right);
    while (left.count > first && right.count > first &&
           same_line(left.items[left.count - 1], right.items[right.count - 1])) {
        left.count--;
        right.count--;
    }
    size_t common = first < left.count && first < right.count
                        ? common_bytes(left.items[first], right.items[first])
                        : 0;
    size_t skipped = common > MAX_SHOWN_BYTES / 2 ? common - MAX_SHOWN_BYTES / 2 : 0;

    buffer_format(out, "the output differs at line %d (- expected, + got):\n", first + 1);
    for (int i = first > LINES_OF_CONTEXT ? first - LINES_OF_CONTEXT : 0; i < first; i++)
        add_line(out, ' ', left.items[i], 0);
    add_lines(out, '-', left, first, skipped);
    add_lines(out, '+', right, first, skipped);
    arena_free(&arena);
}
