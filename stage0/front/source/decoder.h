/* decoder.h - turns saved bytes into the text of a Source, a block at a time, so that a file need
 * not fit in memory. */
#ifndef CIAO_SOURCE_DECODER_H
#define CIAO_SOURCE_DECODER_H

#include <stdbool.h>

#include "ir/support/buffer.h"

typedef enum {
    ENCODING_UNKNOWN, /* before the first block */
    ENCODING_UTF8,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
} TextEncoding;

/* `Decoder decoder = {0}` stands at the start of a file. */
typedef struct {
    TextEncoding encoding;
    bool after_return;       /* a "\n" now would be the rest of a "\r\n" */
    unsigned high_surrogate; /* the first half of a UTF-16 pair, or 0 */
} Decoder;

/* Appends the text of a block. Each block but the last has an even length, and the first is long
 * enough to show the encoding. Returns NULL, or why this is no text that can be read. */
const char *decoder_add(Decoder *decoder, const char *bytes, size_t length, Buffer *out);

#endif
