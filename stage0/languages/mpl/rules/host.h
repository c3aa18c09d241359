/* host.h - all that a run knows of the outside. */
#ifndef CIAO_RULES_HOST_H
#define CIAO_RULES_HOST_H

#include <stdbool.h>

#include "ir/support/buffer.h"

typedef struct {
    Buffer *out; /* what a run prints is appended here */
    void *context;
    /* Called now and then, and free to empty `out`. False interrupts the run, and is then the
     * answer to every later call. */
    bool (*proceed)(void *context);
} Host;

#endif
