/* packing.h - the bytes of an image file: a header, packed values and a checksum. */
#ifndef CIAO_IR_PACKING_H
#define CIAO_IR_PACKING_H

#include "ir/value.h"

/* Appends a whole file that holds `values`. */
void packing_write(ValueList values, Buffer *out);

/* The values of a file that are still to be read. */
typedef struct {
    const unsigned char *next, *end;
} Packing;

/* Checks the header and the checksum. Returns NULL, or why the file is refused. */
const char *packing_open(Arena *arena, const char *bytes, size_t length, Packing *packing);
/* Returns false if the bytes that come next are no value. */
bool packing_next(Arena *arena, Packing *packing, Value *value);

#endif
