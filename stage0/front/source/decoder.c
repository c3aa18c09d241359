#include "stage0/front/source/decoder.h"

static bool starts_with_mark(const char *bytes, size_t length, const char *mark, size_t size)
{
    return length >= size && memcmp(bytes, mark, size) == 0;
}

/* In UTF-16 every other byte of a Latin letter is zero, and in UTF-32 three of four are. */
static const char *refuse_wide_encoding(const char *bytes, size_t length)
{
    size_t sample = length < 256 ? length : 256;
    size_t zeros[4] = {0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 4] += bytes[i] == '\0';
    size_t units = sample / 4;
    if (units > 0 && ((zeros[0] == 0 && zeros[2] == units && zeros[3] == units) ||
                      (zeros[0] == units && zeros[1] == units && zeros[3] == 0)))
        return "this file is in UTF-32; save it as UTF-8";
    size_t even = zeros[0] + zeros[2];
    size_t odd = zeros[1] + zeros[3];
    if ((even == 0 || odd == 0) && even + odd > 1 + sample / 32)
        return "this file seems to be UTF-16 without a byte-order mark; save it as UTF-8";
    return NULL;
}

/* Sets the encoding, and returns the size of its byte-order mark. */
static size_t detect_encoding(Decoder *decoder, const char *bytes, size_t length)
{
    decoder->encoding = ENCODING_UTF8;
    if (starts_with_mark(bytes, length, "\xef\xbb\xbf", 3))
        return 3;
    if (starts_with_mark(bytes, length, "\xff\xfe\0\0", 4)) /* UTF-32, to be refused */
        return 0;
    if (starts_with_mark(bytes, length, "\xff\xfe", 2))
        decoder->encoding = ENCODING_UTF16_LITTLE;
    if (starts_with_mark(bytes, length, "\xfe\xff", 2))
        decoder->encoding = ENCODING_UTF16_BIG;
    return decoder->encoding == ENCODING_UTF8 ? 0 : 2;
}

static void decode_byte(Decoder *decoder, unsigned byte, Buffer *out)
{
    if (byte != '\n' || !decoder->after_return)
        buffer_add_byte(out, (char)(byte == '\r' ? '\n' : byte));
    decoder->after_return = byte == '\r';
}

static void decode_code_point(Decoder *decoder, unsigned code, Buffer *out)
{
    static const unsigned first_byte[] = {0x00, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    decode_byte(decoder, first_byte[more] | code >> (6 * more), out);
    while (more-- > 0)
        decode_byte(decoder, 0x80 | (code >> (6 * more) & 0x3f), out);
}

/* Half a surrogate pair becomes bytes that are not UTF-8, which are harmless in a comment. */
static void decode_unit(Decoder *decoder, unsigned unit, Buffer *out)
{
    unsigned high = decoder->high_surrogate;
    decoder->high_surrogate = 0;
    if (high != 0 && (unit & 0xfc00) == 0xdc00) {
        decode_code_point(decoder, 0x10000 + ((high & 0x3ff) << 10 | (unit & 0x3ff)), out);
        return;
    }
    if (high != 0)
        decode_code_point(decoder, high, out);
    if ((unit & 0xfc00) == 0xd800)
        decoder->high_surrogate = unit;
    else
        decode_code_point(decoder, unit, out);
}

static const char *decode_utf16(Decoder *decoder, const unsigned char *bytes, size_t length,
                                Buffer *out)
{
    if (length % 2 != 0)
        return "this UTF-16 file ends in the middle of a character";
    size_t high = decoder->encoding == ENCODING_UTF16_LITTLE;
    for (size_t i = 0; i < length; i += 2)
        decode_unit(decoder, (unsigned)bytes[i + high] << 8 | bytes[i + 1 - high], out);
    return NULL;
}

const char *decoder_add(Decoder *decoder, const char *bytes, size_t length, Buffer *out)
{
    if (length == 0)
        return NULL;
    if (decoder->encoding == ENCODING_UNKNOWN) {
        size_t mark = detect_encoding(decoder, bytes, length);
        const char *refusal = mark == 0 ? refuse_wide_encoding(bytes, length) : NULL;
        if (refusal != NULL)
            return refusal;
        bytes += mark;
        length -= mark;
    }
    if (decoder->encoding != ENCODING_UTF8)
        return decode_utf16(decoder, (const unsigned char *)bytes, length, out);
    if (!decoder->after_return && memchr(bytes, '\r', length) == NULL)
        buffer_add(out, bytes, length);
    else
        for (size_t i = 0; i < length; i++)
            decode_byte(decoder, (unsigned char)bytes[i], out);
    return NULL;
}
