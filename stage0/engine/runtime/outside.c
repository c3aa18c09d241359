#include "stage0/engine/runtime/outside.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ir/support/limits.h"

enum { OUTSIDE_READ_BYTES = 64 * 1024, TOO_LONG_FOR_A_STRING = MAX_STRING_BYTES + 1 };

void arena_bytes_reserve(ArenaBytes *scratch, Arena *arena, size_t extra)
{
    if (extra < scratch->capacity - scratch->length)
        return;
    scratch->capacity = 2 * scratch->capacity + extra + 1;
    char *bytes = arena_allocate(arena, scratch->capacity, 1);
    if (scratch->length > 0)
        memcpy(bytes, scratch->bytes, scratch->length);
    scratch->bytes = bytes;
}

/* Appends what one read gives, and returns its result. */
static ssize_t outside_read(int descriptor, Arena *arena, ArenaBytes *text)
{
    arena_bytes_reserve(text, arena, OUTSIDE_READ_BYTES);
    ssize_t count = read(descriptor, text->bytes + text->length, OUTSIDE_READ_BYTES);
    if (count > 0)
        text->length += (size_t)count;
    return count;
}

/* Standard input. */

static void outside_await_input(StandardInput *input, InputCursor *cursor)
{
    ArenaBytes *text = &input->text;
    if (input->before_waiting != NULL && cursor->offset > 0) {
        text->length -= cursor->offset;
        memmove(text->bytes, text->bytes + cursor->offset, text->length);
        cursor->offset = 0;
    }
    if (input->before_waiting != NULL && !input->before_waiting(input->context)) {
        input->is_over = true;
        input->error = EINTR;
        return;
    }
    ssize_t count = outside_read(STDIN_FILENO, input->arena, text);
    if (count < 0 && errno == EAGAIN) {
        poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1);
    } else if (count == 0 || (count < 0 && (errno != EINTR || input->before_waiting == NULL))) {
        input->is_over = true;
        input->error = count < 0 ? errno : 0;
    }
}

/* The length of the next line with its "\n", or of all that is left if there is none. */
static size_t outside_measure_line(StandardInput *input, InputCursor *cursor)
{
    enum { LONGEST_MARK_AND_END = 5 };
    for (size_t searched = 0;; outside_await_input(input, cursor)) {
        size_t available = input->text.length - cursor->offset;
        if (available > searched) {
            const char *start = input->text.bytes + cursor->offset;
            const char *end = memchr(start + searched, '\n', available - searched);
            if (end != NULL)
                return (size_t)(end + 1 - start);
        }
        if (input->is_over || available > MAX_STRING_BYTES + LONGEST_MARK_AND_END)
            return input->error == 0 ? available : 0;
        searched = available;
    }
}

static bool outside_is_utf16(const char *start, size_t length)
{
    return length >= 2 && (memcmp(start, "\xFF\xFE", 2) == 0 || memcmp(start, "\xFE\xFF", 2) == 0);
}

bool outside_next_line(StandardInput *input, InputCursor *cursor, String *line)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    size_t length = outside_measure_line(input, cursor);
    if (length == 0)
        return false;
    const char *bytes = input->text.bytes + cursor->offset;
    if (cursor->line == 0 && outside_is_utf16(bytes, length)) {
        input->error = EILSEQ;
        return false;
    }
    cursor->offset += length;
    if (cursor->line == 0 && length >= 3 && memcmp(bytes, byte_order_mark, 3) == 0) {
        bytes += 3;
        length -= 3;
    }
    if (length == 0)
        return false;
    cursor->line += cursor->line < INT32_MAX;
    if (bytes[length - 1] == '\n')
        length -= length >= 2 && bytes[length - 2] == '\r' ? 2 : 1;
    *line =
        (String){.bytes = bytes,
                 .length = length > MAX_STRING_BYTES ? TOO_LONG_FOR_A_STRING : (uint32_t)length};
    return true;
}

/* Files. */

const char *outside_find_folder(Arena *arena, const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISDIR(status.st_mode)) {
        errno = ENOTDIR;
        return NULL;
    }
    char *resolved = realpath(path, NULL);
    if (resolved == NULL)
        return NULL;
    const char *folder = arena_format(arena, "%s%s", resolved, resolved[1] == '\0' ? "" : "/");
    free(resolved);
    return folder;
}

/* `folder` ends in a slash. O_NONBLOCK, since opening a named pipe would wait for its writer. */
static int outside_open(const char *folder, const String *name)
{
    if (name->length == 0 || memchr(name->bytes, '\0', name->length) != NULL)
        return -1;
    Buffer path = {0};
    buffer_add_text(&path, name->bytes[0] == '/' ? "" : folder);
    buffer_add(&path, name->bytes, name->length);
    char *resolved = realpath(buffer_text(&path), NULL);
    struct stat status;
    bool is_allowed = resolved != NULL && strncmp(resolved, folder, strlen(folder)) == 0 &&
                      stat(resolved, &status) == 0 && S_ISREG(status.st_mode);
    int descriptor = is_allowed ? open(resolved, O_RDONLY | O_NOFOLLOW | O_NONBLOCK) : -1;
    free(resolved);
    buffer_free(&path);
    return descriptor;
}

bool outside_read_file(Arena *arena, const char *folder, const String *name, ArenaBytes *text)
{
    int descriptor = outside_open(folder, name);
    if (descriptor < 0)
        return false;
    text->length = 0;
    ssize_t count = 0;
    do
        count = outside_read(descriptor, arena, text);
    while (count > 0 && text->length <= MAX_STRING_BYTES);
    close(descriptor);
    return count >= 0 && text->length <= MAX_STRING_BYTES;
}
