/* repair.h - makes a text with syntax errors one that parses, by inserting and deleting tokens.
 *
 * The parser's own recovery drops the whole procedure or transition that holds an error. While
 * someone types, that is the very one whose names they want. */
#ifndef CIAO_LSP_REPAIR_H
#define CIAO_LSP_REPAIR_H

#include "stage0/tools/lsp/workspace/text.h"

/* A text, and a copy of it for the parser. The arena owns both. */
typedef struct {
    Arena *arena;
    const char *path;
    Text original;
    const char *bytes; /* of the copy */
    size_t length;
    LIST(Span) insertions; /* in the order in which they were made, each in the copy of its time */
    bool is_changed;
} Repair;

/* The copy starts as the original. */
Repair repair_new(Arena *arena, const char *path, Text original);

/* Offsets are the copy's. A deletion leaves spaces, and so moves nothing. */
void repair_insert(Repair *repair, size_t offset, const char *text);
void repair_delete(Repair *repair, Span span);

/* Mends one error after another, in time proportional to the text; some may be left. */
void repair_mend(Repair *repair);

/* Where a part of the copy is in the original. What was inserted takes no room there. */
Span repair_to_original(const Repair *repair, Span span);
/* Where an offset of the original is in the copy: before whatever was inserted there. */
size_t repair_to_copy(const Repair *repair, size_t offset);

#endif
