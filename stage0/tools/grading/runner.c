#include "stage0/tools/grading/runner.h"

#include <inttypes.h>

#include "stage0/engine/process/process.h"
#include "stage0/engine/runtime/outcome.h"
#include "stage0/front/source/source.h"

/* Planning. */

/* What follows the first heading in the script, or NULL. scripts/fixpoint reads the second too. */
static const char *find_heading(const char *text)
{
    static const char *const headings[] = {"# test:", "# fixpoint:"};
    for (int i = 0; i < COUNT_OF(headings); i++)
        for (const char *at = text; (at = strstr(at, headings[i])) != NULL; at++)
            if (at == text || at[-1] == '\n')
                return at + strlen(headings[i]);
    return NULL;
}

static Arguments split_words(Arena *arena, const char *line)
{
    Arguments words = {0};
    for (size_t length; (length = strcspn(line += strspn(line, " \t"), " \t\n")) > 0;
         line += length)
        LIST_ADD(arena, words, arena_text(arena, line, length));
    return words;
}

static bool read_heading(Diagnostics *diagnostics, int file, RunPlan *plan)
{
    const char *heading = find_heading(diagnostics->sources.items[file].text);
    Arguments words = split_words(diagnostics->arena, heading != NULL ? heading : "");
    for (int i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (strncmp(word, "--", 2) != 0) {
            LIST_ADD(diagnostics->arena, plan->arguments, word);
        } else if (strcmp(word, "--max-events") == 0 && i + 1 < words.count) {
            LIST_ADD(diagnostics->arena, plan->options, word);
            LIST_ADD(diagnostics->arena, plan->options, words.items[++i]);
            plan->has_own_budget = true;
        } else if (strcmp(word, "--trace") == 0 || strcmp(word, "--raw") == 0 ||
                   strcmp(word, "--strict") == 0) {
            LIST_ADD(diagnostics->arena, plan->options, word);
        } else {
            diagnostics_error(diagnostics, (Position){.file = file},
                              "'# test:' takes the program's arguments, --trace, --raw, --strict "
                              "and --max-events N, but not '%s'",
                              word);
            return false;
        }
    }
    return true;
}

bool runner_plan(Diagnostics *diagnostics, const TestCase *test, RunPlan *plan)
{
    *plan = (RunPlan){.test = test};
    if (test->input != NULL &&
        !source_read_bytes(diagnostics, test->input, NOWHERE, MAX_TEST_FILE_BYTES, &plan->input))
        return false;
    if (test->script == NULL)
        return true;
    Buffer bytes = {0};
    int file = source_read_bytes(diagnostics, test->script, NOWHERE, MAX_TEST_FILE_BYTES, &bytes)
                   ? source_add(diagnostics, test->script, buffer_text(&bytes), bytes.length)
                   : NONE;
    buffer_free(&bytes);
    return file != NONE && read_heading(diagnostics, file, plan);
}

/* Running. */

typedef struct {
    const Runner *runner;
    const RunPlan *plan;
    Arena arena;
    Arguments words; /* of the next command */
    RunResult result;
} Attempt;

#define ADD_WORDS(attempt, ...) add_words(attempt, (const char *const[]){__VA_ARGS__, NULL})

static void add_words(Attempt *attempt, const char *const *words)
{
    for (; *words != NULL; words++)
        LIST_ADD(&attempt->arena, attempt->words, *words);
}

static void add_program(Attempt *attempt)
{
    ADD_WORDS(attempt, "--", attempt->plan->test->program);
    LIST_FOR(const char *, argument, attempt->plan->arguments)
        ADD_WORDS(attempt, *argument);
}

/* The last --max-events counts, so the script's own replaces the budget. */
static void add_run_options(Attempt *attempt)
{
    const RunPlan *plan = attempt->plan;
    ADD_WORDS(attempt, "--max-events",
              arena_format(&attempt->arena, "%" PRId64, attempt->runner->max_events));
    LIST_FOR(const char *, option, plan->options)
        ADD_WORDS(attempt, *option);
    if (plan->test->script != NULL)
        ADD_WORDS(attempt, "--script", plan->test->script);
}

/* Returns the command's exit status, or NONE after saying why it has none. */
static int execute(Attempt *attempt)
{
    Buffer *messages = &attempt->result.messages;
    messages->length = 0;
    LIST_ADD(&attempt->arena, attempt->words, NULL);
    ProcessResult result =
        process_run(&(Process){.words = attempt->words.items,
                               .input = &attempt->plan->input,
                               .output = &attempt->result.output,
                               .errors = messages,
                               .processor_seconds = (int)attempt->runner->max_seconds,
                               .max_file_bytes = MAX_TEST_FILE_BYTES});
    const char *command = attempt->words.items[0];
    attempt->words.count = 0;
    if (attempt->result.output.length >= MAX_TEST_FILE_BYTES)
        buffer_format(messages, "the output passes the limit of %d MiB\n",
                      MAX_TEST_FILE_BYTES >> 20);
    else if (result.ending == PROCESS_EXITED)
        return result.code;
    else if (result.ending == PROCESS_TOO_SLOW)
        buffer_format(messages, "no end in %" PRId64 " s; --max-seconds gives it longer\n",
                      attempt->runner->max_seconds);
    else if (result.ending == PROCESS_NOT_RUN)
        buffer_format(messages, "cannot run '%s': %s\n", command, strerror(result.code));
    else
        buffer_format(messages, "ended by signal %d\n", result.code);
    return NONE;
}

/* Runs `ciao lower` or `ciao build`. Returns the path of what that wrote, or NULL. */
static const char *translate(Attempt *attempt, const char *command, const char *name)
{
    const char *path = arena_format(&attempt->arena, "%s/%s", attempt->runner->workspace, name);
    ADD_WORDS(attempt, attempt->runner->ciao, command, "--output", path);
    add_program(attempt);
    return execute(attempt) == STATUS_DONE ? path : NULL;
}

static int run_on(Attempt *attempt, TestEngine engine)
{
    const char *ciao = attempt->runner->ciao;
    if (engine.kind == ENGINE_TOWER) {
        ADD_WORDS(attempt, ciao, "run", "--depth",
                  arena_format(&attempt->arena, "%d", engine.depth));
        add_run_options(attempt);
        add_program(attempt);
        return execute(attempt);
    }
    bool is_native = engine.kind == ENGINE_NATIVE;
    const char *path = is_native ? translate(attempt, "build", "built")
                                 : translate(attempt, "lower", "lowered.ciao");
    if (path == NULL)
        return NONE;
    if (!is_native)
        ADD_WORDS(attempt, ciao, "run");
    ADD_WORDS(attempt, path);
    add_run_options(attempt);
    return execute(attempt);
}

static bool was_stopped(RunResult *result, const Runner *runner)
{
    Buffer words = {0};
    buffer_format(&words, "stopped after %" PRId64 " event", runner->max_events);
    bool is_stopped = strstr(buffer_text(&result->messages), buffer_text(&words)) != NULL;
    buffer_free(&words);
    return is_stopped;
}

RunResult runner_run(const Runner *runner, const RunPlan *plan, TestEngine engine)
{
    Attempt attempt = {.runner = runner, .plan = plan};
    int status = run_on(&attempt, engine);
    arena_free(&attempt.arena);

    RunResult result = attempt.result;
    bool is_over_budget =
        status == STATUS_LIMIT && !plan->has_own_budget && was_stopped(&result, runner);
    result.has_result = status != NONE && status != STATUS_BAD_INPUT && !is_over_budget;
    if (result.has_result && status != STATUS_DONE) {
        bool is_mid_line =
            result.output.length > 0 && result.output.bytes[result.output.length - 1] != '\n';
        buffer_format(&result.output, "%sexit status %d\n", is_mid_line ? "\n" : "", status);
    }
    return result;
}
