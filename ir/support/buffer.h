/* buffer.h - bytes that grow at their end. */
#ifndef CIAO_SUPPORT_BUFFER_H
#define CIAO_SUPPORT_BUFFER_H

#include <stdarg.h>
#include <stddef.h>
#include <string.h>

/* `Buffer buffer = {0}` is an empty one. Its holder calls buffer_free. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} Buffer;

/* Makes room for `extra` more bytes and a NUL. */
void buffer_grow(Buffer *buffer, size_t extra);

/* Returns where the next `extra` bytes may be written; the caller then adds to `length`. */
static inline char *buffer_reserve(Buffer *buffer, size_t extra)
{
    if (extra >= buffer->capacity - buffer->length)
        buffer_grow(buffer, extra);
    return buffer->bytes + buffer->length;
}

static inline void buffer_add(Buffer *buffer, const char *bytes, size_t length)
{
    if (length == 0)
        return;
    memcpy(buffer_reserve(buffer, length), bytes, length);
    buffer->length += length;
}

static inline void buffer_add_text(Buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

static inline void buffer_add_byte(Buffer *buffer, char byte)
{
    *buffer_reserve(buffer, 1) = byte;
    buffer->length++;
}

void buffer_format(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* The bytes with a NUL after them, valid until the buffer changes. */
const char *buffer_text(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
