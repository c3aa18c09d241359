/* verify.c - `ciao verify`. */
#include <inttypes.h>
#include <time.h>
#include <unistd.h>

#include "stage0/cli/tools/graph_format.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/engine/runtime/trace.h"
#include "stage0/front/source/files.h"
#include "stage0/tools/verify/explain.h"
#include "stage0/tools/verify/semantic_graph.h"

enum { DEFAULT_MEBIBYTES = 1024, MOST_MEBIBYTES = 1024 * 1024, PROGRESS_MILLISECONDS = 500 };

static const Option verify_options[] = {
    {"--requirements", "-r", "FILE", "check these too, after no-fault and settles"},
    {"--max-states", NULL, "N", "stop the search at N states"},
    {"--max-memory", NULL, "MIB", "stop the search at this much memory; 1024 by default"},
    {"--counterexample", NULL, "FILE", "write the first one as a trace, for --replay"},
    {"--graph", NULL, "FILE", "draw the semantic graph: as DOT, or as .mmd, .svg or .png"},
    {0},
};

/* While the search runs. */

typedef struct {
    Diagnostics *diagnostics;
    bool *is_explained;       /* by requirement */
    bool is_wanted, is_shown; /* the line of counts, on a terminal */
    int64_t shown_at;
} Progress;

static int64_t milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static bool proceed(void *context, const SearchCounts *counts)
{
    Progress *progress = context;
    if (progress->is_wanted && milliseconds() - progress->shown_at >= PROGRESS_MILLISECONDS) {
        console_print("\rsearching: %" PRId64 " states, depth %" PRId64 ", %zu MiB", counts->states,
                      counts->depth, counts->bytes >> 20);
        progress->is_shown = true;
        progress->shown_at = milliseconds();
    }
    return !console_interrupted();
}

static void erase_counts(Progress *progress)
{
    if (progress->is_shown)
        console_print("\r%70s\r", "");
    progress->is_shown = false;
}

static void show_counterexample(Diagnostics *diagnostics, Search *search, int requirement)
{
    Counterexample counterexample = counterexample_build(search, requirement);
    explain_counterexample(search, requirement, &counterexample, diagnostics);
    console_report(diagnostics);
    Buffer run = {0};
    explain_run(requirement, &counterexample, diagnostics, &run);
    console_print("%s", buffer_text(&run));
    buffer_free(&run);
    console_report(diagnostics);
}

/* A search may never end, so it does not keep what it has found until then. */
static void show_new_failures(void *context, Search *search)
{
    Progress *progress = context;
    for (int i = 0; i < search->requirements->list.count; i++) {
        if (progress->is_explained[i] || !explain_has_counterexample(search, i))
            continue;
        erase_counts(progress);
        show_counterexample(progress->diagnostics, search, i);
        progress->is_explained[i] = true;
    }
}

/* Results. */

static Status print_verdicts(Diagnostics *diagnostics, const Search *search)
{
    static const char *const words[] = {"holds", "fails", "unknown"};
    bool any[COUNT_OF(words)] = {false};
    Buffer text = {0};
    for (int i = 0; i < search->requirements->list.count; i++) {
        Verdict verdict = search_verdict(search, i);
        any[verdict] = true;
        buffer_format(&text, "%s: %s\n", search->requirements->list.items[i].name, words[verdict]);
    }
    if (!output_write_all(diagnostics, NULL, &text) || any[VERDICT_FAILS])
        return STATUS_FAILED;
    return any[VERDICT_UNKNOWN] ? STATUS_LIMIT : STATUS_DONE;
}

static void explain_failures(const Progress *progress, Search *search)
{
    Diagnostics *diagnostics = progress->diagnostics;
    for (int i = 0; i < search->requirements->list.count; i++) {
        if (progress->is_explained[i])
            continue;
        if (explain_has_counterexample(search, i))
            show_counterexample(diagnostics, search, i);
        else if (search_verdict(search, i) == VERDICT_FAILS)
            explain_unreachable(search, i, diagnostics);
        console_report(diagnostics);
    }
}

typedef struct {
    const Program *program;
    Output *output;
} TraceWriter;

static void write_record(void *context, const Record *record)
{
    TraceWriter *writer = context;
    trace_print(&writer->output->text, writer->program, record);
    output_drain(writer->output);
}

static void write_loop(void *context)
{
    TraceWriter *writer = context;
    buffer_add_text(&writer->output->text, TRACE_LOOP_LINE);
}

static bool write_counterexample(Search *search, Output *output)
{
    for (int i = 0; i < search->requirements->list.count; i++) {
        if (!explain_has_counterexample(search, i))
            continue;
        Counterexample counterexample = counterexample_build(search, i);
        TraceWriter writer = {search->requirements->plain->program, output};
        counterexample_replay(
            &counterexample, counterexample.trace_events,
            (ReplayListener){.context = &writer, .record = write_record, .loop = write_loop});
        return output_close(output);
    }
    diagnostics_note(output->diagnostics, NOWHERE,
                     "there is no counterexample, so %s was not written", output->path);
    output_abandon(output);
    return true;
}

static bool write_graph(Diagnostics *diagnostics, const Requirements *requirements,
                        const char *path)
{
    Diagram diagram = {.arena = diagnostics->arena, .title = requirements->plain->program->name};
    if (!semantic_graph_draw(requirements, &diagram))
        diagnostics_warning(diagnostics, NOWHERE,
                            "the semantic graph is too large to draw whole; '%s' has the %d edges "
                            "nearest to the start",
                            path, diagram.edges.count);
    const char *extension = strrchr(path, '.');
    const GraphFormat *format = extension != NULL ? graph_format_with_extension(extension) : NULL;
    if (format == NULL)
        format = graph_format_named("dot");
    return graph_format_write_diagram(diagnostics, format, path, &diagram) == STATUS_DONE;
}

/* The command. */

static const Requirements *read_requirements(const CommandLine *line)
{
    const char *path = NULL;
    LIST_FOR(const GivenOption, given, line->options) {
        if (option_is(given->option, "--requirements") && path != NULL) {
            diagnostics_error(line->diagnostics, NOWHERE, "-r is given twice; one file holds all");
            return NULL;
        }
        if (option_is(given->option, "--requirements"))
            path = given->value;
    }
    const Bytecode *code = command_bytecode(line);
    int file = code != NULL && path != NULL ? files_open(line->diagnostics, path) : NONE;
    if (code == NULL || (path != NULL && file == NONE))
        return NULL;
    return requirements_read(line->diagnostics, file, code);
}

static Status verify(const CommandLine *line)
{
    Diagnostics *diagnostics = line->diagnostics;
    int64_t states = INT64_MAX, mebibytes = DEFAULT_MEBIBYTES;
    if (!options_number(line, "--max-states", 1, INT64_MAX, &states) ||
        !options_number(line, "--max-memory", 1, MOST_MEBIBYTES, &mebibytes))
        return STATUS_BAD_INPUT;
    const Requirements *requirements = read_requirements(line);
    if (requirements == NULL)
        return STATUS_BAD_INPUT;

    /* A file that cannot be written is reported now, and not after a long search. */
    console_catch_interrupts();
    const char *graph = options_text(line, "--graph");
    const char *trace = options_text(line, "--counterexample");
    Output output;
    if ((graph != NULL && !write_graph(diagnostics, requirements, graph)) ||
        (trace != NULL && !output_open(&output, diagnostics, trace)))
        return STATUS_FAILED;
    console_report(diagnostics);

    Progress progress = {.diagnostics = diagnostics,
                         .is_explained =
                             ARENA_ARRAY(diagnostics->arena, bool, requirements->list.count),
                         .is_wanted = isatty(STDERR_FILENO),
                         .shown_at = milliseconds()};
    /* A 32-bit machine cannot count so many bytes, nor has it them. */
    size_t most = (uint64_t)mebibytes < SIZE_MAX >> 20 ? (size_t)mebibytes : SIZE_MAX >> 20;
    SearchOptions options = {.max_states = states,
                             .max_bytes = most << 20,
                             .context = &progress,
                             .proceed = proceed,
                             .report = show_new_failures};
    Search *search = search_run(diagnostics->arena, requirements, options);
    erase_counts(&progress);
    Status status = print_verdicts(diagnostics, search);
    explain_failures(&progress, search);
    explain_search(search, diagnostics);
    if (trace != NULL && !write_counterexample(search, &output))
        status = STATUS_FAILED;
    if (search->cut == CUT_INTERRUPTED)
        status = STATUS_INTERRUPTED;
    search_free(search);
    return status;
}

const Command verify_command = {
    .name = "verify",
    .usage = "FILE [ARG...]",
    .summary = "check requirements on every run of a program",
    .options = {verify_options},
    .run = verify,
};
