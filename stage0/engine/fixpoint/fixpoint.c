#include "stage0/engine/fixpoint/fixpoint.h"

#include "stage0/engine/fixpoint/reference.h"
#include "stage0/engine/fixpoint/subject.h"
#include "stage0/engine/runtime/trace.h"

/* The budget: how many events a stage1 may take between two records. Ours takes up to 25 for an
 * instruction, so one that is far slower is still safe. */
enum { BASE_BUDGET = 250 * 1000, BUDGET_PER_WORK = 256, BYTES_PER_EVENT = 256 };

typedef struct {
    const Subject *subject;
    FixpointResult result;
    Reference *reference;
    Expected expected;
    Buffer actual;
    int64_t silent_events; /* of stage0, since the latest record */
} Comparison;

static void compare_record(Comparison *comparison, int level, const Record *record)
{
    FixpointResult *result = &comparison->result;
    if (result->verdict != VERDICT_HOLDS)
        return;
    const Expected *expected = &comparison->expected;
    Buffer *actual = &comparison->actual;
    actual->length = 0;
    trace_print(actual, subject_program(comparison->subject, level), record);
    if (expected->text == NULL || expected->level != level || expected->length != actual->length ||
        memcmp(expected->text, actual->bytes, actual->length) != 0) {
        result->verdict = VERDICT_DIFFERS;
        result->level = level;
        return;
    }
    result->records[level]++;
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
    if (level < comparison->result.depth)
        compare_record(comparison, level, record);
    else
        charge_for_string(comparison, record);
}

static bool proceed(void *context)
{
    Comparison *comparison = context;
    FixpointResult *result = &comparison->result;
    if (result->verdict != VERDICT_HOLDS)
        return false;
    comparison->silent_events += EVENTS_BETWEEN_PAUSES;
    if (comparison->subject->is_interrupted != NULL && comparison->subject->is_interrupted())
        result->verdict = VERDICT_INTERRUPTED;
    else if (comparison->silent_events >
             BASE_BUDGET + BUDGET_PER_WORK * reference_work(comparison->reference))
        result->verdict = VERDICT_RUNAWAY;
    return result->verdict == VERDICT_HOLDS;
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
    FixpointResult *result = &comparison->result;
    bool is_whole = comparison->expected.text == NULL;
    bool is_large = reference_is_large(comparison->reference);
    Outcome expected = reference_finish(comparison->reference);
    result->ending = actual->ending;
    result->fault = actual->fault;
    if (result->verdict != VERDICT_DIFFERS)
        result->level = is_whole ? result->depth - 1 : comparison->expected.level;
    if (result->verdict == VERDICT_HOLDS && !is_whole)
        result->verdict = VERDICT_CUT_OFF;
    else if (result->verdict == VERDICT_HOLDS && !end_alike(&expected, actual))
        result->verdict = VERDICT_ENDING;

    /* Levels lay out their memory in different ways, so they need not fill it at the same step. */
    bool ended_early = result->verdict == VERDICT_CUT_OFF || result->verdict == VERDICT_ENDING;
    if ((ended_early && is_large && ran_out_of_room(actual, &expected)) ||
        (verdict_is_failure(result->verdict) && is_whole && expected.fault == FAULT_MEMORY_LIMIT))
        result->verdict = VERDICT_TOO_LARGE;
    buffer_free(&expected.message);
}

FixpointResult fixpoint_compare(const Subject *subject, int depth)
{
    Arena arena = {0};
    Comparison comparison = {.subject = subject,
                             .result.depth = depth,
                             .reference = reference_start(&arena, subject, depth - 1)};
    comparison.expected = reference_next(comparison.reference);
    Watcher watcher = {&comparison, see_record, .proceed = proceed, .level_count = COMPARED_LEVELS};
    Outcome outcome = subject_run(subject, depth, watcher, comparison.result.events);
    conclude(&comparison, &outcome);
    buffer_free(&outcome.message);
    buffer_free(&comparison.actual);
    arena_free(&arena);
    return comparison.result;
}

/* Depth 1 comes first because it costs a fiftieth of depth 2, and shows most faults of a stage1. */
FixpointResult fixpoint_check(const Subject *subject)
{
    FixpointResult result = fixpoint_compare(subject, 1);
    return result.verdict == VERDICT_HOLDS ? fixpoint_compare(subject, FIXPOINT_DEPTH) : result;
}
