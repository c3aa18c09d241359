/* A trace for fuzz_subject's program. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_inputs(script_read_trace, data, size);
    return 0;
}
