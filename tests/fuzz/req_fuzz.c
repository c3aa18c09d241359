/* Requirements for the lift: read, searched for a while, and every failure explained. */
#include "stage0/cli/notations.h"
#include "stage0/front/source/source.h"
#include "stage0/tools/verify/explain.h"
#include "tests/fuzz/fuzz.h"

static void search_briefly(Diagnostics *diagnostics, const Requirements *requirements)
{
    SearchOptions options = {.max_states = 60, .max_bytes = (size_t)4 * 1024 * 1024};
    Search *search = search_run(diagnostics->arena, requirements, options);
    Buffer run = {0};
    for (int i = 0; i < requirements->list.count; i++) {
        if (!explain_has_counterexample(search, i))
            continue;
        Counterexample counterexample = counterexample_build(search, i);
        explain_counterexample(search, i, &counterexample, diagnostics);
        explain_run(i, &counterexample, diagnostics, &run);
    }
    explain_search(search, diagnostics);
    buffer_free(&run);
    search_free(search);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const Program *program =
        notations_load(&diagnostics, "ciao-src/examples/lift.ciao", (Arguments){0});
    fuzz_require(program != NULL, "run this from the project's root");
    const Bytecode *code = load_bytecode(&diagnostics, program);
    int file = source_add(&diagnostics, "fuzz.req", (const char *)data, size);
    const Requirements *requirements =
        file != NONE ? requirements_read(&diagnostics, file, code) : NULL;
    fuzz_require((requirements != NULL) == (diagnostics.errors == 0), "errors and result disagree");
    if (requirements != NULL)
        search_briefly(&diagnostics, requirements);
    fuzz_finish(&diagnostics);
    return 0;
}
