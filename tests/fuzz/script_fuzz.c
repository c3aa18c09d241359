/* A script for fuzz_subject's program. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_inputs(script_read_file, data, size);
    return 0;
}
