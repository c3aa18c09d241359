/* run.c - `ciao run`. */
#include "stage0/cli/command.h"
#include "stage0/engine/console/session.h"
#include "stage0/engine/runtime/trace.h"

static const Option run_options[] = {
    {"--trace-level", NULL, "K", "print the trace of the K-th stage1, counted from the program"},
    {"--no-fast-paths", NULL, NULL, "run every step and instruction of stage0 the plain way"},
    {0},
};

typedef struct {
    const Program *stage1;
    Output *output;
} LevelPrinter;

static void print_level(void *context, const Record *record)
{
    LevelPrinter *printer = context;
    trace_print(&printer->output->text, printer->stage1, record);
    output_drain(printer->output);
}

static bool read_trace_level(const CommandLine *line, int depth, int64_t *level)
{
    if (!options_number(line, "--trace-level", 0, MAX_DEPTH, level))
        return false;
    if (*level > depth)
        diagnostics_error(line->diagnostics, NOWHERE, "--trace-level %d needs --depth %d or more",
                          (int)*level, (int)*level);
    return *level <= depth;
}

static Status run(const CommandLine *line)
{
    Tower tower;
    Session session;
    int64_t level = NONE;
    if (!command_tower(line, &tower, NULL) || !read_trace_level(line, tower.depth, &level) ||
        !session_open(&session, line, tower.code->program))
        return STATUS_BAD_INPUT;

    LevelPrinter printer = {.output = &session.output};
    if (level == 0) {
        session.show = SHOW_TRACE;
    } else if (level > 0) {
        session.show = SHOW_NOTHING;
        printer.stage1 = tower.stage1->code->program;
        tower.observers[level] = (Observer){&printer, print_level};
    }
    tower.avoids_fast_paths = options_has(line, "--no-fast-paths");
    tower.max_events = session.max_events;
    Environment environment = session_environment(&session);
    Outcome outcome = tower_run(&tower, &environment);
    return session_close(&session, &outcome, tower.events, tower.depth);
}

const Command run_command = {
    .name = "run",
    .usage = "FILE [ARG...]",
    .summary = "run a program or an image, at any depth",
    .options = {input_options, session_options, depth_options, run_options, stage1_options},
    .run = run,
};
