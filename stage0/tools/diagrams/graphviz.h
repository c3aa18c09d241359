/* graphviz.h - has Graphviz's `dot`, as found on the PATH, turn DOT into a picture. */
#ifndef CIAO_DIAGRAMS_GRAPHVIZ_H
#define CIAO_DIAGRAMS_GRAPHVIZ_H

#include "ir/support/buffer.h"

/* The time that `dot` needs grows much faster than a graph, so callers count edges first. The
 * limit on its processor time catches the rare small graph that is slow. */
enum { MAX_PICTURE_EDGES = 1000, MAX_GRAPHVIZ_SECONDS = 30 };

typedef enum {
    GRAPHVIZ_DONE,
    GRAPHVIZ_MISSING,
    GRAPHVIZ_TOO_SLOW,
    GRAPHVIZ_FAILED,
} GraphvizResult;

/* `format` is "svg" or "png". Fills the empty `out` with the picture, or else with words that
 * say why there is none. */
GraphvizResult graphviz_render(const Buffer *dot, const char *format, Buffer *out);

#endif
