/* publisher.h - checks the programs that hold the open files, as `ciao check` would, and tells the
 * editor what has changed in their messages. */
#ifndef CIAO_LSP_PUBLISHER_H
#define CIAO_LSP_PUBLISHER_H

#include "stage0/tools/lsp/protocol/messages.h"

/* Starts as all zeros but for the first two. */
typedef struct {
    Workspace *workspace;
    Transport *transport;
    struct Report *reports; /* a list, with one for each program */
    json_t *shown;          /* by URI, the parameters that were last sent */
    size_t checked_bytes;   /* the size of those programs */
} Publisher;

void publisher_update(Publisher *publisher);
void publisher_free(Publisher *publisher);

#endif
