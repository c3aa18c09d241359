/* references.h - all the places that name one thing, in every program that holds any of them. */
#ifndef CIAO_LSP_REFERENCES_H
#define CIAO_LSP_REFERENCES_H

#include "stage0/tools/lsp/names/analysis.h"

typedef struct {
    Location location; /* empty for the implied name in a short link */
    bool declares;
} Mention;

/* The arena owns the lists, which borrow from the cache. */
typedef struct {
    LIST(Mention) list; /* by path, then by offset */
    LIST(const Analysis *) programs;
    Table places;
    bool is_also_built_in; /* a built-in file names it too; that place is not listed */
} References;

typedef enum {
    SEARCH_THIS_PROGRAM,
    SEARCH_ALL_PROGRAMS, /* but for those whose own files never spell the name */
    /* For a rename: no program is passed over. And an effect with no link goes to the class's
     * event of its name, so the two count as one. */
    SEARCH_WITH_OWN_EVENTS,
} SearchExtent;

References references_find(Arena *arena, AnalysisCache *cache, const Analysis *analysis,
                           int declaration, SearchExtent extent);

/* Whether an occurrence in one of their programs is among them. */
bool references_hold(Arena *arena, const References *references, const Analysis *analysis,
                     const Occurrence *occurrence);

#endif
