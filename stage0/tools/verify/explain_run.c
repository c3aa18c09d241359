/* explain_run.c - one failure, in the program's own terms. */
#include <inttypes.h>

#include "stage0/tools/diagrams/label.h"
#include "stage0/tools/verify/describe.h"
#include "stage0/tools/verify/explain.h"
#include "stage0/tools/verify/origin.h"

/* A long run is shown in brief, and if that is still long, by its two ends. */
enum { MAX_FULL_LINES = 40, FIRST_LINES = 20, LAST_LINES = 30, MAX_LISTED_OBJECTS = 30 };

enum { UNCOUNTED = -1 };

typedef struct {
    const Program *program;
    const Counterexample *counterexample;
    Buffer *out;
    bool is_brief;
    int64_t events, lines;
    int64_t all_lines; /* as an earlier replay counted them, or UNCOUNTED: then nothing is shown */
    int64_t waits;     /* in a row, and not shown yet */
    Diagnostics *diagnostics;
    int requirement;
    bool is_step_shown; /* whether the latest event is one that the user knows */

    int64_t loop_line; /* the one that says where the loop begins, which is never left out */
} Listing;

/* Starts a line, unless it is one of those that are left out. */
static bool open_line(Listing *listing)
{
    int64_t line = listing->lines++, hidden = listing->all_lines - FIRST_LINES - LAST_LINES;
    if (listing->all_lines == UNCOUNTED)
        return false;
    if (hidden > 1 && line == FIRST_LINES)
        buffer_format(listing->out, "    (%" PRId64 " more lines)\n", hidden);
    if (hidden > 1 && line >= FIRST_LINES && line < FIRST_LINES + hidden &&
        line != listing->loop_line)
        return false;
    buffer_add_text(listing->out, "    ");
    return true;
}

static void show_waits(Listing *listing)
{
    if (listing->waits > 0 && open_line(listing))
        buffer_format(listing->out, "wait %" PRId64 "\n", listing->waits);
    listing->waits = 0;
}

static bool is_worth_a_line(const Listing *listing, const Record *record)
{
    if (!origin_shows_record(listing->program, record))
        return false;
    switch (record->kind) {
    case RECORD_START:
    case RECORD_WAIT: /* those in a row share one */
    case RECORD_STOP:
        return false;
    case RECORD_TIME:
        return listing->program->cycle > 0 && record->value.integer % listing->program->cycle == 0;
    case RECORD_GUARD:
        return !listing->is_brief && listing->is_step_shown;
    case RECORD_SEND:
    case RECORD_GOTO:
    case RECORD_TIMER:
        return !listing->is_brief && listing->events > 0;
    default:
        return true;
    }
}

static void show_record(void *context, const Record *record)
{
    Listing *listing = context;
    bool is_shown = is_worth_a_line(listing, record);
    listing->waits += record->kind == RECORD_WAIT;
    if (record->kind == RECORD_TAKE || record->kind == RECORD_DROP) {
        listing->events++;
        listing->is_step_shown = is_shown;
    }
    if (!is_shown)
        return;
    show_waits(listing);
    if (!open_line(listing))
        return;
    if (record->kind == RECORD_TIME)
        buffer_format(listing->out, "cycle %" PRId64,
                      record->value.integer / listing->program->cycle);
    else
        origin_print_record(listing->out, listing->program, record);
    buffer_add_byte(listing->out, '\n');
}

static void show_loop(void *context)
{
    Listing *listing = context;
    show_waits(listing);
    listing->loop_line = listing->lines;
    if (open_line(listing))
        buffer_add_text(listing->out, "(from here on, again and again)\n");
}

/* For a loop in which there are only a lowering's own steps. */
static void show_inner_loop(const Listing *listing, const Machine *machine)
{
    const Event *next = queue_next(&machine->queue, NULL);
    buffer_add_text(listing->out, "steps ");
    if (next != NULL)
        origin_print_state(listing->out, listing->program,
                           &program_class(listing->program, next->object)
                                ->states.items[machine_state(machine, next->object)]);
    buffer_add_byte(listing->out, '\n');
}

static void show_ending(void *context, const Machine *machine)
{
    Listing *listing = context;
    const Program *program = listing->program;
    show_waits(listing);
    if (listing->loop_line == listing->lines - 1 && open_line(listing))
        show_inner_loop(listing, machine);
    if (listing->all_lines == UNCOUNTED)
        return;
    if (listing->requirement == REQUIREMENT_NO_FAULT)
        outcome_explain(&machine->outcome, program, listing->diagnostics);
    if (listing->requirement == REQUIREMENT_SETTLES || program->notation != NULL)
        return;
    buffer_add_text(listing->out, "  at that point:\n");
    for (int object = 0; object < program->objects.count && object < MAX_LISTED_OBJECTS; object++) {
        buffer_add_text(listing->out, "    ");
        describe_object(listing->out, machine, object);
        buffer_add_byte(listing->out, '\n');
    }
    if (program->objects.count > MAX_LISTED_OBJECTS)
        buffer_format(listing->out, "    (%d more objects)\n",
                      program->objects.count - MAX_LISTED_OBJECTS);
}

bool explain_has_counterexample(const Search *search, int requirement)
{
    return search_verdict(search, requirement) == VERDICT_FAILS &&
           search->explorer.checker.findings[requirement].is_found;
}

/* Of the way in, if there is a loop. */
static const char *describe_cost(Arena *arena, const Counterexample *counterexample)
{
    int waits = 0, count = counterexample->inputs.count - counterexample->loop_inputs;
    for (int i = 0; i < count; i++)
        waits += counterexample->inputs.items[i] == OPENING_WAIT;
    int inputs = count - waits;
    const char *of_inputs = arena_format(arena, "%d input%s", inputs, plural(inputs));
    const char *of_waits = arena_format(arena, "%d wait%s", waits, plural(waits));
    if (inputs == 0 && waits == 0)
        return "before any input";
    if (inputs == 0 || waits == 0)
        return arena_format(arena, "after %s", waits == 0 ? of_inputs : of_waits);
    return arena_format(arena, "after %s and %s", of_inputs, of_waits);
}

static const char *describe_failure(const Requirement *requirement, const Finding *finding,
                                    const Counterexample *counterexample)
{
    if (requirement->kind == REQUIREMENT_SETTLES)
        return finding->lasso.loop.count > 0
                   ? ": the run comes back to a state without having settled"
                   : ": the queue grows until it reaches its limit";
    if (!requirement_is_liveness(requirement))
        return requirement->kind == REQUIREMENT_ALWAYS && finding->detail == NULL
                   ? ": the expression is false"
                   : "";
    if (finding->lasso.loop.count == 0)
        return ": a fault ends the run before what is awaited comes true";
    if (counterexample->is_stuck)
        return ": nothing more can happen, and what is awaited has not come true";
    return counterexample->loop_inputs > 0
               ? ": the run can then loop for ever, and what is awaited never comes true"
               : ": the run never settles, and what is awaited never comes true";
}

/* A loop is often one that the user's environment would not make. */
static void suggest_fairness(const Counterexample *counterexample, Diagnostics *diagnostics)
{
    const Program *program = counterexample->requirements->plain->program;
    const Call *ask = &counterexample->one_sided_ask;
    if (counterexample->unsent_input != NONE) {
        const InputEvent *input =
            &counterexample->requirements->domains.inputs.items[counterexample->unsent_input];
        const char *object = program->objects.items[input->object].name;
        const char *event = program_interface(program, input->object, input->interface)->name;
        diagnostics_note(diagnostics, NOWHERE,
                         "the loop never sends '%s.%s'; if the environment must, add 'fair %s.%s'",
                         object, event, object, event);
    }
    if (ask->object != NONE) {
        const char *object = program->objects.items[ask->object].name;
        const char *condition = program_interface(program, ask->object, ask->interface)->name;
        diagnostics_note(diagnostics, NOWHERE,
                         "in the loop, '%s.%s' always gets the same answer; if it must get the "
                         "others too, add 'fair %s.%s'",
                         object, condition, object, condition);
    }
}

void explain_counterexample(const Search *search, int requirement,
                            const Counterexample *counterexample, Diagnostics *diagnostics)
{
    const Requirement *failed = &search->requirements->list.items[requirement];
    const Finding *finding = &search->explorer.checker.findings[requirement];
    diagnostics_error(diagnostics, failed->position, "'%s' fails %s%s", failed->name,
                      describe_cost(diagnostics->arena, counterexample),
                      describe_failure(failed, finding, counterexample));
    suggest_fairness(counterexample, diagnostics);
    if (finding->detail != NULL)
        diagnostics_note(diagnostics,
                         finding->position.file == NONE ? failed->position : finding->position,
                         "%s", finding->detail);
    if (finding->may_be_longer)
        diagnostics_note(diagnostics, failed->position,
                         "there may be a shorter way, through a very long run that was put off");
}

/* Returns how many lines the listing has. */
static int64_t list_run(Listing listing)
{
    counterexample_replay(listing.counterexample, listing.counterexample->events,
                          (ReplayListener){&listing, show_record, show_loop, show_ending});
    return listing.lines;
}

void explain_run(int requirement, const Counterexample *counterexample, Diagnostics *diagnostics,
                 Buffer *run)
{
    Listing listing = {.program = counterexample->requirements->plain->program,
                       .counterexample = counterexample,
                       .out = run,
                       .all_lines = UNCOUNTED,
                       .loop_line = INT64_MAX,
                       .diagnostics = diagnostics,
                       .requirement = requirement};
    listing.is_brief = list_run(listing) > MAX_FULL_LINES;
    listing.all_lines = list_run(listing);
    if (listing.all_lines > 0)
        buffer_add_text(run, listing.is_brief ? "  the run, in brief:\n" : "  the run:\n");
    list_run(listing);
}

void explain_unreachable(const Search *search, int requirement, Diagnostics *diagnostics)
{
    const Requirement *failed = &search->requirements->list.items[requirement];
    diagnostics_error(diagnostics, failed->position, "'%s' fails: %s", failed->name,
                      search->explorer.checker.true_at_start[requirement]
                          ? "the expression is true at the start, but not after any step"
                          : "no run makes the expression true");
}
