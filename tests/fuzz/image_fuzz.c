/* An image. It is read as it is, and again with its checksum put right, so that damage gets as far
 * as the validator. */
#include "ir/image/image.h"
#include "ir/image/packing.h"
#include "tests/fuzz/fuzz.h"

enum { CHECKSUM_BYTES = 4 };

static void read_image(const char *bytes, size_t length)
{
    Arena arena = {0};
    const char *why = NULL;
    const Program *program = image_read(&arena, bytes, length, &why);
    fuzz_require(program != NULL || why != NULL, "refused without a reason");
    if (program != NULL)
        fuzz_run(&arena, program);
    arena_free(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_image((const char *)data, size);
    if (size > CHECKSUM_BYTES) {
        Buffer mended = {0};
        buffer_add(&mended, (const char *)data, size - CHECKSUM_BYTES);
        packing_end(&mended, 0);
        read_image(mended.bytes, mended.length);
        buffer_free(&mended);
    }
    return 0;
}
