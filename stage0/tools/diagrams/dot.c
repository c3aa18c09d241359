#include "stage0/tools/diagrams/dot.h"

#include "stage0/tools/diagrams/layout_cost.h"
#include "stage0/tools/diagrams/markup.h"
#include "stage0/tools/diagrams/palette.h"

/* Graphviz refuses a string of 16 KiB, and quoting can make five bytes of one. */
enum { MAX_LABEL_BYTES = 3000 };

#define ANCHOR "shape=point, style=invis, width=0, height=0"
#define LABEL_NODE                                \
    "color=" LABEL_FILL ", fillcolor=" LABEL_FILL \
    ", fontsize=12, width=0, height=0, margin=\"0,0.03\""

static const char *const shapes[] = {
    [SHAPE_STATE] = "",
    [SHAPE_FINAL] = ", peripheries=2",
    [SHAPE_INITIAL] = ", shape=point, width=0.16, height=0.16, fillcolor=" INK,
    [SHAPE_CHOICE] = ", shape=diamond, style=filled, fillcolor=white, width=0.26, height=0.26",
    [SHAPE_BOX] = ", style=filled, fillcolor=" OBJECT_FILL ", height=0.5, margin=\"0.2,0.05\"",
    [SHAPE_CIRCLE] = ", shape=circle, style=filled, margin=0.02",
    [SHAPE_TEXT] = ", shape=plaintext, style=solid, height=0.2, margin=0.04, fontsize=11, "
                   "fontcolor=" INTERFACE_INK,
};

static const char *const tips[] = {
    [TIP_ARROW] = "normal",
    [TIP_NONE] = "none",
    [TIP_BALL] = "odot, arrowsize=1.2, color=" INTERFACE_INK,
    [TIP_SOCKET] = "icurve, arrowsize=1.3, color=" INTERFACE_INK,
    [TIP_ASSEMBLY] = "noneodoticurve, arrowsize=1.2, color=" INTERFACE_INK,
};

static void add_text(Buffer *out, const char *text)
{
    markup_add_bytes(out, MARKUP_DOT, text, strnlen(text, MAX_LABEL_BYTES));
}

/* Graphviz sets an edge's label hard against the line, so each of its lines gets a margin. */
static void add_edge_label(Buffer *out, const char *text)
{
    const char *end = text + strnlen(text, MAX_LABEL_BYTES);
    const char *line_end = strchr(text, '\n') != NULL ? "\\l" : "";
    while (text < end) {
        size_t length = strcspn(text, "\n");
        buffer_add_text(out, "  ");
        markup_add_bytes(out, MARKUP_DOT, text,
                         text + length < end ? length : (size_t)(end - text));
        buffer_format(out, "  %s", line_end);
        text += length + 1;
    }
}

static void end_attributes(Buffer *out, const char *tag)
{
    if (tag != NULL)
        buffer_format(out, ", class=\"%s\"", tag);
    buffer_add_text(out, "];\n");
}

static void write_nodes(Buffer *out, const Diagram *diagram, IndexList members, const char *indent)
{
    LIST_FOR(const int, number, members) {
        const DiagramNode *node = &diagram->nodes.items[*number];
        buffer_format(out, "%sn%d [label=\"", indent, *number);
        add_text(out, node->label != NULL ? node->label : "");
        buffer_format(out, "\"%s", shapes[node->shape]);
        end_attributes(out, node->tag);
    }
}

/* An edge that stops at a frame is tied to an unseen node at the frame's start or end. */
static void add_end(Buffer *out, const Diagram *diagram, int node, const char *anchor)
{
    if (anchor != NULL)
        buffer_format(out, "%s%d", anchor, diagram->nodes.items[node].frame);
    else
        buffer_format(out, "n%d", node);
}

static void write_edge(Buffer *out, const Diagram *diagram, const DiagramEdge *edge)
{
    bool is_back = edge->is_backward;
    int tail = is_back ? edge->to : edge->from;
    int head = is_back ? edge->from : edge->to;
    bool tail_is_frame = is_back ? edge->to_frame : edge->from_frame;
    bool head_is_frame = is_back ? edge->from_frame : edge->to_frame;
    buffer_add_text(out, "  ");
    add_end(out, diagram, tail, tail_is_frame ? "end" : NULL);
    buffer_add_text(out, " -> ");
    add_end(out, diagram, head, head_is_frame ? "start" : NULL);
    buffer_add_text(out, " [label=\"");
    add_edge_label(out, edge->label != NULL ? edge->label : "");
    buffer_add_text(out, edge->is_dashed ? "\", style=dashed" : "\"");
    if (is_back || edge->tip != TIP_ARROW)
        buffer_format(out, ", %s=%s", is_back ? "dir=back, arrowtail" : "arrowhead",
                      tips[edge->tip]);
    if (tail_is_frame)
        buffer_format(out, ", ltail=cluster%d", diagram->nodes.items[tail].frame);
    if (head_is_frame)
        buffer_format(out, ", lhead=cluster%d", diagram->nodes.items[head].frame);
    if (tail_is_frame || head_is_frame)
        buffer_add_text(out, ", minlen=3");
    else if (edge->tip == TIP_ASSEMBLY || edge->tip == TIP_SOCKET || edge->tip == TIP_BALL)
        buffer_add_text(out, ", minlen=2");
    end_attributes(out, edge->tag);
}

/* Makes the label a node, which the edge runs to and then on from. A loop's stands before its
 * node, out of the way of the choices that follow. */
static void write_edge_through_label(Buffer *out, const Diagram *diagram, const DiagramEdge *edge)
{
    int number = (int)(edge - diagram->edges.items);
    int frame = diagram->nodes.items[edge->from].frame;
    const char *dashes = edge->is_dashed ? ", style=dashed" : "";
    if (frame != NONE)
        buffer_format(out, "  subgraph cluster%d {\n  ", frame);
    buffer_format(out, "  label%d [" LABEL_NODE ", label=\"", number);
    add_edge_label(out, edge->label);
    buffer_add_byte(out, '"');
    end_attributes(out, edge->tag);
    if (frame != NONE)
        buffer_add_text(out, "  }\n");
    if (edge->from == edge->to)
        buffer_format(out, "  label%d -> n%d [dir=none%s", number, edge->from, dashes);
    else
        buffer_format(out, "  n%d -> label%d [dir=none%s", edge->from, number, dashes);
    end_attributes(out, edge->tag);
    buffer_format(out, "  label%d -> n%d [dir=forward%s", number, edge->to, dashes);
    end_attributes(out, edge->tag);
}

static bool links_frames(const Diagram *diagram)
{
    LIST_FOR(const DiagramEdge, edge, diagram->edges)
        if (edge->from_frame || edge->to_frame)
            return true;
    return false;
}

/* Graphviz misplaces two kinds of label. It draws a node's second loop through the label of its
 * first, and it lets labels stray out of frames that are linked. */
static void write_edges(Buffer *out, const Diagram *diagram, bool are_inline)
{
    int *loops = ARENA_ARRAY(diagram->arena, int, diagram->nodes.count);
    LIST_FOR(const DiagramEdge, edge, diagram->edges)
        loops[edge->from] += edge->from == edge->to;
    LIST_FOR(const DiagramEdge, edge, diagram->edges) {
        bool has_label =
            edge->label != NULL && edge->tip == TIP_ARROW && !edge->from_frame && !edge->to_frame;
        bool is_crowded = has_label && edge->from == edge->to &&
                          (loops[edge->from] > 1 || strchr(edge->label, '\n') != NULL);
        if (is_crowded || (has_label && are_inline))
            write_edge_through_label(out, diagram, edge);
        else
            write_edge(out, diagram, edge);
    }
}

/* Each is tied to a node of the frame, which keeps it away from the corners. */
static void write_anchors(Buffer *out, int frame, IndexList members)
{
    buffer_format(out, "    {rank=source; start%d [" ANCHOR "]}\n", frame);
    buffer_format(out, "    {rank=sink; end%d [" ANCHOR "]}\n", frame);
    buffer_format(out, "    start%d -> n%d [style=invis, weight=8];\n", frame,
                  members.items[members.count > 1]);
    buffer_format(out, "    n%d -> end%d [style=invis, weight=8];\n",
                  members.items[members.count > 1 ? members.count - 2 : 0], frame);
}

void dot_write_diagram(Buffer *out, const Diagram *diagram)
{
    bool has_anchors = links_frames(diagram);
    bool is_costly = layout_is_costly(diagram);
    buffer_add_text(out, "digraph \"");
    add_text(out, diagram->title);
    buffer_format(out,
                  "\" {\n  graph [rankdir=%s, compound=true, nodesep=0.3, ranksep=%s, pad=0.15,\n"
                  "         fontname=\"Helvetica-Bold\", fontsize=14, fontcolor=" INK
                  ", labeljust=l];\n" DOT_DEFAULTS,
                  diagram->is_sideways ? "LR" : "TB",
                  has_anchors || diagram->has_inline_labels ? "0.2" : "0.3");
    if (is_costly)
        buffer_add_text(out, "  graph [splines=line, nslimit=0.2, mclimit=0.2];\n");
    const IndexList *members = diagram_members(diagram);
    for (int frame = 0; frame < diagram->frames.count; frame++) {
        buffer_format(out, "  subgraph cluster%d {\n    graph [label=\"", frame);
        add_text(out, diagram->frames.items[frame]);
        buffer_add_text(out, "\", style=\"rounded,filled\", color=" FAINT ", fillcolor=" FRAME_FILL
                             ", margin=16];\n");
        write_nodes(out, diagram, members[frame], "    ");
        if (has_anchors && members[frame].count > 0)
            write_anchors(out, frame, members[frame]);
        buffer_add_text(out, "  }\n");
    }
    write_nodes(out, diagram, members[diagram->frames.count], "  ");
    write_edges(out, diagram, !is_costly && (has_anchors || diagram->has_inline_labels));
    buffer_add_text(out, "}\n");
}
