#include "stage0/languages/mpl/sexpression/sexpression.h"

#include <stdlib.h>

#include "ir/support/limits.h"
#include "stage0/front/source/lexeme.h"
#include "stage0/front/source/unicode.h"

static const char openers[] = "([{", closers[] = ")]}";

typedef struct {
    Diagnostics *diagnostics;
    const char *next;
    Position position; /* of `next` */
    int depth;
    Sexpression *pending; /* the items so far of all the lists that are open */
    int count, capacity;
} TextCursor;

static bool is_one_of(char byte, const char *bytes)
{
    return byte != '\0' && strchr(bytes, byte) != NULL;
}

static bool starts_comment(const char *text)
{
    return is_one_of(text[0], "/\\") && text[1] == text[0];
}

/* Moves past `length` bytes of one line, and returns their position. */
static Position take(TextCursor *cursor, size_t length)
{
    Position taken = cursor->position;
    taken.width = lexeme_width(cursor->next, length);
    cursor->next += length;
    cursor->position.column += taken.width;
    return taken;
}

static void skip_blanks(TextCursor *cursor)
{
    for (;;) {
        size_t blanks = *cursor->next == ',' ? 1 : lexeme_space_length(cursor->next);
        if (blanks > 0) {
            take(cursor, blanks);
        } else if (starts_comment(cursor->next)) {
            take(cursor, strcspn(cursor->next, "\n"));
        } else if (*cursor->next == '\n') {
            cursor->next++;
            cursor->position.line++;
            cursor->position.column = 1;
        } else {
            return;
        }
    }
}

static void add_item(TextCursor *cursor, Sexpression item)
{
    if (cursor->count == cursor->capacity) {
        cursor->capacity = 2 * cursor->capacity + 64;
        cursor->pending = memory_resize(cursor->pending, (size_t)cursor->capacity, sizeof item);
    }
    cursor->pending[cursor->count++] = item;
}

/* Replaces the pending items from `first` on by their list, which ends where the cursor is. */
static void add_list(TextCursor *cursor, SexpressionKind kind, Position start, int first)
{
    int count = cursor->count - first;
    Sexpression *items = ARENA_ARRAY(cursor->diagnostics->arena, Sexpression, count);
    for (int i = 0; i < count; i++)
        items[i] = cursor->pending[first + i];
    if (start.line == cursor->position.line)
        start.width = cursor->position.column - start.column;
    cursor->count = first;
    add_item(cursor,
             (Sexpression){.kind = kind, .count = count, .position = start, .items = items});
}

/* The length of the -?[0-9]+ that `text` starts with, or 0. */
static size_t integer_length(const char *text)
{
    size_t sign = text[0] == '-';
    size_t digits = strspn(text + sign, "0123456789");
    return digits > 0 ? sign + digits : 0;
}

/* The MPL paper writes the symbols `[`, `]` and `.` of its language in double quotes. */
static bool is_quoted_symbol(const char *text)
{
    return text[0] == '"' && is_one_of(text[1], "[].") && text[2] == '"';
}

/* The next character, or the symbol in the quotes. */
static char peek(const TextCursor *cursor)
{
    return cursor->next[is_quoted_symbol(cursor->next)];
}

static Position take_bracket(TextCursor *cursor)
{
    return take(cursor, is_quoted_symbol(cursor->next) ? 3 : 1);
}

static bool ends_atom(const char *text)
{
    return *text == '\0' || is_one_of(*text, "\n,'()[]{}") || starts_comment(text) ||
           is_quoted_symbol(text) || lexeme_space_length(text) > 0;
}

/* An atom also stops short of what no text should hold, which is reported next. */
static size_t atom_length(const char *text)
{
    size_t length = integer_length(text);
    if (length > 0 && text[length] == ':')
        return length + 1;
    for (int size = 0; !ends_atom(text + length); length += (size_t)size) {
        int32_t code = lexeme_decode(text + length, &size);
        if (code == NOT_UTF8 || unicode_is_invisible(code))
            break;
    }
    return length;
}

static bool is_word(const char *text)
{
    static const char *const words[] = {"true", "false", "und", "fail", "stop", "backtrack"};
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strcmp(text, words[i]) == 0)
            return true;
    return false;
}

static bool report(TextCursor *cursor, Position position, const char *message)
{
    diagnostics_error(cursor->diagnostics, position, "%s", message);
    return false;
}

static bool read_atom(TextCursor *cursor)
{
    Arena *arena = cursor->diagnostics->arena;
    if (is_quoted_symbol(cursor->next)) {
        add_item(cursor,
                 (Sexpression){.kind = SEXPRESSION_NAME, .position = take(cursor, 3), .text = "."});
        return true;
    }
    size_t length = atom_length(cursor->next);
    if (length == 0) {
        Lexeme stray = lexeme_stray(arena, cursor->next);
        return report(cursor, take(cursor, stray.length), stray.error);
    }
    const char *text = arena_text(arena, cursor->next, length);
    Sexpression atom = {.kind = is_word(text) ? SEXPRESSION_WORD : SEXPRESSION_NAME, .text = text};
    atom.position = take(cursor, length);
    if (integer_length(text) == length) {
        bool is_negative = text[0] == '-';
        Lexeme number = lexeme_number(arena, text + is_negative, is_negative);
        if (number.error != NULL)
            return report(cursor, atom.position, number.error);
        atom.kind = SEXPRESSION_INTEGER;
        atom.integer = number.value.integer;
    }
    add_item(cursor, atom);
    return true;
}

static bool read_element(TextCursor *cursor);

/* Reads elements up to a closing bracket or the end of the text. */
static bool read_items(TextCursor *cursor)
{
    for (skip_blanks(cursor); *cursor->next != '\0' && !is_one_of(peek(cursor), closers);
         skip_blanks(cursor))
        if (!read_element(cursor))
            return false;
    return true;
}

static bool read_list(TextCursor *cursor)
{
    int bracket = (int)(strchr(openers, peek(cursor)) - openers);
    int first = cursor->count;
    Position start = take_bracket(cursor);
    if (!read_items(cursor))
        return false;
    char found = peek(cursor);
    if (found != closers[bracket]) {
        diagnostics_error(cursor->diagnostics, start, "this '%c' is never closed by a '%c'",
                          openers[bracket], closers[bracket]);
        if (found != '\0')
            diagnostics_note(cursor->diagnostics, take(cursor, 1), "a '%c' comes first", found);
        return false;
    }
    take_bracket(cursor);
    add_list(cursor, (SexpressionKind)(SEXPRESSION_ROUND + bracket), start, first);
    return true;
}

/* 'element, '.element or *.element */
static bool read_prefixed(TextCursor *cursor)
{
    const char *head = cursor->next[0] == '*' ? "eval" : "quote";
    int first = cursor->count;
    Position start = take(cursor, cursor->next[1] == '.' ? 2 : 1);
    add_item(cursor, (Sexpression){.kind = SEXPRESSION_NAME, .position = start, .text = head});
    skip_blanks(cursor);
    if (*cursor->next == '\0' || is_one_of(peek(cursor), closers))
        return report(cursor, start, "an element must follow this mark");
    if (!read_element(cursor))
        return false;
    add_list(cursor, SEXPRESSION_ROUND, start, first);
    return true;
}

static bool read_element(TextCursor *cursor)
{
    const char *text = cursor->next;
    bool is_prefixed = text[0] == '\'' || (text[0] == '*' && text[1] == '.');
    if (!is_prefixed && !is_one_of(peek(cursor), openers))
        return read_atom(cursor);
    if (cursor->depth == MAX_NESTING) {
        diagnostics_error(cursor->diagnostics, take(cursor, 1),
                          "lists nest deeper here than the limit of %d", MAX_NESTING);
        return false;
    }
    cursor->depth++;
    bool is_read = is_prefixed ? read_prefixed(cursor) : read_list(cursor);
    cursor->depth--;
    return is_read;
}

const Sexpression *sexpression_read(Diagnostics *diagnostics, int file)
{
    const Position start = {.file = file, .line = 1, .column = 1, .width = 1};
    TextCursor cursor = {diagnostics, diagnostics->sources.items[file].text, .position = start};
    Sexpression *all = NULL;
    bool is_read = read_items(&cursor);
    if (is_read && *cursor.next != '\0') {
        diagnostics_error(diagnostics, cursor.position, "this '%c' closes nothing", peek(&cursor));
    } else if (is_read) {
        add_list(&cursor, SEXPRESSION_ROUND, start, 0);
        all = ARENA_NEW(diagnostics->arena, Sexpression);
        *all = cursor.pending[0];
    }
    free(cursor.pending);
    return all;
}

bool sexpression_is(const Sexpression *sexpression, const char *text)
{
    return (sexpression->kind == SEXPRESSION_NAME || sexpression->kind == SEXPRESSION_WORD) &&
           strcmp(sexpression->text, text) == 0;
}

bool sexpression_starts_with(const Sexpression *sexpression, const char *text)
{
    return sexpression->kind == SEXPRESSION_ROUND && sexpression->count > 0 &&
           sexpression_is(&sexpression->items[0], text);
}
