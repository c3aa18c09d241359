/* output.h - writes a result so that a failure is noticed and loses nothing: a file appears whole,
 * or its old version stays. */
#ifndef CIAO_CONSOLE_OUTPUT_H
#define CIAO_CONSOLE_OUTPUT_H

#include "stage0/engine/console/console.h"

typedef struct {
    Buffer text; /* writers append here, and call output_drain now and then */
    Diagnostics *diagnostics;
    const char *path;              /* as messages show it */
    const char *temporary, *final; /* NULL unless the text replaces a file */
    int descriptor;
    bool is_terminal;
    Moment flushed; /* by output_keep_up, when it last did */
    int error;      /* the errno of the first write that failed, or 0 */
} Output;

/* A path of NULL or "-" is standard output, and /dev/fd/N and its like are those descriptors.
 * Refuses to replace a source that the command has read. Returns false after reporting; otherwise
 * the caller calls output_close or output_abandon. */
bool output_open(Output *output, Diagnostics *diagnostics, const char *path);

/* Writes what has been appended. */
void output_flush(Output *output);

/* Does so only if there is enough to be worth a system call. */
static inline void output_drain(Output *output)
{
    if (output->text.length >= (size_t)64 * 1024)
        output_flush(output);
}

/* For a long run to call often. Flushes at once on a terminal, and elsewhere twenty times a second,
 * so that a slow run's output does not wait for a full buffer. */
void output_keep_up(Output *output);

/* Writes the rest and puts the file in place. Returns false after reporting that it could not. */
bool output_close(Output *output);
/* Leaves the file as it was before output_open. */
void output_abandon(Output *output);

/* Opens, writes and closes; then frees `text`. */
bool output_write_all(Diagnostics *diagnostics, const char *path, Buffer *text);

#endif
