/* palette.h - the look that all DOT output shares. */
#ifndef CIAO_DIAGRAMS_PALETTE_H
#define CIAO_DIAGRAMS_PALETTE_H

#define FONT "\"Arial,sans-serif\""
#define INK "\"#1f2937\""
#define LINE "\"#526077\""
#define FAINT "\"#b4bdcc\""
#define FRAME_FILL "\"#f8fafc\""
#define LABEL_FILL "\"#eceff4\""
#define STATE_FILL "\"#e3edff\""
#define OBJECT_FILL "\"#fff3d6\""
#define INTERFACE_INK "\"#9a4a06\""
#define FAULT_INK "\"#c0262d\""

#define DOT_DEFAULTS                                                                        \
    "  node [fontname=" FONT ", fontsize=13, fontcolor=" INK ", color=" LINE ",\n"          \
    "        shape=box, style=\"rounded,filled\", fillcolor=" STATE_FILL ", height=0.4];\n" \
    "  edge [fontname=" FONT ", fontsize=12, fontcolor=" INK ", color=" LINE ", arrowsize=0.7];\n"

#endif
