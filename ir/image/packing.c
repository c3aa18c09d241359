#include "ir/image/packing.h"

#include <math.h>

#include "ir/image/image.h"
#include "ir/support/limits.h"

/* As in PNG: the first byte starts no text, and the last four show a change of line ends. */
static const char image_magic[] = "\211CIR\r\n\032\n";

enum {
    MAGIC_BYTES = sizeof image_magic - 1,
    SIGNATURE_BYTES = 4, /* of the magic, those that survive a change of line ends */
    WORD_BYTES = 4,      /* of the version, and of the checksum */
    REAL_BYTES = 8,
};

/* CRC-32, as in gzip. */
static uint32_t image_checksum(const char *bytes, size_t length)
{
    uint32_t table[256];
    for (uint32_t byte = 0; byte < 256; byte++) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; bit++)
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0xedb88320U : 0);
    }
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < length; i++)
        sum = sum >> 8 ^ table[(sum ^ (unsigned char)bytes[i]) & 0xff];
    return ~sum;
}

static void pack_fixed(Buffer *out, uint64_t number, int size)
{
    for (int i = 0; i < size; i++)
        buffer_add_byte(out, (char)(number >> (8 * i) & 0xff));
}

static uint64_t unpack_fixed(const unsigned char *bytes, int size)
{
    uint64_t number = 0;
    for (int i = 0; i < size; i++)
        number |= (uint64_t)bytes[i] << (8 * i);
    return number;
}

/* Seven bits a byte, the lowest first; the top bit says that more follow. */
static void pack_varying(Buffer *out, uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        buffer_add_byte(out, (char)(0x80 | (number & 0x7f)));
    buffer_add_byte(out, (char)number);
}

static bool unpack_varying(Packing *packing, uint64_t *number)
{
    *number = 0;
    for (int shift = 0; shift < 64 && packing->next < packing->end; shift += 7) {
        unsigned char byte = *packing->next++;
        *number |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return shift < 63 || byte == 1;
    }
    return false;
}

void packing_add(Buffer *out, Value value)
{
    buffer_add_byte(out, (char)value.type);
    uint64_t bits = (uint64_t)value.integer;
    switch (value.type) {
    case TYPE_INTEGER: /* 0, -1, 1, -2 become 0, 1, 2, 3 */
        pack_varying(out, value.integer < 0 ? ~(bits << 1) : bits << 1);
        break;
    case TYPE_REAL: /* processors differ in the nan that they make */
        pack_fixed(out, isnan(value.real) ? 0x7ff8000000000000U : bits, REAL_BYTES);
        break;
    case TYPE_BOOLEAN:
        pack_varying(out, bits);
        break;
    case TYPE_STRING:
        pack_varying(out, value.string->length);
        buffer_add(out, value.string->bytes, value.string->length);
        break;
    default:
        break;
    }
}

bool packing_next(Arena *arena, Packing *packing, Value *value)
{
    if (packing->next == packing->end)
        return false;
    uint64_t number = 0;
    switch (*packing->next++) {
    case TYPE_UNSET:
        *value = value_unset();
        return true;
    case TYPE_INTEGER:
        if (!unpack_varying(packing, &number))
            return false;
        *value = value_integer(number & 1 ? ~(int64_t)(number >> 1) : (int64_t)(number >> 1));
        return true;
    case TYPE_REAL:
        if (packing->end - packing->next < REAL_BYTES)
            return false;
        *value = (Value){TYPE_REAL, .integer = (int64_t)unpack_fixed(packing->next, REAL_BYTES)};
        packing->next += REAL_BYTES;
        return true;
    case TYPE_BOOLEAN:
        if (!unpack_varying(packing, &number) || number > 1)
            return false;
        *value = value_boolean(number == 1);
        return true;
    case TYPE_STRING:
        if (!unpack_varying(packing, &number) || number > MAX_STRING_BYTES ||
            number > (uint64_t)(packing->end - packing->next))
            return false;
        *value = value_string(string_new(arena, (const char *)packing->next, number));
        packing->next += number;
        return true;
    default:
        return false;
    }
}

size_t packing_begin(Buffer *out, int version)
{
    size_t start = out->length;
    buffer_add(out, image_magic, MAGIC_BYTES);
    pack_fixed(out, (uint64_t)version, WORD_BYTES);
    return start;
}

void packing_end(Buffer *out, size_t start)
{
    pack_fixed(out, image_checksum(out->bytes + start, out->length - start), WORD_BYTES);
}

bool image_recognise(const char *bytes, size_t length)
{
    return length >= SIGNATURE_BYTES && memcmp(bytes, image_magic, SIGNATURE_BYTES) == 0;
}

const char *packing_open(Arena *arena, const char *bytes, size_t length, Packing *packing)
{
    if (!image_recognise(bytes, length))
        return "this is not a CIAO image";
    if (length < MAGIC_BYTES + 2 * WORD_BYTES)
        return "the image is damaged: it is cut off";
    if (memcmp(bytes, image_magic, MAGIC_BYTES) != 0)
        return "the image is damaged: its header has changed; was it copied as text?";
    const unsigned char *start = (const unsigned char *)bytes;
    unsigned long version = (unsigned long)unpack_fixed(start + MAGIC_BYTES, WORD_BYTES);
    *packing = (Packing){start + MAGIC_BYTES + WORD_BYTES, start + length - WORD_BYTES, version};
    if (unpack_fixed(packing->end, WORD_BYTES) != image_checksum(bytes, length - WORD_BYTES))
        return "the image is damaged or cut off: its checksum is wrong";
    if (version > IMAGE_VERSION)
        return arena_format(arena,
                            "the image has format version %lu, and this ciao reads up to version "
                            "%d; use a newer one, or compile the source again",
                            version, IMAGE_VERSION);
    return version == 0 ? "the image is damaged: there is no format version 0" : NULL;
}
