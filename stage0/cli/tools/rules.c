/* rules.c - `ciao rules`. */
#include <inttypes.h>

#include "ir/support/limits.h"
#include "stage0/cli/command.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/front/source/files.h"
#include "stage0/languages/mpl/rules/lookup.h"
#include "stage0/languages/mpl/rules/rules.h"

static const Option rules_options[] = {
    {"--state", NULL, NULL, "print the set cells at the end"},
    {"--trace", NULL, NULL, "print each step, and each rule that applies"},
    {"--max-steps", NULL, "N", "stop before step N + 1"},
    {"--stats", NULL, NULL, "count the steps, on standard error"},
    {0},
};

static bool proceed(void *context)
{
    Output *output = context;
    output_flush(output);
    return output->error == 0 && !console_interrupted();
}

static bool open_sources(const CommandLine *line, RulesRun *run)
{
    if (line->words.count != 2) {
        diagnostics_error(line->diagnostics, NOWHERE,
                          "expected a rule file and a program: ciao rules SPEC PROGRAM");
        return false;
    }
    run->spec = lookup_spec(line->diagnostics, line->words.items[0]);
    run->program = run->spec != NONE ? files_open(line->diagnostics, line->words.items[1]) : NONE;
    return run->program != NONE;
}

static Status rules(const CommandLine *line)
{
    Output output;
    RulesRun run = {.host = {&output.text, &output, proceed},
                    .max_steps = INT64_MAX,
                    .max_bytes = MAX_RUN_BYTES,
                    .traces = options_has(line, "--trace"),
                    .lists_state = options_has(line, "--state")};
    if (!options_number(line, "--max-steps", 0, INT64_MAX, &run.max_steps) ||
        !open_sources(line, &run) || !output_open(&output, line->diagnostics, NULL))
        return STATUS_BAD_INPUT;
    console_catch_interrupts();
    Status status = rules_run(&run, line->diagnostics);
    if (!output_close(&output))
        return STATUS_FAILED;
    if (status == STATUS_INTERRUPTED)
        diagnostics_error(line->diagnostics, NOWHERE, "interrupted after %" PRId64 " steps",
                          run.steps);
    console_report(line->diagnostics);
    if (options_has(line, "--stats") && status != STATUS_BAD_INPUT)
        console_print("%" PRId64 " steps\n", run.steps);
    return status;
}

const Command rules_command = {
    .name = "rules",
    .usage = "SPEC PROGRAM",
    .summary = "run a program by the rules of a .ctsl file, or of dsts or mpl1 to mpl7",
    .options = {rules_options},
    .run = rules,
};
