/* automata.h - draws a program as the CIAO paper does: state diagrams, the connection scheme, or
 * both.
 *
 * Parts are tagged, so that a page can light them up: state S is `sS` and its initial mark `iS`;
 * the T-th transition out of it is `tS-T`, and the branches of a choice `tS-T-true` and
 * `tS-T-false`. Object A is `oA`, and the events that it sends to object B are `eA-B`, where the
 * environment is `x`. */
#ifndef CIAO_DIAGRAMS_AUTOMATA_H
#define CIAO_DIAGRAMS_AUTOMATA_H

#include "ir/program/program.h"
#include "stage0/tools/diagrams/diagram.h"

typedef struct {
    Diagram *diagram;
    const Program *program;
    bool is_brief;            /* leave out effects, open interfaces and the names on links */
    const IndexList *objects; /* of each class */
} Canvas;

/* A scheme costs as much as all its objects have interfaces. */
enum { MAX_SCHEME_INTERFACES = 1000 * 1000 };

/* The arena owns what the canvas holds; the caller sets its diagram. */
Canvas automata_canvas(Arena *arena, const Program *program, bool is_brief);
bool automata_scheme_is_too_large(const Program *program);

/* Below, a frame may be NONE, and `chosen` has a flag for each object or is NULL for all. */

/* The states of a class, with an initial mark wherever one of its objects starts. */
void automata_draw_class(const Canvas *canvas, int class, int frame);
/* A box for each chosen object, and the links. */
void automata_draw_scheme(const Canvas *canvas, const bool *chosen, int frame);
/* Both at once, as in the CIAO paper's Figs. 1 and 2: each object is a frame around its states. */
void automata_draw_objects(const Canvas *canvas, const bool *chosen);

#endif
