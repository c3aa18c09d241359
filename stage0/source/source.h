/* source.h - reads a text as people save it: UTF-8 or UTF-16, with any kind of line end. */
#ifndef CIAO_SOURCE_SOURCE_H
#define CIAO_SOURCE_SOURCE_H

#include "stage0/source/diagnostics.h"

/* Appends a file's bytes ("-" is standard input), or reports at `named_at` why it cannot. */
bool source_read_bytes(Diagnostics *diagnostics, const char *path, Position named_at,
                       size_t max_bytes, Buffer *out);

/* Decodes bytes into a new Source. Returns its index, or NONE after reporting why not. */
int source_add(Diagnostics *diagnostics, const char *path, const char *bytes, size_t length);

#endif
