#include "stage0/engine/fixpoint/difference.h"

#include <inttypes.h>

#include "stage0/engine/fixpoint/cursor.h"
#include "stage0/engine/fixpoint/subject.h"
#include "stage0/engine/runtime/trace.h"

/* How far past the failure stage0 runs, in the hope of more records. */
enum { TRAILING_EVENTS = 100 * 1000 };

typedef struct {
    const Subject *subject;
    const FixpointResult *result;
    TraceCopy copy;
    DifferenceSide side;
    int64_t records, differing; /* how many have come, and the number of the one in question */
    int64_t events;             /* of stage0 */
    Cursor traced, stage1;      /* each stays where it is once that record has come */
    Buffer line;
    bool was_stopped;
} Rerun;

static bool is_deeper(const Rerun *rerun)
{
    return rerun->side.depth == rerun->result->depth;
}

static void keep_line(Rerun *rerun, const Record *record)
{
    DifferenceSide *side = &rerun->side;
    bool is_shown =
        rerun->records >= side->first && rerun->records <= rerun->differing + CONTEXT_RECORDS;
    bool is_copied =
        rerun->copy.write != NULL && rerun->records <= rerun->differing + TRAILING_RECORDS;
    if (!is_shown && !is_copied)
        return;
    Buffer *line = &rerun->line;
    line->length = 0;
    trace_print(line, subject_program(rerun->subject, rerun->result->level), record);
    if (is_copied)
        rerun->copy.write(rerun->copy.context, line->bytes, line->length);
    if (is_shown)
        buffer_add(&side->lines[side->count++], line->bytes, line->length - 1);
}

static void see_record(void *context, int level, const Record *record)
{
    Rerun *rerun = context;
    bool is_early = rerun->records < rerun->differing;
    if (level == rerun->result->level) {
        if (is_early)
            cursor_follow(&rerun->traced, record);
        rerun->records++;
        keep_line(rerun, record);
    } else if (level == rerun->result->depth && is_early) {
        cursor_follow(&rerun->stage1, record);
    }
}

static bool proceed(void *context)
{
    Rerun *rerun = context;
    const FixpointResult *result = rerun->result;
    rerun->events += EVENTS_BETWEEN_PAUSES;
    rerun->was_stopped =
        rerun->records >= rerun->differing + TRAILING_RECORDS ||
        (is_deeper(rerun) && rerun->events > result->events[result->depth] + TRAILING_EVENTS) ||
        (rerun->subject->is_interrupted != NULL && rerun->subject->is_interrupted());
    return !rerun->was_stopped;
}

static void describe_fault(Buffer *out, const Outcome *outcome, const Program *program)
{
    Position at = outcome->position;
    buffer_add_text(out, outcome->fault == FAULT_FAILED ? "fail" : fault_name(outcome->fault));
    if (outcome->fault == FAULT_NO_ANSWER && outcome->object != NONE)
        buffer_format(out, " for '%s'",
                      program_interface(program, outcome->object, outcome->condition)->name);
    if (outcome->object != NONE)
        buffer_format(out, " in object '%s'", program->objects.items[outcome->object].name);
    if (at.file != NONE)
        buffer_format(out, " at %s:%d:%d", program->files.items[at.file].path, at.line, at.column);
}

static void describe_ending(Buffer *out, Outcome *outcome, const Program *program)
{
    if (outcome->ending == ENDING_FAULT)
        describe_fault(out, outcome, program);
    else if (outcome->ending == ENDING_BROKEN)
        buffer_format(out, "a bug in stage1: %s", buffer_text(&outcome->message));
    else if (outcome->ending == ENDING_STOPPED)
        buffer_format(out, "stopped after %" PRId64 " events", outcome->events);
    else
        buffer_add_text(out, "the script is over");
}

DifferenceSide difference_gather(const Subject *subject, const FixpointResult *result, int depth,
                                 TraceCopy copy)
{
    int64_t differing = result->records[result->level] + 1;
    Rerun rerun = {
        .subject = subject,
        .result = result,
        .copy = copy,
        .side = {.depth = depth,
                 .first = differing > CONTEXT_RECORDS ? differing - CONTEXT_RECORDS : 1},
        .differing = differing,
        .traced = CURSOR_BEFORE_START,
        .stage1 = CURSOR_BEFORE_START,
    };
    Watcher watcher = {&rerun, see_record, .proceed = proceed};
    Outcome outcome = subject_run(subject, depth, watcher, NULL);

    DifferenceSide *side = &rerun.side;
    if (rerun.records <= differing + CONTEXT_RECORDS && rerun.was_stopped)
        buffer_add_text(&side->ending, "stage1 runs on, and gives no record");
    else if (rerun.records <= differing + CONTEXT_RECORDS)
        describe_ending(&side->ending, &outcome, subject->code->program);
    /* Only the shallower run is known to give records that fit the program. */
    side->in_traced = is_deeper(&rerun)
                          ? NOWHERE
                          : cursor_position(&rerun.traced, subject_program(subject, result->level));
    side->in_stage1 = cursor_position(&rerun.stage1, subject->stage1->code->program);
    buffer_free(&outcome.message);
    buffer_free(&rerun.line);
    return *side;
}

void difference_free(DifferenceSide *side)
{
    for (int i = 0; i < side->count; i++)
        buffer_free(&side->lines[i]);
    buffer_free(&side->ending);
}
