/* graph_format.h - the formats in which `ciao graph` and `ciao verify --graph` write a diagram. */
#ifndef CIAO_TOOLS_GRAPH_FORMAT_H
#define CIAO_TOOLS_GRAPH_FORMAT_H

#include "stage0/cli/command.h"
#include "stage0/tools/diagrams/diagram.h"
#include "stage0/tools/diagrams/sequence.h"

typedef struct {
    const char *name;
    const char *extensions[2];
    bool is_mermaid, is_picture;
} GraphFormat;

/* The format of this name, or with this extension (dot and all), in either case; else NULL. */
const GraphFormat *graph_format_named(const char *name);
const GraphFormat *graph_format_with_extension(const char *extension);

/* `path` is as for output_open. */
Status graph_format_write_diagram(Diagnostics *diagnostics, const GraphFormat *format,
                                  const char *path, const Diagram *diagram);
Status graph_format_write_sequence(Diagnostics *diagnostics, const GraphFormat *format,
                                   const char *path, const Sequence *sequence);

#endif
