/* rename.h - gives a declaration another name, where that leaves the meaning of every program that
 * holds it as it was. */
#ifndef CIAO_LSP_RENAME_H
#define CIAO_LSP_RENAME_H

#include "stage0/tools/lsp/names/analysis.h"

typedef struct {
    Location location;
    const char *text;
} Edit;

/* The arena owns it, and it borrows from the cache. */
typedef struct {
    const char *refusal; /* why it cannot be done, or NULL */
    LIST(Edit) edits;    /* by path, then by offset */
} Renaming;

/* Why this cannot be given any other name, or NULL. `occurrence` may be NULL. */
const char *rename_obstacle(Arena *arena, const Analysis *analysis, const Occurrence *occurrence);

/* What a new name replaces: of a refinement, the words between its brackets. */
Location rename_extent(Location name);

Renaming rename_plan(Arena *arena, AnalysisCache *cache, const Analysis *analysis,
                     const Occurrence *occurrence, const char *name);

#endif
