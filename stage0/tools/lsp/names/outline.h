/* outline.h - what one CIAO file declares, and how far each declaration reaches. */
#ifndef CIAO_LSP_OUTLINE_H
#define CIAO_LSP_OUTLINE_H

#include "stage0/tools/lsp/names/declarations.h"
#include "stage0/tools/lsp/workspace/text.h"

enum { OUTLINE_DEPTHS = 3 };

typedef struct {
    const Declaration *declaration;
    int depth; /* 1 for a member of a class, and 2 for a field */
    Span name, whole;
} Heading;

typedef LIST(Heading) HeadingList;

/* In the order of the text, without parameters and locals. The arena owns the list. */
HeadingList outline_of(Arena *arena, const char *path, const Text *text);

#endif
