#include "stage0/engine/fixpoint/fixpoint.h"

#include "stage0/engine/fixpoint/reference.h"
#include "stage0/engine/fixpoint/watch.h"
#include "stage0/engine/runtime/trace.h"

/* The budget: how many events a stage1 may take between two records. Ours takes up to 25 for an
 * instruction, so one that is far slower is still safe. */
enum { BASE_BUDGET = 250 * 1000, BUDGET_PER_WORK = 256, BYTES_PER_EVENT = 256 };

typedef struct {
    const Trial *trial;
    Finding finding;
    Reference *reference;
    Expected expected;
    Buffer actual;
    int64_t silent_events; /* of stage0, since the latest record */
} Comparison;

static void compare_record(Comparison *comparison, int level, const Record *record)
{
    Finding *finding = &comparison->finding;
    if (finding->verdict != VERDICT_HOLDS)
        return;
    const Expected *expected = &comparison->expected;
    Buffer *actual = &comparison->actual;
    actual->length = 0;
    trace_print(actual, trial_program(comparison->trial, level), record);
    if (expected->text == NULL || expected->level != level || expected->length != actual->length ||
        memcmp(expected->text, actual->bytes, actual->length) != 0) {
        finding->verdict = VERDICT_DIFFERS;
        finding->level = level;
        return;
    }
    finding->records[level]++;
    comparison->silent_events = 0;
    comparison->expected = reference_next(comparison->reference);
}

/* A loop that grows a string gets slower with each event. So a string that is too long to be one of
 * the program's counts as the events that could have been taken while it was copied. */
static void charge_for_string(Comparison *comparison, const Record *record)
{
    if (record->kind != RECORD_SET || record->value.type != TYPE_STRING)
        return;
    int64_t excess = record->value.string->length - reference_bytes(comparison->reference);
    if (excess > 0)
        comparison->silent_events += excess / BYTES_PER_EVENT;
}

static void see_record(void *context, int level, const Record *record)
{
    Comparison *comparison = context;
    if (level < comparison->finding.depth)
        compare_record(comparison, level, record);
    else
        charge_for_string(comparison, record);
}

static bool proceed(void *context)
{
    Comparison *comparison = context;
    Finding *finding = &comparison->finding;
    if (finding->verdict != VERDICT_HOLDS)
        return false;
    comparison->silent_events += EVENTS_BETWEEN_PAUSES;
    if (comparison->trial->is_interrupted != NULL && comparison->trial->is_interrupted())
        finding->verdict = VERDICT_INTERRUPTED;
    else if (comparison->silent_events >
             BASE_BUDGET + BUDGET_PER_WORK * reference_work(comparison->reference))
        finding->verdict = VERDICT_RUNAWAY;
    return finding->verdict == VERDICT_HOLDS;
}

static bool end_at_one_place(const Outcome *one, const Outcome *other)
{
    return one->object == other->object && one->position.file == other->position.file &&
           one->position.line == other->position.line &&
           one->position.column == other->position.column;
}

static bool end_alike(const Outcome *one, const Outcome *other)
{
    if (one->ending != other->ending || one->events != other->events)
        return false;
    return one->ending != ENDING_FAULT ||
           (one->fault == other->fault && end_at_one_place(one, other) &&
            (one->fault != FAULT_NO_ANSWER || one->condition == other->condition));
}

/* Whether stage1's own memory is full. It then names no operation of the program. */
static bool ran_out_of_room(const Outcome *actual, const Outcome *expected)
{
    return (actual->fault == FAULT_MEMORY_LIMIT || actual->fault == FAULT_ARRAY_LIMIT) &&
           !end_at_one_place(actual, expected);
}

/* The deeper run has ended, for whatever reason. */
static void conclude(Comparison *comparison, const Outcome *actual)
{
    Finding *finding = &comparison->finding;
    bool is_whole = comparison->expected.text == NULL;
    bool is_large = reference_is_large(comparison->reference);
    Outcome expected = reference_finish(comparison->reference);
    finding->ending = actual->ending;
    finding->fault = actual->fault;
    if (finding->verdict != VERDICT_DIFFERS)
        finding->level = is_whole ? finding->depth - 1 : comparison->expected.level;
    if (finding->verdict == VERDICT_HOLDS && !is_whole)
        finding->verdict = VERDICT_CUT_OFF;
    else if (finding->verdict == VERDICT_HOLDS && !end_alike(&expected, actual))
        finding->verdict = VERDICT_ENDING;

    /* Levels lay out their memory in different ways, so they need not fill it at the same step. */
    bool ended_early = finding->verdict == VERDICT_CUT_OFF || finding->verdict == VERDICT_ENDING;
    if ((ended_early && is_large && ran_out_of_room(actual, &expected)) ||
        (verdict_is_failure(finding->verdict) && is_whole && expected.fault == FAULT_MEMORY_LIMIT))
        finding->verdict = VERDICT_TOO_LARGE;
    buffer_free(&expected.message);
}

Finding fixpoint_compare(const Trial *trial, int depth)
{
    Arena arena = {0};
    Comparison comparison = {.trial = trial,
                             .finding.depth = depth,
                             .reference = reference_start(&arena, trial, depth - 1)};
    comparison.expected = reference_next(comparison.reference);
    Watch watch = {.trial = trial,
                   .levels = COMPARED_LEVELS,
                   .context = &comparison,
                   .record = see_record,
                   .proceed = proceed};
    Outcome outcome = watch_run(&watch, depth, comparison.finding.events);
    conclude(&comparison, &outcome);
    buffer_free(&outcome.message);
    buffer_free(&comparison.actual);
    arena_free(&arena);
    return comparison.finding;
}

/* Depth 1 comes first because it costs a fiftieth of depth 2, and shows most faults of a stage1. */
Finding fixpoint_check(const Trial *trial)
{
    Finding finding = fixpoint_compare(trial, 1);
    return finding.verdict == VERDICT_HOLDS ? fixpoint_compare(trial, FIXPOINT_DEPTH) : finding;
}
