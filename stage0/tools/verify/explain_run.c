/* explain_run.c - one failure, in the program's own terms. */
#include <inttypes.h>

#include "stage0/tools/diagrams/label.h"
#include "stage0/tools/verify/describe.h"
#include "stage0/tools/verify/explain.h"

/* A long run is shown in brief, and if that is still long, by its two ends. */
enum { MAX_FULL_LINES = 40, FIRST_LINES = 20, LAST_LINES = 30, MAX_LISTED_OBJECTS = 30 };

enum { UNCOUNTED = -1 };

typedef struct {
    const Program *program;
    const Witness *witness;
    Buffer *out;
    bool is_brief;
    int64_t events, lines;
    int64_t all_lines; /* as an earlier replay counted them, or UNCOUNTED: then nothing is shown */
    int64_t waits;     /* in a row, and not shown yet */
    Diagnostics *diagnostics;
    int requirement;
} Story;

/* Starts a line, unless it is one of those that are left out. */
static bool open_line(Story *story)
{
    int64_t line = story->lines++, hidden = story->all_lines - FIRST_LINES - LAST_LINES;
    if (story->all_lines == UNCOUNTED)
        return false;
    if (hidden > 1 && line == FIRST_LINES)
        buffer_format(story->out, "    (%" PRId64 " more lines)\n", hidden);
    if (hidden > 1 && line >= FIRST_LINES && line < FIRST_LINES + hidden)
        return false;
    buffer_add_text(story->out, "    ");
    return true;
}

static void show_waits(Story *story)
{
    if (story->waits > 0 && open_line(story))
        buffer_format(story->out, "wait %" PRId64 "\n", story->waits);
    story->waits = 0;
}

static bool is_worth_a_line(const Story *story, RecordKind kind)
{
    switch (kind) {
    case RECORD_START:
    case RECORD_WAIT: /* those in a row share one */
    case RECORD_TIME:
    case RECORD_STOP:
        return false;
    case RECORD_SEND:
    case RECORD_GOTO:
    case RECORD_GUARD:
    case RECORD_TIMER:
        return !story->is_brief && story->events > 0;
    default:
        return true;
    }
}

static void show_record(void *context, const Record *record)
{
    Story *story = context;
    const Witness *witness = story->witness;
    RecordKind kind = record->kind;
    story->waits += kind == RECORD_WAIT;
    if (!is_worth_a_line(story, kind))
        return;
    show_waits(story);
    bool is_event = kind == RECORD_TAKE || kind == RECORD_DROP;
    if (is_event && story->events++ == witness->events - witness->loop_events && open_line(story))
        buffer_add_text(story->out, "(from here on, again and again)\n");
    if (open_line(story)) {
        label_record(story->out, story->program, record);
        buffer_add_byte(story->out, '\n');
    }
}

static void show_ending(void *context, const Machine *machine)
{
    Story *story = context;
    const Program *program = story->program;
    show_waits(story);
    if (story->all_lines == UNCOUNTED)
        return;
    if (story->requirement == REQUIREMENT_NO_FAULT)
        outcome_explain(&machine->outcome, program, story->diagnostics);
    if (story->requirement == REQUIREMENT_SETTLES)
        return;
    buffer_add_text(story->out, "  at that point:\n");
    for (int object = 0; object < program->objects.count && object < MAX_LISTED_OBJECTS; object++) {
        buffer_add_text(story->out, "    ");
        describe_object(story->out, machine, object);
        buffer_add_byte(story->out, '\n');
    }
    if (program->objects.count > MAX_LISTED_OBJECTS)
        buffer_format(story->out, "    (%d more objects)\n",
                      program->objects.count - MAX_LISTED_OBJECTS);
}

bool explain_has_counterexample(const Search *search, int requirement)
{
    return search_verdict(search, requirement) == VERDICT_FAILS &&
           search->explorer.judge.findings[requirement].is_found;
}

static const char *describe_cost(Arena *arena, const Witness *witness)
{
    int waits = 0;
    LIST_FOR(const int, opening, witness->inputs)
        waits += *opening == OPENING_WAIT;
    int inputs = witness->inputs.count - waits;
    const char *of_inputs = arena_format(arena, "%d input%s", inputs, plural(inputs));
    const char *of_waits = arena_format(arena, "%d wait%s", waits, plural(waits));
    if (inputs == 0 && waits == 0)
        return "before any input";
    if (inputs == 0 || waits == 0)
        return arena_format(arena, "after %s", waits == 0 ? of_inputs : of_waits);
    return arena_format(arena, "after %s and %s", of_inputs, of_waits);
}

static const char *describe_failure(const Requirement *requirement, const Finding *finding)
{
    if (requirement->kind == REQUIREMENT_SETTLES)
        return finding->loop.count > 0 ? ": the run comes back to a state without having settled"
                                       : ": the queue grows until it reaches its limit";
    return requirement->kind == REQUIREMENT_ALWAYS && finding->detail == NULL
               ? ": the expression is false"
               : "";
}

void explain_counterexample(const Search *search, int requirement, const Witness *witness,
                            Diagnostics *diagnostics)
{
    const Requirement *failed = &search->requirements->list.items[requirement];
    const Finding *finding = &search->explorer.judge.findings[requirement];
    diagnostics_error(diagnostics, failed->position, "'%s' fails %s%s", failed->name,
                      describe_cost(diagnostics->arena, witness),
                      describe_failure(failed, finding));
    if (finding->detail != NULL)
        diagnostics_note(diagnostics,
                         finding->position.file == NONE ? failed->position : finding->position,
                         "%s", finding->detail);
    if (finding->may_be_longer)
        diagnostics_note(diagnostics, failed->position,
                         "there may be a shorter way, through a very long run that was put off");
}

/* Returns how many lines the story has. */
static int64_t tell(Story story)
{
    witness_replay(story.witness, story.witness->events,
                   (WitnessListener){&story, show_record, show_ending});
    return story.lines;
}

void explain_run(int requirement, const Witness *witness, Diagnostics *diagnostics, Buffer *run)
{
    Story story = {.program = witness->requirements->plain->program,
                   .witness = witness,
                   .out = run,
                   .all_lines = UNCOUNTED,
                   .diagnostics = diagnostics,
                   .requirement = requirement};
    story.is_brief = tell(story) > MAX_FULL_LINES;
    story.all_lines = tell(story);
    if (story.all_lines > 0)
        buffer_add_text(run, story.is_brief ? "  the run, in brief:\n" : "  the run:\n");
    tell(story);
}

void explain_unreachable(const Search *search, int requirement, Diagnostics *diagnostics)
{
    const Requirement *failed = &search->requirements->list.items[requirement];
    diagnostics_error(diagnostics, failed->position, "'%s' fails: %s", failed->name,
                      search->explorer.judge.true_at_start[requirement]
                          ? "the expression is true at the start, but not after any step"
                          : "no run makes the expression true");
}
