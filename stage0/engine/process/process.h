/* process.h - the one way to run another program. */
#ifndef CIAO_PROCESS_PROCESS_H
#define CIAO_PROCESS_PROCESS_H

#include <stdbool.h>

#include "ir/support/buffer.h"

typedef struct {
    const char *const *words; /* the command, found on the PATH, and its arguments; then NULL */
    const Buffer *input;      /* its standard input; NULL for an empty one */
    Buffer *output, *errors;  /* get what it writes; where one is NULL, it writes to ours */
    int processor_seconds;    /* after these it is ended; 0 for no limit */
    size_t max_file_bytes; /* of its output, and of any other file that it writes; 0 for no limit */
} Process;

typedef enum {
    PROCESS_EXITED,      /* `code` is its exit status */
    PROCESS_SIGNALLED,   /* `code` is the signal that ended it */
    PROCESS_TOO_SLOW,    /* it used up its `processor_seconds` */
    PROCESS_INTERRUPTED, /* we were told to end, and have ended it and its own children */
    PROCESS_NOT_RUN,     /* it could not be started, or its end was not seen; `code` is an errno */
} ProcessEnding;

typedef struct {
    ProcessEnding ending;
    int code;
} ProcessResult;

/* Runs it to its end. Ctrl-Z stops it along with us. */
ProcessResult process_run(const Process *process);

static inline bool process_succeeded(ProcessResult result)
{
    return result.ending == PROCESS_EXITED && result.code == 0;
}

#endif
