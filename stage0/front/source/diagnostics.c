#include "stage0/front/source/diagnostics.h"

#include <limits.h>
#include <stdlib.h>

#include "stage0/front/source/excerpt.h"

enum {
    MAX_KEPT_MESSAGES = 40,  /* of each severity */
    MAX_MESSAGE_LINE = 1000, /* bytes; only a huge name or literal makes a longer one */
};

static int compare_positions(Position left, Position right)
{
    if (left.file != right.file) /* as unsigned, NONE comes last */
        return (unsigned)left.file < (unsigned)right.file ? -1 : 1;
    if (left.line != right.line)
        return left.line < right.line ? -1 : 1;
    return (left.column > right.column) - (left.column < right.column);
}

static bool was_reported(const Diagnostics *diagnostics, Position position, const char *message)
{
    LIST_FOR(const Diagnostic, old, diagnostics->messages)
        if (compare_positions(old->position, position) == 0 && strcmp(old->message, message) == 0)
            return true;
    return false;
}

/* Counts an error or a warning. Returns whether there is room to keep it. */
static bool count_message(Diagnostics *diagnostics, Severity severity)
{
    int *total = severity == SEVERITY_ERROR ? &diagnostics->errors : &diagnostics->warnings;
    *total += *total < INT_MAX;
    bool has_room = diagnostics->kept[severity] < MAX_KEPT_MESSAGES;
    diagnostics->dropped[severity] += !has_room && diagnostics->dropped[severity] < INT_MAX;
    return has_room;
}

__attribute__((format(printf, 4, 0))) static void add_message(Diagnostics *diagnostics,
                                                              Severity severity, Position position,
                                                              const char *format, va_list arguments)
{
    bool is_note = severity == SEVERITY_NOTE;
    if (!is_note)
        diagnostics->drops_notes = !count_message(diagnostics, severity);
    if (diagnostics->drops_notes)
        return;
    Buffer text = {0};
    buffer_format_list(&text, format, arguments);
    if (!is_note && was_reported(diagnostics, position, buffer_text(&text))) {
        diagnostics->drops_notes = true;
    } else {
        Arena *arena = diagnostics->arena;
        Diagnostic message = {severity, position, arena_text(arena, text.bytes, text.length), NULL};
        if (diagnostics->current_line != NULL)
            message.line = arena_format(arena, "%s", diagnostics->current_line);
        LIST_ADD(arena, diagnostics->messages, message);
        if (!is_note)
            diagnostics->kept[severity]++;
    }
    buffer_free(&text);
}

void diagnostics_error(Diagnostics *diagnostics, Position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_message(diagnostics, SEVERITY_ERROR, position, format, arguments);
    va_end(arguments);
}

void diagnostics_warning(Diagnostics *diagnostics, Position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_message(diagnostics, SEVERITY_WARNING, position, format, arguments);
    va_end(arguments);
}

void diagnostics_note(Diagnostics *diagnostics, Position position, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_message(diagnostics, SEVERITY_NOTE, position, format, arguments);
    va_end(arguments);
}

bool diagnostics_full(const Diagnostics *diagnostics)
{
    return diagnostics->dropped[SEVERITY_ERROR] > 0;
}

/* Where a line starts, or NULL if the source's text is not at hand or has no such line. */
static const char *find_source_line(const Source *source, int line)
{
    const char *text = source->text;
    for (; text != NULL && line > 1; line--) {
        text = strchr(text, '\n');
        text = text != NULL ? text + 1 : NULL;
    }
    return text;
}

static void render_place(Buffer *out, const Source *source, Position position)
{
    const char *path = source != NULL ? source->path : "ciao";
    excerpt_add_text(out, path, strlen(path));
    if (source != NULL && position.line > 0)
        buffer_format(out, ":%d:%d", position.line, position.column);
    buffer_add_text(out, ": ");
}

static void render_words(Buffer *out, const char *text)
{
    const size_t half = MAX_MESSAGE_LINE / 2;
    do {
        size_t length = strcspn(text, "\n");
        if (length > MAX_MESSAGE_LINE) {
            excerpt_add_text(out, text, half);
            buffer_add_text(out, "...");
            size_t tail = half;
            while (tail > 0 && (text[length - tail] & 0xc0) == 0x80) /* inside a character */
                tail--;
            excerpt_add_text(out, text + length - tail, tail);
        } else {
            excerpt_add_text(out, text, length);
        }
        buffer_add_byte(out, '\n');
        text += length + (text[length] == '\n');
    } while (*text != '\0');
}

static void render_message(const Diagnostics *diagnostics, const Diagnostic *message,
                           bool with_line, Buffer *out, bool colour)
{
    static const char *const labels[] = {"error", "warning", "note"};
    static const char *const colours[] = {"\033[1;31m", "\033[1;35m", "\033[1;36m"};
    const char *bright = colour ? colours[message->severity] : "";
    const char *plain = colour ? "\033[0m" : "";
    Position position = message->position;
    bool has_source = position.file >= 0 && position.file < diagnostics->sources.count;
    const Source *source = has_source ? &diagnostics->sources.items[position.file] : NULL;

    render_place(out, source, position);
    buffer_format(out, "%s%s:%s ", bright, labels[message->severity], plain);
    render_words(out, message->message);
    if (!with_line || source == NULL || position.line <= 0)
        return;
    const char *line =
        source->text != NULL ? find_source_line(source, position.line) : message->line;
    if (line != NULL)
        excerpt_add_line(out, line, position, bright, plain);
}

/* Orders pointers to messages by position, then as they were reported. */
static int compare_messages(const void *left, const void *right)
{
    const Diagnostic *first = *(const Diagnostic *const *)left;
    const Diagnostic *second = *(const Diagnostic *const *)right;
    int order = compare_positions(first->position, second->position);
    return order != 0 ? order : (first > second) - (first < second);
}

static void render_with_notes(const Diagnostics *diagnostics, const Diagnostic *message,
                              Buffer *out, bool colour)
{
    const Diagnostic *end = diagnostics->messages.items + diagnostics->messages.count;
    render_message(diagnostics, message, true, out, colour);
    for (const Diagnostic *note = message + 1; note < end && note->severity == SEVERITY_NOTE;
         note++)
        render_message(diagnostics, note, compare_positions(note->position, message->position) != 0,
                       out, colour);
}

void diagnostics_render(Diagnostics *diagnostics, Buffer *out, bool colour)
{
    const Diagnostic *order[2 * MAX_KEPT_MESSAGES + 1];
    size_t count = 0;
    LIST_FOR(const Diagnostic, message, diagnostics->messages)
        if (message->severity != SEVERITY_NOTE || count == 0)
            order[count++] = message;
    qsort((void *)order, count, sizeof(const Diagnostic *), compare_messages);
    for (size_t i = 0; i < count; i++)
        render_with_notes(diagnostics, order[i], out, colour);

    for (int severity = SEVERITY_ERROR; severity < SEVERITY_NOTE; severity++) {
        if (diagnostics->dropped[severity] > 0)
            buffer_format(out, "ciao: note: there are more %s; only the first %d are shown\n",
                          severity == SEVERITY_ERROR ? "errors" : "warnings", MAX_KEPT_MESSAGES);
        diagnostics->kept[severity] = diagnostics->dropped[severity] = 0;
    }
    diagnostics->messages.count = 0;
    diagnostics->drops_notes = false;
}
