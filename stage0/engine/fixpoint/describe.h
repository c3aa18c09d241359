/* describe.h - a result in words. scripts/fixpoint reads these lines. */
#ifndef CIAO_FIXPOINT_DESCRIBE_H
#define CIAO_FIXPOINT_DESCRIBE_H

#include "stage0/engine/fixpoint/difference.h"

/* The letter of the trace in which the runs part. */
static inline char describe_letter(const FixpointResult *result)
{
    return result->level == LEVEL_T ? 'T' : 'S';
}

/* Appends each level's events, both equations with their lengths, and the verdict. */
void describe_success(Buffer *out, const FixpointResult *result);

/* Appends the equation that fails and how, and then the records around that place on each side. */
void describe_failure(Buffer *out, const FixpointResult *result, const DifferenceSide *shallower,
                      const DifferenceSide *deeper);

/* Appends a space, and `word` as a POSIX shell must be given it. */
void describe_shell_word(Buffer *out, const char *word);

#endif
