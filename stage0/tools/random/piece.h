/* piece.h - a text as a tree, whose nodes know what could stand in their place. */
#ifndef CIAO_RANDOM_PIECE_H
#define CIAO_RANDOM_PIECE_H

#include "ir/support/buffer.h"
#include "ir/support/memory.h"

typedef struct Piece Piece;

/* All zero is the empty text. */
struct Piece {
    const char *text; /* of a leaf */
    LIST(Piece *) parts;
    /* Of a list. They go around and between the parts that are not empty, if there are any. */
    const char *opening, *separator, *closing;
    bool is_optional;    /* it may be left out */
    const char *literal; /* of an expression: the simplest one of its type */
    bool is_branch;      /* of a choice: it may take the place of the whole */
};

/* The arena owns pieces, and the lists in them. */

Piece *piece_new(Arena *arena);
/* Every part that is added to a list is optional. */
Piece *piece_list(Arena *arena, const char *opening, const char *separator, const char *closing);

/* Appends `part`, and returns it. */
Piece *piece_add(Arena *arena, Piece *whole, Piece *part);
Piece *piece_add_text(Arena *arena, Piece *whole, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

void piece_print(Buffer *out, const Piece *piece);

#endif
