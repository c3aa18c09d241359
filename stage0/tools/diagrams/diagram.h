/* diagram.h - nodes, edges and frames around them, in no format yet. Labels are plain text, in
 * which "\n" starts a line; the writers of DOT and Mermaid quote whatever else they hold. */
#ifndef CIAO_DIAGRAMS_DIAGRAM_H
#define CIAO_DIAGRAMS_DIAGRAM_H

#include "ir/support/memory.h"

typedef enum {
    SHAPE_STATE,   /* a rounded box */
    SHAPE_FINAL,   /* the same with a double border */
    SHAPE_INITIAL, /* a filled dot, with no label */
    SHAPE_CHOICE,  /* a small diamond, with no label */
    SHAPE_BOX,
    SHAPE_CIRCLE,
    SHAPE_TEXT, /* a label alone */
} Shape;

typedef enum {
    TIP_ARROW,
    TIP_NONE,
    TIP_BALL,     /* a provided interface */
    TIP_SOCKET,   /* a required one */
    TIP_ASSEMBLY, /* a ball in a socket */
} Tip;

/* A `tag` is a few words of ASCII or NULL. It becomes the class of the part's element in SVG. */

typedef struct {
    Shape shape;
    const char *label; /* or NULL */
    int frame;         /* the one that holds it, or NONE */
    const char *tag;
} DiagramNode;

typedef struct {
    int from, to;      /* nodes */
    const char *label; /* or NULL */
    Tip tip;
    bool is_dashed;
    bool from_frame, to_frame; /* whether that end stops at the frame around its node */
    const char *tag;
    bool is_backward; /* lay it out against the flow, with `to` first */
} DiagramEdge;

/* Start with `Diagram diagram = {.arena = arena, .title = name}`. It borrows all its texts. */
typedef struct Diagram {
    Arena *arena;
    const char *title;
    bool is_sideways;          /* edges run to the right rather than down */
    bool has_inline_labels;    /* an edge runs through its label, which stays near its start */
    LIST(const char *) frames; /* their titles */
    LIST(DiagramNode) nodes;
    LIST(DiagramEdge) edges;
} Diagram;

/* These two return the index of what they add. */
int diagram_add_frame(Diagram *diagram, const char *title);
int diagram_add_node(Diagram *diagram, DiagramNode node);
void diagram_add_edge(Diagram *diagram, DiagramEdge edge);

/* The nodes of each frame, and after those the nodes of none. The diagram's arena owns them. */
const IndexList *diagram_members(const Diagram *diagram);

#endif
