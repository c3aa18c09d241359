/* fixpoint_random.c - `ciao fixpoint --random`. */
#include <inttypes.h>

#include "stage0/cli/fixpoint.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/engine/fixpoint/describe.h"
#include "stage0/tools/random/random.h"

typedef struct {
    const CommandLine *line;
    int64_t first_seed, count;
    RandomSize size;
    int64_t max_events; /* NONE leaves each program its own */
    const Stage1 *stage1;
    Diagnostics of_stage1;
    int failing_depth;

    /* Of the programs that have passed. */
    int64_t events[FIXPOINT_DEPTH + 1];
    int64_t finished, stopped, faults[FAULT_MEMORY_LIMIT + 1];
} Batch;

static Specimen make_specimen(const Batch *batch, Arena *arena, int64_t seed)
{
    Specimen specimen = random_specimen(arena, seed, batch->size);
    if (batch->max_events != NONE)
        specimen.max_events = batch->max_events;
    return specimen;
}

static bool write_file(const CommandLine *line, const char *folder, const char *name, Buffer *text)
{
    return output_write_all(line->diagnostics, fixpoint_path_in(line, folder, name), text);
}

static bool write_specimen(const CommandLine *line, const char *folder, const Specimen *specimen)
{
    Arena *arena = line->diagnostics->arena;
    const char *name = arena_format(arena, "random-%" PRId64, specimen->seed);
    Buffer text = {0};
    specimen_print_program(&text, specimen);
    if (!write_file(line, folder, arena_format(arena, "%s.ciao", name), &text))
        return false;
    specimen_print_script(&text, specimen);
    return write_file(line, folder, arena_format(arena, "%s.events", name), &text);
}

static bool read_subject(const Batch *batch, const Specimen *specimen, Diagnostics *diagnostics,
                         Subject *subject)
{
    *subject = (Subject){.max_events = specimen->max_events,
                         .stage1 = batch->stage1,
                         .is_interrupted = console_interrupted};
    const char *name = arena_format(diagnostics->arena, "random-%" PRId64, specimen->seed);
    subject->code = specimen_read(specimen, diagnostics, name, &subject->script);
    return subject->code != NULL;
}

static bool still_fails(void *context, const Specimen *specimen)
{
    const Batch *batch = context;
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    Subject subject;
    bool fails =
        !console_interrupted() && read_subject(batch, specimen, &diagnostics, &subject) &&
        verdict_is_failure(batch->failing_depth == 1 ? fixpoint_compare(&subject, 1).verdict
                                                     : fixpoint_check(&subject).verdict);
    arena_free(&arena);
    return fails;
}

static void add_command(Buffer *out, const Batch *batch, int64_t seed)
{
    static const char *const passed_on[] = {"--max-events", "--stage1"};
    buffer_format(out, "ciao fixpoint --random 1 --seed %" PRId64 "%s", seed,
                  batch->size == RANDOM_SMALL ? " --small" : "");
    for (int i = 0; i < COUNT_OF(passed_on); i++) {
        if (options_has(batch->line, passed_on[i])) {
            describe_shell_word(out, passed_on[i]);
            describe_shell_word(out, options_text(batch->line, passed_on[i]));
        }
    }
}

static Status report_shrunk(Batch *batch, Specimen *specimen, Arena *arena)
{
    const CommandLine *line = batch->line;
    specimen_shrink(specimen, still_fails, batch);
    Buffer text = {0};
    buffer_format(&text, "the program of seed %" PRId64 " fails, and shrinks to this:\n\n",
                  specimen->seed);
    specimen_print_program(&text, specimen);
    buffer_add_byte(&text, '\n');
    specimen_print_script(&text, specimen);
    buffer_add_byte(&text, '\n');
    output_write_all(line->diagnostics, NULL, &text);
    if (options_has(line, "--keep"))
        write_specimen(line, options_text(line, "--keep"), specimen);

    Diagnostics diagnostics = {.arena = arena};
    FixpointJob job = {.line = line, .of_program = &diagnostics, .of_stage1 = &batch->of_stage1};
    if (!read_subject(batch, specimen, &diagnostics, &job.subject))
        return STATUS_FAILED;
    diagnostics_render(&diagnostics, &text, false); /* a random program's warnings are of no use */
    text.length = 0;
    FixpointResult result = fixpoint_check(&job.subject);
    add_command(&text, batch, specimen->seed);
    Status status = fixpoint_report(&job, &result, buffer_text(&text));
    buffer_free(&text);
    return status;
}

static void count_success(Batch *batch, const FixpointResult *result)
{
    for (int level = 0; level <= FIXPOINT_DEPTH; level++)
        batch->events[level] += result->events[level];
    batch->finished += result->ending == ENDING_DONE;
    batch->stopped += result->ending == ENDING_STOPPED;
    batch->faults[result->fault]++;
}

static Status check_specimen(Batch *batch, Specimen *specimen, Arena *arena)
{
    Diagnostics diagnostics = {.arena = arena};
    Subject subject;
    if (!read_subject(batch, specimen, &diagnostics, &subject)) {
        diagnostics_error(&diagnostics, NOWHERE, "a bug in the generator: its program is refused");
        console_report(&diagnostics);
        return STATUS_FAILED;
    }
    FixpointResult result = fixpoint_check(&subject);
    if (result.verdict == VERDICT_HOLDS) {
        count_success(batch, &result);
        return STATUS_DONE;
    }
    if (!verdict_is_failure(result.verdict))
        return fixpoint_report(&(FixpointJob){.line = batch->line}, &result, NULL);
    batch->failing_depth = result.depth;
    return report_shrunk(batch, specimen, arena);
}

static Status print_summary(const Batch *batch)
{
    Buffer text = {0};
    for (int level = 0; level <= FIXPOINT_DEPTH; level++)
        buffer_format(&text, "level %d: %" PRId64 " events\n", level, batch->events[level]);
    buffer_format(&text, "endings: %" PRId64 " done, %" PRId64 " stop", batch->finished,
                  batch->stopped);
    for (Fault fault = FAULT_UNSET; fault <= FAULT_MEMORY_LIMIT; fault++)
        if (batch->faults[fault] > 0)
            buffer_format(&text, ", %" PRId64 " %s", batch->faults[fault],
                          fault == FAULT_FAILED ? "fail" : fault_name(fault));
    buffer_format(&text,
                  "\nthe fixpoint holds for %" PRId64 " random program%s from seed %" PRId64 "\n",
                  batch->count, batch->count == 1 ? "" : "s", batch->first_seed);
    return output_write_all(batch->line->diagnostics, NULL, &text) ? STATUS_DONE : STATUS_FAILED;
}

static bool read_batch(Batch *batch)
{
    const CommandLine *line = batch->line;
    if (line->words.count > 0 || options_has(line, "--script") || options_has(line, "-e") ||
        options_has(line, "--replay")) {
        diagnostics_error(line->diagnostics, NOWHERE,
                          "--random makes its own programs and scripts, and takes none");
        return false;
    }
    batch->size = options_has(line, "--small") ? RANDOM_SMALL : RANDOM_FULL;
    if (!options_number(line, "--random", 1, INT32_MAX, &batch->count) ||
        !options_number(line, "--seed", 0, INT64_MAX - batch->count + 1, &batch->first_seed) ||
        !options_number(line, "--max-events", 0, INT64_MAX, &batch->max_events))
        return false;
    batch->stage1 = command_stage1(line, &batch->of_stage1);
    if (batch->stage1 == NULL)
        return false;
    if (batch->size == RANDOM_FULL && !(protocol_has_operator(batch->stage1, OPERATOR_SLICE) &&
                                        protocol_has_operator(batch->stage1, OPERATOR_NUMBER)))
        batch->size = RANDOM_WITHOUT_SLICE;
    return true;
}

Status fixpoint_random(const CommandLine *line)
{
    Batch batch = {.line = line, .first_seed = 1, .max_events = NONE};
    if (!read_batch(&batch))
        return STATUS_BAD_INPUT;
    console_catch_interrupts();
    const char *folder = options_text(line, "--write");
    Status status = STATUS_DONE;
    for (int64_t i = 0; i < batch.count && status == STATUS_DONE; i++) {
        Arena arena = {0};
        Specimen specimen = make_specimen(&batch, &arena, batch.first_seed + i);
        if (console_interrupted())
            status = STATUS_INTERRUPTED;
        else if (folder == NULL)
            status = check_specimen(&batch, &specimen, &arena);
        else if (!write_specimen(line, folder, &specimen))
            status = STATUS_FAILED;
        if (status == STATUS_INTERRUPTED)
            diagnostics_note(line->diagnostics, NOWHERE, "interrupted at seed %" PRId64,
                             specimen.seed);
        arena_free(&arena);
    }
    return status == STATUS_DONE && folder == NULL ? print_summary(&batch) : status;
}
