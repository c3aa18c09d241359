/* while.h - WHILE programs, and their translation to cinnamons, which proves half of the theorem in
 * section 4 of the cinnamons paper. The diagnostics' arena owns all that is returned. */
#ifndef CIAO_WHILE_WHILE_H
#define CIAO_WHILE_WHILE_H

#include "stage0/front/load/notation.h"
#include "stage0/languages/cinnamons/network.h"

typedef enum {
    WHILE_CLEAR,     /* x := 0 */
    WHILE_COPY,      /* x := y */
    WHILE_SUCCESSOR, /* x := y + 1 */
    WHILE_LIST,      /* { parts } */
    WHILE_FOR,       /* for x do parts[0] */
    WHILE_IF,        /* if x < y then parts[0] else parts[1] */
    WHILE_WHILE,     /* while x < y do parts[0] */
} WhileKind;

typedef struct WhileStatement {
    WhileKind kind;
    Position position;
    int height; /* the parser refuses more than MAX_NESTING */
    Name x, y;
    LIST(struct WhileStatement *) parts;
} WhileStatement;

/* Returns NULL after reporting at least one error. */
const WhileStatement *while_parse(Diagnostics *diagnostics, int file);

/* The cinnamon that the source `file` means, unchecked, or NULL after reporting. Its only steps are
 * `clear`, `copy`, `inc`, `nonEq` and `Call`, and its positions are those of the statements. */
Network *while_translate(Diagnostics *diagnostics, int file);

#endif
