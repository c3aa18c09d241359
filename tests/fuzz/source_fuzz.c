/* A source in the notation whose extension FUZZ_EXTENSION holds; CIAO without it. */
#include <stdlib.h>

#include "stage0/cli/notations.h"
#include "stage0/front/source/files.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const char *extension = getenv("FUZZ_EXTENSION");
    /* Under a built-in path, a relative `use` finds stage1's files. */
    const char *path = arena_format(&arena, BUILTIN_PREFIX "stage1/fuzz.%s",
                                    extension != NULL ? extension : "ciao");
    int file = source_add(&diagnostics, path, (const char *)data, size);
    const Program *program =
        file == NONE ? NULL
                     : notations_find(path)->notation->read(&diagnostics, file, (Arguments){0});
    fuzz_require((program == NULL) == (diagnostics.errors > 0), "errors and result disagree");
    if (program != NULL)
        fuzz_program(&arena, program);
    fuzz_finish(&diagnostics);
    return 0;
}
