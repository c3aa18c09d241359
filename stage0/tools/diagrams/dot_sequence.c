/* Places are in points. Graphviz counts upwards, so a row's `y` is negative. */
#include "stage0/tools/diagrams/dot.h"

#include <stdlib.h>

#include "stage0/tools/diagrams/label.h"
#include "stage0/tools/diagrams/markup.h"
#include "stage0/tools/diagrams/palette.h"

enum {
    ROW_HEIGHT = 26,
    HEAD_HEIGHT = 18, /* from the middle of a lifeline's box to its foot */
    CHARACTER_WIDTH = 7,
    MARGIN = 36,
    TIP_LENGTH = 7,
    LOOP_WIDTH = 22,
    LABEL_RISE = 8,
    MAX_LABEL_BYTES = 1000,
};

static int text_width(const char *text)
{
    return label_width(text, strnlen(text, MAX_LABEL_BYTES)) * CHARACTER_WIDTH;
}

static void widen(int *gap, int least)
{
    if (*gap < least)
        *gap = least;
}

/* The `x` of each lifeline: far enough from the one before for the labels between them. */
static int *place_lifelines(const Sequence *sequence)
{
    int count = sequence->lifelines.count;
    int *x = memory_allocate((size_t)count + 1, sizeof(int));
    for (int i = 1; i < count; i++)
        x[i] = (text_width(sequence->lifelines.items[i - 1]) +
                text_width(sequence->lifelines.items[i])) /
                   2 +
               MARGIN;
    LIST_FOR(const SequenceRow, row, sequence->rows) {
        int left = row->from < row->to ? row->from : row->to;
        int span = row->from == row->to ? 1 : abs(row->to - row->from);
        for (int i = left + 1; i <= left + span && row->kind != ROW_REMARK; i++)
            widen(&x[i], (text_width(row->label) + MARGIN) / span);
    }
    for (int i = 1; i < count; i++)
        x[i] += x[i - 1];
    return x;
}

static void add_label(Buffer *out, const char *text)
{
    buffer_add_text(out, "label=\"");
    markup_add_bytes(out, MARKUP_DOT, text, strnlen(text, MAX_LABEL_BYTES));
    buffer_add_byte(out, '"');
}

/* A Bezier curve that is a straight line. */
static void add_line(Buffer *out, int from_x, int from_y, int to_x, int to_y)
{
    buffer_format(out, "%d,%d %d,%d %d,%d %d,%d", from_x, from_y, from_x, from_y, to_x, to_y, to_x,
                  to_y);
}

static void write_lifeline(Buffer *out, const char *title, int number, int x, int bottom)
{
    buffer_format(out, "  n%d [", number);
    add_label(out, title);
    buffer_format(out, ", pos=\"%d,0\", style=filled, height=0.5, fillcolor=%s];\n", x,
                  number == 0 ? FRAME_FILL : OBJECT_FILL);
    buffer_format(out, "  n%d -> n%d [dir=none, color=" FAINT ", pos=\"", number, number);
    add_line(out, x, -HEAD_HEIGHT, x, bottom);
    buffer_add_text(out, "\"];\n");
}

static void write_arrow(Buffer *out, const SequenceRow *row, const int *x, int y)
{
    int from = x[row->from];
    int to = x[row->to];
    buffer_format(out, "  n%d -> n%d [", row->from, row->to);
    add_label(out, row->label);
    if (from == to) {
        int top = y + LABEL_RISE;
        int foot = y - LABEL_RISE / 2;
        int far = from + LOOP_WIDTH + TIP_LENGTH;
        buffer_format(out, ", lp=\"%d,%d\", pos=\"e,%d,%d %d,%d %d,%d %d,%d %d,%d",
                      far + text_width(row->label) * 3 / 7, y + 2, to, foot, from, top, far, top,
                      far, foot, to + TIP_LENGTH, foot);
    } else {
        buffer_format(out, ", lp=\"%d,%d\", pos=\"e,%d,%d ", (from + to) / 2, y + LABEL_RISE, to,
                      y);
        add_line(out, from, y, to + (from < to ? -TIP_LENGTH : TIP_LENGTH), y);
    }
    buffer_format(out, "\"%s];\n",
                  row->kind == ROW_ANSWER    ? ", style=dashed, arrowhead=vee"
                  : row->kind == ROW_DROPPED ? ", arrowhead=tee, color=" FAULT_INK
                                               ", fontcolor=" FAULT_INK
                                             : "");
}

static void write_note(Buffer *out, const SequenceRow *row, int number, int x, int y)
{
    buffer_format(out, "  r%d [", number);
    add_label(out, row->label);
    buffer_format(
        out, ", pos=\"%d,%d\", fontsize=11, height=0.25, margin=\"0.1,0\"%s];\n", x, y + 4,
        row->kind == ROW_FAULT    ? ", fillcolor=white, color=" FAULT_INK ", fontcolor=" FAULT_INK
        : row->kind == ROW_REMARK ? ", style=filled, fillcolor=white, color=white"
                                    ", fontcolor=" INTERFACE_INK
                                  : "");
}

/* Whether a row may stand beside the one before it, as the states at the start do. */
static bool shares_line(const Sequence *sequence, int number)
{
    const SequenceRow *row = &sequence->rows.items[number];
    return number > 0 && row->kind == ROW_STATE && row[-1].kind == ROW_STATE &&
           row[-1].from < row->from;
}

void dot_write_sequence(Buffer *out, const Sequence *sequence)
{
    int *x = place_lifelines(sequence);
    int right = x[sequence->lifelines.count - 1];
    int y = -HEAD_HEIGHT;
    buffer_add_text(out, "digraph {\n  graph [layout=nop2, outputorder=edgesfirst, pad=0.2];\n");
    buffer_add_text(out, DOT_DEFAULTS);

    Buffer rows = {0};
    for (int i = 0; i < sequence->rows.count; i++) {
        const SequenceRow *row = &sequence->rows.items[i];
        y -= shares_line(sequence, i) ? 0 : ROW_HEIGHT;
        if (row->kind == ROW_REMARK) {
            buffer_add_text(&rows,
                            "  n0 -> n0 [dir=none, style=dotted, color=" INTERFACE_INK ", pos=\"");
            add_line(&rows, 0, y + 4, right, y + 4);
            buffer_add_text(&rows, "\"];\n");
        }
        if (row->kind == ROW_STATE || row->kind == ROW_FAULT || row->kind == ROW_REMARK)
            write_note(&rows, row, i, x[row->from], y);
        else
            write_arrow(&rows, row, x, y);
    }
    for (int i = 0; i < sequence->lifelines.count; i++)
        write_lifeline(out, sequence->lifelines.items[i], i, x[i], y - ROW_HEIGHT);
    buffer_add(out, rows.bytes, rows.length);
    buffer_add_text(out, "}\n");
    buffer_free(&rows);
    free(x);
}
