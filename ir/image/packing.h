/* packing.h - the bytes of an image file: a header, packed values and a checksum. */
#ifndef CIAO_IMAGE_PACKING_H
#define CIAO_IMAGE_PACKING_H

#include "ir/values/value.h"

/* A file is appended in three parts. packing_end takes the offset that packing_begin returned. */
size_t packing_begin(Buffer *out, int version);
void packing_add(Buffer *out, Value value);
void packing_end(Buffer *out, size_t start);

/* The values of a file that are still to be read. */
typedef struct {
    const unsigned char *next, *end;
    unsigned long version;
} Packing;

/* Checks the header and the checksum. Returns NULL, or why the file is refused. */
const char *packing_open(Arena *arena, const char *bytes, size_t length, Packing *packing);
/* Returns false if the bytes that come next are no value. */
bool packing_next(Arena *arena, Packing *packing, Value *value);

#endif
