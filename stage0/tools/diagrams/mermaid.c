#include "stage0/tools/diagrams/mermaid.h"

#include "stage0/tools/diagrams/markup.h"

static const struct {
    const char *opening, *closing;
} shapes[] = {
    [SHAPE_STATE] = {"(", ")"},
    [SHAPE_FINAL] = {"(((", ")))"},
    [SHAPE_INITIAL] = {"((", ")):::initial"},
    [SHAPE_CHOICE] = {"{", "}"},
    [SHAPE_BOX] = {"[", "]"},
    [SHAPE_CIRCLE] = {"((", "))"},
    [SHAPE_TEXT] = {"[", "]:::names"},
};

size_t mermaid_length(const Buffer *text)
{
    size_t length = 0;
    for (size_t i = 0; i < text->length; i++) {
        unsigned char byte = (unsigned char)text->bytes[i];
        length += byte >= 0xf0 ? 2 : (byte & 0xc0) != 0x80;
    }
    return length;
}

/* Mermaid wants something between quotes. */
static void add_label(Buffer *out, const char *label)
{
    markup_quote(out, MARKUP_MERMAID_LABEL, label != NULL && label[0] != '\0' ? label : " ");
}

static void write_nodes(Buffer *out, const Diagram *diagram, IndexList members, const char *indent)
{
    LIST_FOR(const int, number, members) {
        const DiagramNode *node = &diagram->nodes.items[*number];
        buffer_format(out, "%sn%d%s", indent, *number, shapes[node->shape].opening);
        add_label(out, node->label);
        buffer_format(out, "%s\n", shapes[node->shape].closing);
    }
}

static void add_end(Buffer *out, const Diagram *diagram, int node, bool is_frame)
{
    if (is_frame)
        buffer_format(out, "f%d", diagram->nodes.items[node].frame);
    else
        buffer_format(out, "n%d", node);
}

/* Mermaid has a ball only at a line's end, and no socket. */
static const char *line_of(const DiagramEdge *edge)
{
    if (edge->tip == TIP_ARROW)
        return edge->is_dashed ? "-.->" : "-->";
    if (edge->tip == TIP_BALL || edge->tip == TIP_ASSEMBLY)
        return edge->is_dashed ? "-.-o" : "--o";
    return edge->is_dashed ? "-.-" : "---";
}

static void write_edge(Buffer *out, const Diagram *diagram, const DiagramEdge *edge)
{
    buffer_add_text(out, "  ");
    add_end(out, diagram, edge->from, edge->from_frame);
    buffer_format(out, " %s", line_of(edge));
    if (edge->label != NULL) {
        buffer_add_byte(out, '|');
        add_label(out, edge->label);
        buffer_add_byte(out, '|');
    }
    buffer_add_byte(out, ' ');
    add_end(out, diagram, edge->to, edge->to_frame);
    buffer_add_byte(out, '\n');
}

void mermaid_write_diagram(Buffer *out, const Diagram *diagram)
{
    buffer_format(out, "flowchart %s\n", diagram->is_sideways ? "LR" : "TB");
    const IndexList *members = diagram_members(diagram);
    for (int frame = 0; frame < diagram->frames.count; frame++) {
        buffer_format(out, "  subgraph f%d[", frame);
        add_label(out, diagram->frames.items[frame]);
        buffer_add_text(out, "]\n");
        write_nodes(out, diagram, members[frame], "    ");
        buffer_add_text(out, "  end\n");
    }
    write_nodes(out, diagram, members[diagram->frames.count], "  ");
    LIST_FOR(const DiagramEdge, edge, diagram->edges)
        write_edge(out, diagram, edge);
    buffer_add_text(out,
                    "  classDef initial fill:#1f2937\n  classDef names fill:none,stroke:none\n");
}

void mermaid_write_sequence(Buffer *out, const Sequence *sequence)
{
    static const char *const arrows[] = {
        [ROW_EVENT] = "-)", [ROW_DROPPED] = "-x", [ROW_ANSWER] = "-->>"};
    buffer_add_text(out, "sequenceDiagram\n");
    for (int i = 0; i < sequence->lifelines.count; i++) {
        buffer_format(out, "  participant n%d as ", i);
        markup_add(out, MARKUP_MERMAID_MESSAGE, sequence->lifelines.items[i]);
        buffer_add_byte(out, '\n');
    }
    LIST_FOR(const SequenceRow, row, sequence->rows) {
        if (row->kind == ROW_REMARK)
            buffer_format(out, "  Note over n0,n%d: ", sequence->lifelines.count - 1);
        else if (row->kind == ROW_STATE || row->kind == ROW_FAULT)
            buffer_format(out, "  Note over n%d: ", row->from);
        else
            buffer_format(out, "  n%d%sn%d: ", row->from, arrows[row->kind], row->to);
        markup_add(out, MARKUP_MERMAID_MESSAGE, row->label);
        buffer_add_byte(out, '\n');
    }
}
