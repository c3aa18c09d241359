/* text.h - converts between three ways to name a place in a text: a byte offset, the front end's
 * Position, which counts characters, and the protocol's EditorPoint, which counts UTF-16 units. */
#ifndef CIAO_LSP_TEXT_H
#define CIAO_LSP_TEXT_H

#include "ir/program/program.h"

/* The bytes from `start` up to but not including `end`. */
typedef struct {
    size_t start, end;
} Span;

/* Both count from 0. */
typedef struct {
    int line, character;
} EditorPoint;

typedef enum { IN_BYTES, IN_CHARACTERS, IN_UNITS, MEASURE_COUNT } Measure;

/* How far it is from the start of a text, in each measure. */
typedef struct {
    size_t in[MEASURE_COUNT];
} Distance;

typedef struct {
    const char *bytes; /* borrowed, and followed by a NUL */
    size_t length;
    LIST(size_t) line_starts;
    LIST(Distance) wide_ends; /* of each character beyond ASCII; between them, all measures agree */
    bool follows_mark;        /* the editor counts a byte-order mark that `bytes` lacks */
} Text;

/* A line ends with "\n", "\r\n" or "\r". */
Text text_new(Arena *arena, const char *bytes, size_t length);

/* A place past the end of its line, or of the text, stands for that end. */
size_t text_offset(const Text *text, EditorPoint point);
Span text_span(const Text *text, Position position);

EditorPoint text_point(const Text *text, size_t offset);
/* The line that holds the offset, without its line end. */
Span text_line(const Text *text, size_t offset);

#endif
