/* process.c - takes the place of stage0/engine/process/process.c. The page runs the other program,
 * which may be Graphviz's `dot` or `ciao` again: see worker/process.js. */
#include "stage0/engine/process/process.h"

#include <errno.h>

/* Returns the exit status, or -1 if there is no such program. `words` has a NUL after each. */
__attribute__((import_module("page"), import_name("run"))) int
page_run(const char *words, size_t words_length, const char *input, size_t input_length,
         Buffer *output, Buffer *errors);

/* How the page appends to `output` and `errors`: it writes `length` bytes at the result. */
__attribute__((export_name("extend"))) char *page_extend(Buffer *buffer, size_t length);

char *page_extend(Buffer *buffer, size_t length)
{
    char *place = buffer_reserve(buffer, length);
    buffer->length += length;
    return place;
}

ProcessResult process_run(const Process *process)
{
    Buffer words = {0};
    for (const char *const *word = process->words; *word != NULL; word++)
        buffer_add(&words, *word, strlen(*word) + 1);
    Buffer input = process->input != NULL ? *process->input : (Buffer){0};
    int status = page_run(words.bytes, words.length, input.bytes, input.length, process->output,
                          process->errors);
    buffer_free(&words);
    return status < 0 ? (ProcessResult){PROCESS_NOT_RUN, ENOENT}
                      : (ProcessResult){PROCESS_EXITED, status};
}
