/* view.c - `ciao view`. */
#include "stage0/cli/command.h"
#include "stage0/cli/notations.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/session.h"
#include "stage0/tools/view/page.h"

static const Option view_options[] = {
    {"--max-steps", NULL, "N", "cut the run short when any level has made N steps"},
    {0},
};

static Panel make_panel(const CommandLine *line)
{
    Panel panel = {0};
    const KnownNotation *notation = notations_find(line->words.items[0]);
    Diagnostics repeated = *line->diagnostics; /* what is added to a copy is lost */
    if (notation->panel != NULL && repeated.sources.items[0].text != NULL)
        notation->panel(&repeated, 0, &panel);
    return panel;
}

static ViewSubject make_subject(const Bytecode *code, const Diagnostics *read_by)
{
    return (ViewSubject){code->program, read_by, drawings_make(read_by->arena, code->program)};
}

static void make_page(Buffer *out, const CommandLine *line, const Diagnostics *stage1_read_by,
                      const Recording *recording, const Outcome *outcome)
{
    const Tower *tower = recording->tower;
    Page page = {.program = make_subject(tower->code, line->diagnostics),
                 .recording = recording,
                 .outcome = outcome,
                 .panel = make_panel(line)};
    if (tower->depth > 0)
        page.stage1 = make_subject(tower->stage1->code, stage1_read_by);
    page_write(out, &page);
    buffer_free(&page.panel.html);

    const char *trouble = page.program.drawings.trouble;
    if (trouble == NULL)
        trouble = page.stage1.drawings.trouble;
    if (trouble != NULL)
        diagnostics_warning(line->diagnostics, NOWHERE,
                            "%s, so the page draws only the states around the current one",
                            trouble);
    if (recording->is_full)
        diagnostics_warning(line->diagnostics, NOWHERE, "%s", recording_explain_cut(recording));
}

/* A run that faults or is cut short still gives a page, and then the status that `run` would. */
static Status view(const CommandLine *line)
{
    if (!options_has(line, "--output")) {
        diagnostics_error(line->diagnostics, NOWHERE, "say where the page goes: -o FILE.html");
        return STATUS_BAD_INPUT;
    }
    Tower tower;
    Session session;
    Diagnostics stage1_read_by = {0};
    int64_t max_steps = DEFAULT_MAX_STEPS;
    if (!options_number(line, "--max-steps", 1, INT64_MAX, &max_steps) ||
        !command_tower(line, &tower, &stage1_read_by) ||
        !session_open(&session, line, tower.code->program))
        return STATUS_BAD_INPUT;
    /* So that -o may not name one of stage1's files either. */
    LIST_FOR(const Source, source, stage1_read_by.sources)
        LIST_ADD(line->diagnostics->arena, line->diagnostics->sources, *source);

    tower.max_events = session.max_events;
    Recording recording = recording_new(line->diagnostics->arena, &tower, max_steps);
    recording.lines_before_loop = session.lines_before_loop;
    Environment outside = session_environment(&session);
    Outcome outcome = watcher_run(&tower, &outside, recording_watcher(&recording));
    outcome.is_end_of_trace = session.stops_with_trace;
    Buffer page = {0};
    if (!console_interrupted())
        make_page(&page, line, &stage1_read_by, &recording, &outcome);
    Status status = session_close(&session, &outcome, tower.events, tower.depth);
    if (recording.is_full)
        status = STATUS_LIMIT;
    recording_free(&recording);

    if (console_interrupted()) {
        buffer_free(&page);
        return STATUS_INTERRUPTED;
    }
    return command_write(line, &page) == STATUS_DONE ? status : STATUS_FAILED;
}

const Command view_command = {
    .name = "view",
    .usage = "FILE [ARG...] -o FILE.html",
    .summary = "write a page that steps through a run, on every level",
    .options = {output_options, input_options, depth_options, stage1_options, view_options},
    .run = view,
};
