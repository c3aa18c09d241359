/* fixpoint_report.c - how `ciao fixpoint` tells of a failure. */
#include <inttypes.h>
#include <sys/stat.h>

#include "stage0/cli/fixpoint.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/engine/fixpoint/describe.h"

const char *fixpoint_path_in(const CommandLine *line, const char *folder, const char *name)
{
    char *path = arena_format(line->diagnostics->arena, "%s/%s", *folder ? folder : ".", name);
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777); /* if this fails, opening the file will say why */
        *slash = '/';
    }
    return path;
}

static void write_line(void *context, const char *line, size_t length)
{
    Output *output = context;
    buffer_add(&output->text, line, length);
    output_drain(output);
}

/* Appends to `kept` a line that says where the trace went, if it was kept. */
static DifferenceSide gather(const FixpointJob *job, const FixpointResult *result, int depth,
                             Buffer *kept)
{
    const CommandLine *line = job->line;
    const char *path = options_text(line, "--keep");
    char letter = describe_letter(result);
    if (path != NULL)
        path = fixpoint_path_in(
            line, path, arena_format(line->diagnostics->arena, "%c%d.trace", letter, depth));
    Output output;
    if (path == NULL || !output_open(&output, line->diagnostics, path))
        return difference_gather(&job->subject, result, depth, (TraceCopy){0});

    DifferenceSide side =
        difference_gather(&job->subject, result, depth, (TraceCopy){&output, write_line});
    if (console_interrupted()) {
        output_abandon(&output);
    } else if (output_close(&output)) {
        buffer_format(kept, "%c(P, %d) is kept in", letter, depth);
        describe_shell_word(kept, path);
        buffer_add_byte(kept, '\n');
    }
    return side;
}

static void show_source_lines(const FixpointJob *job, const FixpointResult *result,
                              const DifferenceSide *shallower, const DifferenceSide *deeper)
{
    Diagnostics *traced = result->level == LEVEL_T ? job->of_program : job->of_stage1;
    diagnostics_error(traced, shallower->in_traced, "the fixpoint fails: depths %d and %d part%s",
                      shallower->depth, deeper->depth,
                      shallower->in_traced.file != NONE ? " here" : "");
    console_report(traced);
    if (deeper->in_stage1.file != NONE) {
        diagnostics_note(job->of_stage1, deeper->in_stage1, "the stage1 at level %d %s here",
                         deeper->depth,
                         result->verdict == VERDICT_DIFFERS ? "wrote its record" : "was");
        console_report(job->of_stage1);
    }
}

static Status report_interruption(const FixpointJob *job, const FixpointResult *result)
{
    diagnostics_error(job->line->diagnostics, NOWHERE,
                      "interrupted with no verdict: depths %d and %d agree on %" PRId64
                      " records of the program",
                      result->depth - 1, result->depth, result->records[LEVEL_T]);
    return STATUS_INTERRUPTED;
}

static Status report_failure(const FixpointJob *job, const FixpointResult *result,
                             const char *command)
{
    Buffer text = {0}, kept = {0};
    DifferenceSide shallower = gather(job, result, result->depth - 1, &kept);
    DifferenceSide deeper = gather(job, result, result->depth, &kept);
    bool is_whole = !console_interrupted();
    if (is_whole) {
        describe_failure(&text, result, &shallower, &deeper);
        buffer_format(&text, "%sto repeat: %s\n", buffer_text(&kept), command);
        output_write_all(job->line->diagnostics, NULL, &text);
        show_source_lines(job, result, &shallower, &deeper);
    }
    difference_free(&shallower);
    difference_free(&deeper);
    buffer_free(&kept);
    return is_whole ? STATUS_FAILED : report_interruption(job, result);
}

Status fixpoint_report(const FixpointJob *job, const FixpointResult *result, const char *command)
{
    if (result->verdict == VERDICT_INTERRUPTED)
        return report_interruption(job, result);
    if (result->verdict != VERDICT_TOO_LARGE)
        return report_failure(job, result, command);
    diagnostics_error(job->line->diagnostics, NOWHERE,
                      "no verdict: the program reaches a memory limit at depth %d or %d, after "
                      "%" PRId64 " records that agree",
                      result->depth - 1, result->depth, result->records[LEVEL_T]);
    diagnostics_note(job->line->diagnostics, NOWHERE, "--max-events checks a shorter run");
    return STATUS_LIMIT;
}
