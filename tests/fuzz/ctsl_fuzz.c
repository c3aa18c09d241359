/* A rule file, and after a line "%%" a program to run by it. With no such line, the text is tried
 * both as a rule file and as a program with no rules. */
#include "stage0/front/source/files.h"
#include "stage0/languages/mpl/rules/rules.h"
#include "tests/fuzz/fuzz.h"

typedef struct {
    Buffer out;
    int polls;
} Watch;

/* Also ends a match that would take too long. */
static bool proceed(void *context)
{
    enum { MAX_POLLS = 2 };
    Watch *watch = context;
    watch->out.length = 0;
    return ++watch->polls <= MAX_POLLS;
}

static void run_texts(const char *spec, size_t spec_length, const char *program, size_t length)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    Watch watch = {0};
    /* Under a built-in path, `use` finds only built-in files. So little memory makes the run
     * collect every few steps. */
    RulesRun run = {.spec = source_add(&diagnostics, BUILTIN_PREFIX "fuzz.ctsl", spec, spec_length),
                    .program = source_add(&diagnostics, "fuzz.prog", program, length),
                    .host = {&watch.out, &watch, proceed},
                    .max_steps = 5000,
                    .max_bytes = (size_t)1024 * 1024,
                    .traces = length % 4 == 0,
                    .lists_state = true};
    if (run.spec != NONE && run.program != NONE) {
        Status status = rules_run(&run, &diagnostics);
        fuzz_require(status == STATUS_INTERRUPTED ||
                         (status == STATUS_DONE) == (diagnostics.errors == 0),
                     "errors and status disagree");
    }
    buffer_free(&watch.out);
    fuzz_finish(&diagnostics);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char divider[] = "\n%%\n";
    const size_t width = sizeof divider - 1;
    const char *text = (const char *)data;
    for (size_t i = 0; i + width <= size; i++) {
        if (memcmp(text + i, divider, width) == 0) {
            run_texts(text, i, text + i + width, size - i - width);
            return 0;
        }
    }
    run_texts(text, size, "", 0);
    run_texts("", 0, text, size);
    return 0;
}
