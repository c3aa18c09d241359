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
static Evidence gather(const Hearing *hearing, const Finding *finding, int depth, Buffer *kept)
{
    const CommandLine *line = hearing->line;
    const char *path = options_text(line, "--keep");
    char letter = describe_letter(finding);
    if (path != NULL)
        path = fixpoint_path_in(
            line, path, arena_format(line->diagnostics->arena, "%c%d.trace", letter, depth));
    Output output;
    if (path == NULL || !output_open(&output, line->diagnostics, path))
        return evidence_gather(&hearing->trial, finding, depth, (TraceCopy){0});

    Evidence evidence =
        evidence_gather(&hearing->trial, finding, depth, (TraceCopy){&output, write_line});
    if (console_interrupted()) {
        output_abandon(&output);
    } else if (output_close(&output)) {
        buffer_format(kept, "%c(P, %d) is kept in", letter, depth);
        describe_shell_word(kept, path);
        buffer_add_byte(kept, '\n');
    }
    return evidence;
}

static void show_source_lines(const Hearing *hearing, const Finding *finding,
                              const Evidence *shallower, const Evidence *deeper)
{
    Diagnostics *traced = finding->level == LEVEL_T ? hearing->of_program : hearing->of_stage1;
    diagnostics_error(traced, shallower->in_traced, "the fixpoint fails: depths %d and %d part%s",
                      shallower->depth, deeper->depth,
                      shallower->in_traced.file != NONE ? " here" : "");
    console_report(traced);
    if (deeper->in_stage1.file != NONE) {
        diagnostics_note(hearing->of_stage1, deeper->in_stage1, "the stage1 at level %d %s here",
                         deeper->depth,
                         finding->verdict == VERDICT_DIFFERS ? "wrote its record" : "was");
        console_report(hearing->of_stage1);
    }
}

static Status report_interruption(const Hearing *hearing, const Finding *finding)
{
    diagnostics_error(hearing->line->diagnostics, NOWHERE,
                      "interrupted with no verdict: depths %d and %d agree on %" PRId64
                      " records of the program",
                      finding->depth - 1, finding->depth, finding->records[LEVEL_T]);
    return STATUS_INTERRUPTED;
}

static Status report_failure(const Hearing *hearing, const Finding *finding, const char *command)
{
    Buffer text = {0}, kept = {0};
    Evidence shallower = gather(hearing, finding, finding->depth - 1, &kept);
    Evidence deeper = gather(hearing, finding, finding->depth, &kept);
    bool is_whole = !console_interrupted();
    if (is_whole) {
        describe_failure(&text, finding, &shallower, &deeper);
        buffer_format(&text, "%sto repeat: %s\n", buffer_text(&kept), command);
        output_write_all(hearing->line->diagnostics, NULL, &text);
        show_source_lines(hearing, finding, &shallower, &deeper);
    }
    evidence_free(&shallower);
    evidence_free(&deeper);
    buffer_free(&kept);
    return is_whole ? STATUS_FAILED : report_interruption(hearing, finding);
}

Status fixpoint_report(const Hearing *hearing, const Finding *finding, const char *command)
{
    if (finding->verdict == VERDICT_INTERRUPTED)
        return report_interruption(hearing, finding);
    if (finding->verdict != VERDICT_TOO_LARGE)
        return report_failure(hearing, finding, command);
    diagnostics_error(hearing->line->diagnostics, NOWHERE,
                      "no verdict: the program reaches a memory limit at depth %d or %d, after "
                      "%" PRId64 " records that agree",
                      finding->depth - 1, finding->depth, finding->records[LEVEL_T]);
    diagnostics_note(hearing->line->diagnostics, NOWHERE, "--max-events checks a shorter run");
    return STATUS_LIMIT;
}
