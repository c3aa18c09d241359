/* graph_format.h - the formats in which `ciao graph` and `ciao verify --graph` write a diagram. */
#ifndef CIAO_TOOLS_GRAPH_FORMAT_H
#define CIAO_TOOLS_GRAPH_FORMAT_H

#include "stage0/cli/command.h"

typedef struct {
    const char *name;
    const char *extensions[2];
    bool is_mermaid, is_picture;
} GraphFormat;

/* The format of this name, or with this extension (dot and all), in either case; else NULL. */
const GraphFormat *graph_format_named(const char *name);
const GraphFormat *graph_format_with_extension(const char *extension);

/* Writes and frees `text`, which is DOT if the format is a picture. `path` is as for output_open.
 */
Status graph_format_write(Diagnostics *diagnostics, const GraphFormat *format, const char *path,
                          Buffer *text);

#endif
