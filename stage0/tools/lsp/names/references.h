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

typedef enum { SEARCH_THIS_PROGRAM, SEARCH_ALL_PROGRAMS } SearchExtent;

/* `new_name` is NULL unless the search is for a rename. Then `programs` has all that the rename
 * could affect; and since an effect with no link goes to the class's event of its name, the two
 * count as one. */
References references_find(Arena *arena, AnalysisCache *cache, const Analysis *analysis,
                           int declaration, SearchExtent extent, const char *new_name);

/* Whether an occurrence in one of their programs is among them. */
bool references_hold(Arena *arena, const References *references, const Analysis *analysis,
                     const Occurrence *occurrence);

#endif
