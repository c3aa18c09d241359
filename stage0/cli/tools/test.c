/* test.c - `ciao test`. */
#include <unistd.h>

#include "stage0/cli/command.h"
#include "stage0/cli/notations.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/engine/process/workspace.h"
#include "stage0/front/source/source.h"
#include "stage0/tools/grading/difference.h"
#include "stage0/tools/grading/report.h"
#include "stage0/tools/grading/runner.h"

enum { DEFAULT_MAX_EVENTS = 10 * 1000 * 1000, DEFAULT_MAX_SECONDS = 60, SECONDS_A_DAY = 86400 };

static const Option test_options[] = {
    {"--depth", NULL, "N", "also run under stage1, at each depth up to N"},
    {"--native", NULL, NULL, "also build each program, and run that"},
    {"--checks", NULL, "FOLDER", "take scripts and expected files from there"},
    {"--max-events", NULL, "N", "fail a run that takes more events; default 10000000"},
    {"--max-seconds", NULL, "N", "fail a run that takes more processor time; default 60"},
    {"--update", NULL, NULL, "write the expected files from what stage0 prints"},
    {"--tap", NULL, NULL, "print TAP"},
    {"--junit", NULL, "FILE", "also write JUnit XML; - prints it in place of the results"},
    {0},
};

typedef struct {
    const CommandLine *line;
    Runner runner;
    LIST(TestEngine) engines; /* stage0 first */
} Grader;

static bool is_program(const char *path)
{
    return load_has_extension(path, notations_find(path)->extension) ||
           load_has_extension(path, ".cir");
}

static const char *describe_engine(Arena *arena, TestEngine engine)
{
    if (engine.kind != ENGINE_TOWER)
        return engine.kind == ENGINE_NATIVE ? "as a native program" : "after ciao lower";
    return engine.depth == 0 ? "on stage0" : arena_format(arena, "at depth %d", engine.depth);
}

/* Reads the file as it is into `bytes`, and decoded into `text`. */
static bool read_expected(Diagnostics *diagnostics, const char *path, Buffer *bytes, Buffer *text)
{
    if (!source_read_bytes(diagnostics, path, NOWHERE, MAX_TEST_FILE_BYTES, bytes))
        return false;
    Diagnostics unheard = {.arena = diagnostics->arena}; /* a raw output need not be a text */
    int file = source_add(&unheard, path, buffer_text(bytes), bytes->length);
    if (file != NONE)
        buffer_add(text, unheard.sources.items[file].text, unheard.sources.items[file].length);
    else
        buffer_add(text, bytes->bytes, bytes->length);
    return true;
}

/* An expected file is compared as its bytes are, and as the text that an editor may have saved. */
static bool matches_expected(Diagnostics *diagnostics, const char *path, const Buffer *output,
                             Buffer *difference)
{
    Buffer bytes = {0}, text = {0};
    bool is_read = read_expected(diagnostics, path, &bytes, &text);
    bool matches =
        is_read && (difference_is_none(&bytes, output) || difference_is_none(&text, output));
    if (is_read && !matches && difference != NULL)
        difference_describe(difference, &text, output);
    buffer_free(&bytes);
    buffer_free(&text);
    return matches;
}

/* Returns whether the file had to be written. */
static bool update_expected(Diagnostics *diagnostics, const char *path, const Buffer *output)
{
    if (access(path, F_OK) == 0 && matches_expected(diagnostics, path, output, NULL))
        return false;
    Buffer copy = {0};
    buffer_add(&copy, output->bytes, output->length);
    return output_write_all(diagnostics, path, &copy);
}

static void try_engine(const Grader *grader, Diagnostics *diagnostics, const RunPlan *plan,
                       const TestEngine *engine, TestResult *result)
{
    const char *expected = plan->test->expected;
    RunResult run = runner_run(&grader->runner, plan, *engine);
    if (run.has_result && engine == grader->engines.items && options_has(grader->line, "--update"))
        result->is_updated = update_expected(diagnostics, expected, &run.output);
    if (run.has_result && access(expected, F_OK) != 0) {
        result->failure =
            arena_format(diagnostics->arena, "there is no %s; --update writes it", expected);
    } else if (!run.has_result ||
               !matches_expected(diagnostics, expected, &run.output, &result->details)) {
        result->failure = describe_engine(diagnostics->arena, *engine);
        buffer_add(&result->details, run.messages.bytes, run.messages.length);
    }
    buffer_free(&run.output);
    buffer_free(&run.messages);
}

/* Returns false if it turns out to be no test, but a file that others use. */
static bool try_test(const Grader *grader, Diagnostics *diagnostics, const TestCase *test,
                     TestResult *result)
{
    if (test->program == NULL) {
        result->failure = "the folder has no program of this name";
        return true;
    }
    RunPlan plan;
    bool is_test = true;
    if (runner_plan(diagnostics, test, &plan)) {
        Diagnostics unheard = {.arena = diagnostics->arena}; /* the run will report the same */
        const Program *program = notations_load(&unheard, test->program, plan.arguments);
        is_test = program == NULL || program->objects.count > 0 || !test->may_be_library;
        if (program != NULL && program->raw) /* plain CIAO cannot say so */
            LIST_ADD(diagnostics->arena, plan.options, "--raw");
        LIST_FOR(const TestEngine, engine, grader->engines)
            if (is_test && result->failure == NULL)
                try_engine(grader, diagnostics, &plan, engine, result);
    }
    if (diagnostics->errors > 0) {
        result->failure = "its files are not in order";
        diagnostics_render(diagnostics, &result->details, false);
    }
    buffer_free(&plan.input);
    return is_test;
}

static void try_suite(const Grader *grader, const Suite *suite, TestReport *report, Output *output)
{
    Buffer unprinted = {0};
    Buffer *out = output != NULL ? &output->text : &unprinted;
    for (int i = 0; i < suite->tests.count && !console_interrupted(); i++) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        TestResult result = {.name = suite->tests.items[i].name};
        if (try_test(grader, &diagnostics, &suite->tests.items[i], &result) &&
            !console_interrupted())
            report_test(report, out, &result);
        if (output != NULL)
            output_flush(output);
        buffer_free(&result.details);
        arena_free(&arena);
    }
    if (!console_interrupted())
        report_totals(report, out);
    buffer_free(&unprinted);
}

static bool read_options(Grader *grader)
{
    const CommandLine *line = grader->line;
    Arena *arena = line->diagnostics->arena;
    int64_t depth = 0;
    grader->runner = (Runner){.ciao = line->executable,
                              .max_events = DEFAULT_MAX_EVENTS,
                              .max_seconds = DEFAULT_MAX_SECONDS};
    if (!options_number(line, "--depth", 0, MAX_DEPTH, &depth) ||
        !options_number(line, "--max-events", 0, INT64_MAX, &grader->runner.max_events) ||
        !options_number(line, "--max-seconds", 1, SECONDS_A_DAY, &grader->runner.max_seconds))
        return false;
    for (int each = 0; each <= depth; each++)
        LIST_ADD(arena, grader->engines, (TestEngine){ENGINE_TOWER, each});
    LIST_ADD(arena, grader->engines, (TestEngine){.kind = ENGINE_LOWERED});
    if (options_has(line, "--native"))
        LIST_ADD(arena, grader->engines, (TestEngine){.kind = ENGINE_NATIVE});
    if (line->words.count == 0)
        diagnostics_error(line->diagnostics, NOWHERE, "name the programs or folders to test");
    return line->words.count > 0;
}

static Status conclude(const CommandLine *line, const TestReport *report)
{
    if (console_interrupted())
        return STATUS_INTERRUPTED;
    if (report->passed + report->failed == 0) {
        diagnostics_error(line->diagnostics, NOWHERE, "there is no program to test");
        return STATUS_BAD_INPUT;
    }
    if (options_has(line, "--junit")) {
        Buffer text = {0};
        report_junit(report, &text);
        if (!output_write_all(line->diagnostics, options_text(line, "--junit"), &text))
            return STATUS_FAILED;
    }
    return report->failed == 0 ? STATUS_DONE : STATUS_FAILED;
}

static Status test(const CommandLine *line)
{
    Grader grader = {.line = line};
    Suite suite = {line->diagnostics, options_text(line, "--checks"), .is_program = is_program};
    Output output;
    if (!read_options(&grader))
        return STATUS_BAD_INPUT;
    LIST_FOR(const char *, path, line->words)
        if (!suite_add(&suite, *path))
            return STATUS_BAD_INPUT;
    if (!output_open(&output, line->diagnostics, NULL))
        return STATUS_FAILED;
    grader.runner.workspace = workspace_make(line->diagnostics);
    if (grader.runner.workspace == NULL) {
        output_abandon(&output);
        return STATUS_FAILED;
    }

    const char *junit = options_text(line, "--junit");
    TestReport report = {.is_tap = options_has(line, "--tap")};
    try_suite(&grader, &suite, &report, junit != NULL && strcmp(junit, "-") == 0 ? NULL : &output);
    workspace_remove(grader.runner.workspace);
    Status status = output_close(&output) ? conclude(line, &report) : STATUS_FAILED;
    buffer_free(&report.junit_cases);
    return status;
}

const Command test_command = {
    .name = "test",
    .usage = "FILE|FOLDER...",
    .summary = "run programs with their scripts, and compare with the expected output",
    .options = {test_options},
    .run = test,
};
