/* random.h - random programs with scripts, for testing one engine against another.
 *
 * Each is well typed. Together they use the whole language but `use`, which leaves no mark on a
 * checked program. A seed gives the same text on any machine. */
#ifndef CIAO_RANDOM_RANDOM_H
#define CIAO_RANDOM_RANDOM_H

#include "ir/bytecode/bytecode.h"
#include "stage0/engine/runtime/script.h"
#include "stage0/tools/random/piece.h"

typedef enum {
    RANDOM_FULL,          /* may fault, and may never end but for its `max_events` */
    RANDOM_WITHOUT_SLICE, /* the same for an older stage1: no `slice`, and no `number` */
    /* Integers from -2 to 2 and Booleans, and every input settles: finitely many states. */
    RANDOM_SMALL,
} RandomSize;

typedef struct {
    int64_t seed;
    Piece *program, *script;
    int64_t max_events;
} Specimen;

/* The arena owns the result. */
Specimen random_specimen(Arena *arena, int64_t seed, RandomSize size);

void specimen_print_program(Buffer *out, const Specimen *specimen);
/* Its first line is a comment, "# fixpoint: --max-events N". */
void specimen_print_script(Buffer *out, const Specimen *specimen);

/* Reads both as the files NAME.ciao and NAME.events, into diagnostics that hold no source yet.
 * Returns NULL after reporting, which only a specimen that is being shrunk should cause. */
const Bytecode *specimen_read(const Specimen *specimen, Diagnostics *diagnostics, const char *name,
                              const Script **script);

/* Must return false for a specimen that cannot be read. */
typedef bool StillFails(void *context, const Specimen *specimen);

/* Cuts and simplifies a specimen, until no single further step leaves one that fails. */
void specimen_shrink(Specimen *specimen, StillFails *still_fails, void *context);

#endif
