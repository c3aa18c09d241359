/* drawings.h - has Graphviz lay out a program's diagrams for the page, in one go. What is too large
 * for that gets no drawing, and the page shows the states around the current one instead. */
#ifndef CIAO_VIEW_DRAWINGS_H
#define CIAO_VIEW_DRAWINGS_H

#include "ir/program/program.h"

enum {
    MAX_DRAWING_EDGES = 250,
    MAX_SIDEWAYS_EDGES = 80,
    MAX_PROGRAM_EDGES = 1500, /* in all its drawings */
};

/* One diagram as <svg> elements: downwards and, if it is small, sideways. The page takes whichever
 * suits its window. */
typedef LIST(const char *) Drawings;

typedef struct {
    Drawings *classes;
    Drawings scheme;
    const char *trouble; /* why Graphviz drew nothing, or NULL */
} ProgramDrawings;

/* The arena owns the result. */
ProgramDrawings drawings_make(Arena *arena, const Program *program);

#endif
