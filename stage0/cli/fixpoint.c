/* fixpoint.c - `ciao fixpoint`. */
#include "stage0/cli/fixpoint.h"

#include "stage0/engine/console/console.h"
#include "stage0/engine/console/inputs.h"
#include "stage0/engine/console/output.h"
#include "stage0/engine/fixpoint/describe.h"

static const Option keep_options[] = {
    {"--keep", NULL, "FOLDER", "on a failure, write both traces there"},
    {0},
};

static const Option random_options[] = {
    {"--random", NULL, "N", "check N random programs, in place of a FILE"},
    {"--seed", NULL, "S", "the seed of the first of them; default 1"},
    {"--small", NULL, NULL, "make them small, with finitely many states"},
    {"--write", NULL, "FOLDER", "write them and their scripts there, and check nothing"},
    {0},
};

static void add_command(Buffer *out, const CommandLine *line)
{
    bool has_dash = false, reads_input = strcmp(line->words.items[0], "-") == 0;
    for (int i = 0; i < line->words.count; i++)
        has_dash = has_dash || line->words.items[i][0] == '-';
    buffer_add_text(out, "ciao fixpoint");
    LIST_FOR(const GivenOption, given, line->options) {
        const Option *option = given->option;
        if (option_is(option, "--keep"))
            continue;
        describe_shell_word(out, option->letter != NULL ? option->letter : option->name);
        describe_shell_word(out, given->value);
        reads_input = reads_input || strcmp(given->value, "-") == 0;
    }
    buffer_add_text(out, has_dash ? " --" : "");
    for (int i = 0; i < line->words.count; i++)
        describe_shell_word(out, line->words.items[i]);
    buffer_add_text(out, reads_input ? "  # with the same standard input" : "");
}

static bool has_no_random_option(const CommandLine *line)
{
    for (const Option *option = random_options; option->name != NULL; option++) {
        if (options_has(line, option->name)) {
            diagnostics_error(line->diagnostics, NOWHERE, "%s goes with --random", option->name);
            return false;
        }
    }
    return true;
}

static bool read_subject(const CommandLine *line, FixpointJob *job)
{
    Inputs inputs;
    const Bytecode *code = command_bytecode(line);
    if (code == NULL || !inputs_read(&inputs, line, code->program))
        return false;
    console_report(line->diagnostics);
    job->subject = (Subject){code, inputs.script, inputs.max_events,
                             command_stage1(line, job->of_stage1), console_interrupted};
    return job->subject.stage1 != NULL &&
           protocol_can_run(job->subject.stage1, code, line->diagnostics);
}

static Status fixpoint(const CommandLine *line)
{
    if (options_has(line, "--random")) {
#ifdef CIAO_CORE
        diagnostics_error(line->diagnostics, NOWHERE,
                          "ciao-core has no --random; use the full ciao");
        return STATUS_BAD_INPUT;
#else
        return fixpoint_random(line);
#endif
    }
    Diagnostics of_stage1;
    FixpointJob job = {.line = line, .of_program = line->diagnostics, .of_stage1 = &of_stage1};
    if (!has_no_random_option(line) || !read_subject(line, &job))
        return STATUS_BAD_INPUT;

    console_catch_interrupts();
    FixpointResult result = fixpoint_check(&job.subject);
    Buffer text = {0};
    if (result.verdict == VERDICT_HOLDS) {
        describe_success(&text, &result);
        return output_write_all(line->diagnostics, NULL, &text) ? STATUS_DONE : STATUS_FAILED;
    }
    add_command(&text, line);
    Status status = fixpoint_report(&job, &result, buffer_text(&text));
    buffer_free(&text);
    return status;
}

const Command fixpoint_command = {
    .name = "fixpoint",
    .usage = "FILE [ARG...]",
    .summary = "check that a program, and stage1 itself, run the same at every depth",
    .options = {input_options, stage1_options, keep_options, random_options},
    .run = fixpoint,
};
