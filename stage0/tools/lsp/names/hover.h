/* hover.h - describes what a name stands for. */
#ifndef CIAO_LSP_HOVER_H
#define CIAO_LSP_HOVER_H

#include "stage0/tools/lsp/names/analysis.h"

/* Appends a few lines in the manner of CIAO: the comments on the declaration, what it declares, and
 * where. Appends nothing for a name that is unknown. */
void hover_describe(Buffer *out, Arena *arena, const Analysis *analysis,
                    const Occurrence *occurrence);

#endif
