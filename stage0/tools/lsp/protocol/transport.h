/* transport.h - the base protocol: each message is a header with its length, and then its body. */
#ifndef CIAO_LSP_TRANSPORT_H
#define CIAO_LSP_TRANSPORT_H

#include <stdbool.h>

#include "ir/support/buffer.h"

/* Starts as all zeros but for the descriptors. */
typedef struct {
    int input, output;
    Buffer pending; /* read, and given out up to `next` */
    size_t next;
    bool skips_body; /* of a message whose header was bad */
    bool is_broken;  /* a write has failed */
} Transport;

/* Waits for a message and appends its body, or sets `*complaint` if it is none. After a bad one,
 * reading goes on at the next `Content-Length`. Returns false at the end of the input. */
bool transport_receive(Transport *transport, Buffer *body, const char **complaint);
/* Whether any input, or its end, comes within this time. */
bool transport_has_input(Transport *transport, int milliseconds);
void transport_send(Transport *transport, const char *body, size_t length);
void transport_free(Transport *transport);

#endif
