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
} Reader;

static bool is_one_of(char byte, const char *bytes)
{
    return byte != '\0' && strchr(bytes, byte) != NULL;
}

static bool starts_comment(const char *text)
{
    return is_one_of(text[0], "/\\") && text[1] == text[0];
}

/* Moves past `length` bytes of one line, and returns their position. */
static Position take(Reader *reader, size_t length)
{
    Position taken = reader->position;
    taken.width = lexeme_width(reader->next, length);
    reader->next += length;
    reader->position.column += taken.width;
    return taken;
}

static void skip_blanks(Reader *reader)
{
    for (;;) {
        size_t blanks = *reader->next == ',' ? 1 : lexeme_space_length(reader->next);
        if (blanks > 0) {
            take(reader, blanks);
        } else if (starts_comment(reader->next)) {
            take(reader, strcspn(reader->next, "\n"));
        } else if (*reader->next == '\n') {
            reader->next++;
            reader->position.line++;
            reader->position.column = 1;
        } else {
            return;
        }
    }
}

static void add_item(Reader *reader, Sexpression item)
{
    if (reader->count == reader->capacity) {
        reader->capacity = 2 * reader->capacity + 64;
        reader->pending = memory_resize(reader->pending, (size_t)reader->capacity, sizeof item);
    }
    reader->pending[reader->count++] = item;
}

/* Replaces the pending items from `first` on by their list, which ends where the reader is. */
static void add_list(Reader *reader, SexpressionKind kind, Position start, int first)
{
    int count = reader->count - first;
    Sexpression *items = ARENA_ARRAY(reader->diagnostics->arena, Sexpression, count);
    for (int i = 0; i < count; i++)
        items[i] = reader->pending[first + i];
    if (start.line == reader->position.line)
        start.width = reader->position.column - start.column;
    reader->count = first;
    add_item(reader,
             (Sexpression){.kind = kind, .count = count, .position = start, .items = items});
}

/* The length of the -?[0-9]+ that `text` starts with, or 0. */
static size_t integer_length(const char *text)
{
    size_t sign = text[0] == '-';
    size_t digits = strspn(text + sign, "0123456789");
    return digits > 0 ? sign + digits : 0;
}

static bool ends_atom(const char *text)
{
    return *text == '\0' || is_one_of(*text, "\n,'()[]{}") || starts_comment(text) ||
           lexeme_space_length(text) > 0;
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

static bool report(Reader *reader, Position position, const char *message)
{
    diagnostics_error(reader->diagnostics, position, "%s", message);
    return false;
}

static bool read_atom(Reader *reader)
{
    Arena *arena = reader->diagnostics->arena;
    size_t length = atom_length(reader->next);
    if (length == 0) {
        Lexeme stray = lexeme_stray(arena, reader->next);
        return report(reader, take(reader, stray.length), stray.error);
    }
    const char *text = arena_text(arena, reader->next, length);
    Sexpression atom = {.kind = is_word(text) ? SEXPRESSION_WORD : SEXPRESSION_NAME, .text = text};
    atom.position = take(reader, length);
    if (integer_length(text) == length) {
        bool is_negative = text[0] == '-';
        Lexeme number = lexeme_number(arena, text + is_negative, is_negative);
        if (number.error != NULL)
            return report(reader, atom.position, number.error);
        atom.kind = SEXPRESSION_INTEGER;
        atom.integer = number.value.integer;
    }
    add_item(reader, atom);
    return true;
}

static bool read_element(Reader *reader);

/* Reads elements up to a closing bracket or the end of the text. */
static bool read_items(Reader *reader)
{
    for (skip_blanks(reader); *reader->next != '\0' && !is_one_of(*reader->next, closers);
         skip_blanks(reader))
        if (!read_element(reader))
            return false;
    return true;
}

static bool read_list(Reader *reader)
{
    int bracket = (int)(strchr(openers, *reader->next) - openers);
    int first = reader->count;
    Position start = take(reader, 1);
    if (!read_items(reader))
        return false;
    char found = *reader->next;
    if (found != closers[bracket]) {
        diagnostics_error(reader->diagnostics, start, "this '%c' is never closed by a '%c'",
                          openers[bracket], closers[bracket]);
        if (found != '\0')
            diagnostics_note(reader->diagnostics, take(reader, 1), "a '%c' comes first", found);
        return false;
    }
    take(reader, 1);
    add_list(reader, (SexpressionKind)(SEXPRESSION_ROUND + bracket), start, first);
    return true;
}

/* 'element, '.element or *.element */
static bool read_prefixed(Reader *reader)
{
    const char *head = reader->next[0] == '*' ? "eval" : "quote";
    int first = reader->count;
    Position start = take(reader, reader->next[1] == '.' ? 2 : 1);
    add_item(reader, (Sexpression){.kind = SEXPRESSION_NAME, .position = start, .text = head});
    skip_blanks(reader);
    if (*reader->next == '\0' || is_one_of(*reader->next, closers))
        return report(reader, start, "an element must follow this mark");
    if (!read_element(reader))
        return false;
    add_list(reader, SEXPRESSION_ROUND, start, first);
    return true;
}

static bool read_element(Reader *reader)
{
    const char *text = reader->next;
    bool is_prefixed = text[0] == '\'' || (text[0] == '*' && text[1] == '.');
    if (!is_prefixed && !is_one_of(text[0], openers))
        return read_atom(reader);
    if (reader->depth == MAX_NESTING) {
        diagnostics_error(reader->diagnostics, take(reader, 1),
                          "lists nest deeper here than the limit of %d", MAX_NESTING);
        return false;
    }
    reader->depth++;
    bool is_read = is_prefixed ? read_prefixed(reader) : read_list(reader);
    reader->depth--;
    return is_read;
}

const Sexpression *sexpression_read(Diagnostics *diagnostics, int file)
{
    const Position start = {.file = file, .line = 1, .column = 1, .width = 1};
    Reader reader = {diagnostics, diagnostics->sources.items[file].text, .position = start};
    Sexpression *all = NULL;
    bool is_read = read_items(&reader);
    if (is_read && *reader.next != '\0') {
        diagnostics_error(diagnostics, reader.position, "this '%c' closes nothing", *reader.next);
    } else if (is_read) {
        add_list(&reader, SEXPRESSION_ROUND, start, 0);
        all = ARENA_NEW(diagnostics->arena, Sexpression);
        *all = reader.pending[0];
    }
    free(reader.pending);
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
