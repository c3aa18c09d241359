/* completion.h - what may be typed at a point of a CIAO text. */
#ifndef CIAO_LSP_COMPLETION_H
#define CIAO_LSP_COMPLETION_H

#include "stage0/tools/lsp/names/analysis.h"

typedef enum { OFFERS_DECLARED, OFFERS_FUNCTION, OFFERS_TYPE, OFFERS_KEYWORD } OfferKind;

typedef struct {
    OfferKind kind;
    const char *text;
    DeclarationKind declared_as; /* with OFFERS_DECLARED */
    const char *detail;          /* or NULL */
} Offer;

/* The arena owns all of it. */
typedef struct {
    LIST(Offer) offers; /* the innermost first; the editor picks those that match what is typed */
    bool is_in_phrase;  /* they replace this refinement's name, and not the word at the point */
    Location phrase;
} Offers;

Offers completion_at(Arena *arena, Workspace *workspace, File *main, File *file, EditorPoint point);

#endif
