/* source.h - reads a text as people save it: UTF-8 or UTF-16, with any kind of line end. */
#ifndef CIAO_SOURCE_SOURCE_H
#define CIAO_SOURCE_SOURCE_H

#include <stdio.h>

#include "stage0/front/source/decoder.h"
#include "stage0/front/source/diagnostics.h"

/* Appends a file's bytes ("-" is standard input), or reports at `named_at` why it cannot. */
bool source_read_bytes(Diagnostics *diagnostics, const char *path, Position named_at,
                       size_t max_bytes, Buffer *out);

/* Decodes bytes into a new Source. Returns its index, or NONE after reporting why not. */
int source_add(Diagnostics *diagnostics, const char *path, const char *bytes, size_t length);

/* Adds a Source whose text is not at hand, and returns its index. */
int source_add_textless(Diagnostics *diagnostics, const char *path);

/* Reads a file of any length a line at a time. Its Source has no text. */
typedef struct {
    Diagnostics *diagnostics;
    FILE *stream;
    Decoder decoder;
    Buffer text; /* decoded, and given out up to `next` */
    size_t next;
    Position position; /* of the line last given out */
    bool failed;
} LineReader;

/* Returns false after reporting; otherwise the caller calls source_close_lines. */
bool source_open_lines(LineReader *reader, Diagnostics *diagnostics, const char *path);
/* The next line, without its end and valid until the next call. Returns NULL at the end of the
 * file, or after reporting an error and setting `failed`. */
const char *source_next_line(LineReader *reader);
void source_close_lines(LineReader *reader);

#endif
