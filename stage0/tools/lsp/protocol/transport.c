#include "stage0/tools/lsp/protocol/transport.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "ir/support/limits.h"

#define LENGTH_FIELD "Content-Length:"

enum {
    READ_BYTES = 64 * 1024,
    MAX_FIELD_BYTES = 100,
    /* Room for the largest source, with an escape for every byte. */
    MAX_MESSAGE_BYTES = 8 * MAX_SOURCE_BYTES,
};

static bool await(int descriptor, short event, int milliseconds)
{
    return poll(&(struct pollfd){.fd = descriptor, .events = event}, 1, milliseconds) > 0;
}

/* A descriptor may be non-blocking, and a signal may cut a call short. */
static bool is_worth_retrying(int descriptor, short event)
{
    if (errno != EINTR && errno != EAGAIN)
        return false;
    await(descriptor, event, -1);
    return true;
}

static size_t available(const Transport *transport)
{
    return transport->pending.length - transport->next;
}

static const char *unread(Transport *transport)
{
    return buffer_text(&transport->pending) + transport->next;
}

/* Returns false at the end of the input. */
static bool read_more(Transport *transport)
{
    Buffer *pending = &transport->pending;
    if (transport->next > 0) {
        pending->length -= transport->next;
        memmove(pending->bytes, pending->bytes + transport->next, pending->length);
        transport->next = 0;
    }
    ssize_t count = 0;
    do
        count = read(transport->input, buffer_reserve(pending, READ_BYTES), READ_BYTES);
    while (count < 0 && is_worth_retrying(transport->input, POLLIN));
    pending->length += count > 0 ? (size_t)count : 0;
    return count > 0;
}

/* Lends the next line, without its end; of a long one, at least the last bytes. */
static bool next_line(Transport *transport, const char **line, size_t *length)
{
    const char *end = NULL;
    while ((end = memchr(unread(transport), '\n', available(transport))) == NULL) {
        if (available(transport) > MAX_FIELD_BYTES)
            transport->next = transport->pending.length - MAX_FIELD_BYTES;
        if (!read_more(transport))
            return false;
    }
    *line = unread(transport);
    *length = (size_t)(end - *line);
    transport->next += *length + 1;
    *length -= *length > 0 && end[-1] == '\r';
    return true;
}

/* Where a length field starts that ends the line, or NULL. It may follow the last bytes of a bad
 * message. No line of JSON ends so, since a string there must close before its line does. */
static const char *find_length_field(const char *line, size_t length)
{
    size_t size = strlen(LENGTH_FIELD);
    for (size_t back = 1; back <= length && back <= MAX_FIELD_BYTES; back++) {
        const char *start = line + length - back;
        if (*start == '"')
            return NULL;
        if (back >= size && strncasecmp(start, LENGTH_FIELD, size) == 0)
            return start;
    }
    return NULL;
}

static const char *parse_length(const char *field, size_t *length)
{
    const char *digits = field + strlen(LENGTH_FIELD);
    digits += strspn(digits, " \t");
    const char *rest = digits + strspn(digits, "0123456789");
    char after = rest[strspn(rest, " \t")];
    if (rest == digits || (after != '\r' && after != '\n'))
        return "the Content-Length of a message is not a number";
    unsigned long long number = strtoull(digits, NULL, 10);
    *length = (size_t)number;
    return number > MAX_MESSAGE_BYTES ? "a message is over the size limit of 128 MiB" : NULL;
}

static bool read_header(Transport *transport, size_t *body_length, const char **complaint)
{
    const char *line = NULL;
    size_t length = 0;
    bool has_begun = false;
    *complaint = "the header of a message has no Content-Length";
    while (next_line(transport, &line, &length)) {
        const char *field = find_length_field(line, length);
        if (field != NULL) {
            *complaint = parse_length(field, body_length);
            transport->skips_body = false;
        }
        if (length == 0 && has_begun)
            return true;
        has_begun = length > 0 && !transport->skips_body;
    }
    return false;
}

/* Waits for the body. If its length was overstated, it ends where the next header starts. */
static bool read_body(Transport *transport, size_t *length)
{
    for (size_t searched = 0;;) {
        const char *body = unread(transport);
        size_t present = available(transport) < *length ? available(transport) : *length;
        const char *end = memchr(body + searched, '\n', present - searched);
        const char *field = end != NULL ? find_length_field(body, (size_t)(end - body)) : NULL;
        if (field != NULL)
            *length = (size_t)(field - body);
        if (field != NULL || (end == NULL && present == *length))
            return true;
        searched = end != NULL ? (size_t)(end + 1 - body) : present;
        if (end == NULL && !read_more(transport))
            return false;
    }
}

bool transport_receive(Transport *transport, Buffer *body, const char **complaint)
{
    size_t length = 0;
    if (!read_header(transport, &length, complaint))
        return false;
    transport->skips_body = *complaint != NULL;
    if (*complaint != NULL)
        return true;
    if (!read_body(transport, &length))
        return false;
    buffer_add(body, unread(transport), length);
    transport->next += length;
    return true;
}

bool transport_has_input(Transport *transport, int milliseconds)
{
    transport->next += strspn(unread(transport), "\r\n"); /* some clients end a body so */
    return available(transport) > 0 || await(transport->input, POLLIN, milliseconds);
}

void transport_send(Transport *transport, const char *body, size_t length)
{
    Buffer message = {0};
    buffer_format(&message, LENGTH_FIELD " %zu\r\n\r\n", length);
    buffer_add(&message, body, length);
    for (size_t sent = 0; sent < message.length && !transport->is_broken;) {
        ssize_t count = write(transport->output, message.bytes + sent, message.length - sent);
        transport->is_broken = count < 0 && !is_worth_retrying(transport->output, POLLOUT);
        sent += count > 0 ? (size_t)count : 0;
    }
    buffer_free(&message);
}

void transport_free(Transport *transport)
{
    buffer_free(&transport->pending);
}
