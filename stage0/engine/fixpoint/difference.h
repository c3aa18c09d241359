/* difference.h - shows where two runs part. Runs are deterministic, so the check itself keeps
 * nothing: after a failure each side is run again, a little past the record that it names. */
#ifndef CIAO_FIXPOINT_DIFFERENCE_H
#define CIAO_FIXPOINT_DIFFERENCE_H

#include "stage0/engine/fixpoint/fixpoint.h"

enum {
    CONTEXT_RECORDS = 3,    /* shown on each side of the first that differs */
    TRAILING_RECORDS = 1000 /* copied after it; either run may be endless */
};

/* Takes a trace line by line. */
typedef struct {
    void *context;
    void (*write)(void *context, const char *line, size_t length); /* NULL if nobody wants it */
} TraceCopy;

/* One side of a failed comparison. Its holder calls difference_free. */
typedef struct {
    int depth;
    int64_t first, count; /* `lines` are the records from number `first` on, counted from 1 */
    Buffer lines[2 * CONTEXT_RECORDS + 1];
    Buffer ending;      /* how the run ended, if it did so within those lines */
    Position in_traced; /* behind the differing record, in the program whose trace this is */
    Position in_stage1; /* of the deeper run: what its lowest stage1 was doing then */
} DifferenceSide;

/* `depth` is the result's, or one less. */
DifferenceSide difference_gather(const Subject *subject, const FixpointResult *result, int depth,
                                 TraceCopy copy);
void difference_free(DifferenceSide *side);

#endif
