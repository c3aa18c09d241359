#include "stage0/front/source/excerpt.h"

#include "stage0/front/source/lexeme.h"
#include "stage0/front/source/unicode.h"

enum {
    TAB_CELLS = 4,
    /* A longer line is shown through a window, which opens a little before the caret. */
    WINDOW_CHARACTERS = 120,
    WINDOW_LEAD = 60,
};

typedef struct {
    int32_t first, last;
    int cells;
} CellRange;

/* How many cells of a terminal a character takes, or NONE if it must not reach one. */
static int character_cells(int32_t code)
{
    static const CellRange ranges[] = {
        /* Combining marks. */
        {0x300, 0x36f, 0},
        {0x483, 0x489, 0},
        {0x591, 0x5bd, 0},
        {0x64b, 0x65f, 0},
        {0x1ab0, 0x1aff, 0},
        {0x1dc0, 0x1dff, 0},
        {0x20d0, 0x20ff, 0},
        {0x3099, 0x309a, 0},
        {0xfe00, 0xfe0f, 0},
        /* East Asian scripts and pictures. */
        {0x1100, 0x115f, 2},
        {0x2e80, 0xa4cf, 2},
        {0xac00, 0xd7a3, 2},
        {0xf900, 0xfaff, 2},
        {0xfe30, 0xfe6f, 2},
        {0xff01, 0xff60, 2},
        {0xffe0, 0xffe6, 2},
        {0x1f300, 0x1faff, 2},
        {0x20000, 0x3fffd, 2},
    };
    if (code == NOT_UTF8 || unicode_is_invisible(code))
        return NONE;
    for (int i = 0; i < COUNT_OF(ranges); i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return ranges[i].cells;
    return 1;
}

/* Appends the character at `*text` and steps over it. Returns how many cells it took. */
static int show_character(Buffer *out, const char **text)
{
    int size = 0;
    int32_t code = lexeme_decode(*text, &size);
    const char *bytes = *text;
    *text += size;
    int cells = character_cells(code);
    if (cells != NONE) {
        buffer_add(out, bytes, (size_t)size);
        return cells;
    }
    for (int i = 0; i < size; i++)
        buffer_format(out, "\\x%02x", (unsigned char)bytes[i]);
    return 4 * size;
}

void excerpt_add_text(Buffer *out, const char *text, size_t length)
{
    const char *end = text + length;
    while (text < end)
        show_character(out, &text);
}

static const char *skip_characters(const char *text, const char *end, int count)
{
    for (int size = 0; count > 0 && text < end; count--, text += size)
        lexeme_decode(text, &size);
    return text;
}

static void repeat_byte(Buffer *out, char byte, int count)
{
    for (; count > 0; count--)
        buffer_add_byte(out, byte);
}

/* Shows a stretch of a line that starts in the cell `cell`. Returns the cell after it. */
static int show_stretch(Buffer *out, const char *text, const char *end, int cell)
{
    while (text < end) {
        if (*text == '\t') {
            int cells = TAB_CELLS - cell % TAB_CELLS;
            repeat_byte(out, ' ', cells);
            cell += cells;
            text++;
        } else {
            cell += show_character(out, &text);
        }
    }
    return cell;
}

void excerpt_add_line(Buffer *out, const char *line, Position position, const char *colour,
                      const char *plain)
{
    const char *end = line + strcspn(line, "\n");
    const char *first = line;
    if (skip_characters(line, end, WINDOW_CHARACTERS) < end)
        first = skip_characters(line, end, position.column - WINDOW_LEAD);
    const char *last = skip_characters(first, end, WINDOW_CHARACTERS);
    const char *caret = skip_characters(line, last, position.column - 1);
    const char *after = skip_characters(caret, last, position.width);

    size_t start = out->length;
    buffer_format(out, "%5d ", position.line);
    int gutter = (int)(out->length - start);
    const char *ellipsis = first > line ? "..." : "";
    buffer_format(out, "| %s", ellipsis);
    int caret_cell = show_stretch(out, first, caret, (int)strlen(ellipsis));
    int after_cell = show_stretch(out, caret, after, caret_cell);
    show_stretch(out, after, last, after_cell);
    buffer_format(out, "%s\n%*s| %*s%s^", last < end ? "..." : "", gutter, "", caret_cell, "",
                  colour);
    repeat_byte(out, '~', after_cell - caret_cell - 1);
    buffer_format(out, "%s\n", plain);
}
