/* The verifier against two simpler ways to explore seeded random programs: random scripts, and a
 * plain breadth-first search that reruns each script from the start and compares states as text. */
#include <limits.h>
#include <stdlib.h>

#include "stage0/engine/runtime/trace.h"
#include "stage0/tools/random/random.h"
#include "stage0/tools/verify/explain.h"
#include "tests/unit/reading.h"

enum { HANDLED = 2, LIVE, REQUIREMENTS };
enum { MAX_STATES = 1500, MAX_RERUNS = 1500, MAX_EVENTS = 300, SCRIPTS = 30, SCRIPT_LENGTH = 8 };

static const char requirements_text[] = "values Integer -1, 0, 2\nhandled h\nlive l\n";

typedef struct {
    Arena arena;
    Diagnostics diagnostics;
    int seed;
    const Requirements *requirements;
    Search *search;
} Subject;

static void subject_open(Subject *subject, int seed, RandomSize size)
{
    *subject = (Subject){.diagnostics.arena = &subject->arena, .seed = seed};
    Specimen specimen = random_specimen(&subject->arena, seed, size);
    const Script *script = NULL;
    const Bytecode *code = specimen_read(&specimen, &subject->diagnostics, "random", &script);
    int file =
        source_add(&subject->diagnostics, "r.req", requirements_text, strlen(requirements_text));
    subject->requirements = requirements_read(&subject->diagnostics, file, code);
    cr_assert_not_null(subject->requirements);
    subject->search = search_run(&subject->arena, subject->requirements,
                                 (SearchOptions){.max_states = MAX_STATES, .max_bytes = 1 << 22});
}

static void subject_close(Subject *subject)
{
    search_free(subject->search);
    arena_free(&subject->arena);
}

/* One run from the start. Its inputs are picks too: an input's index, or one more for a wait. */

typedef struct {
    const Subject *subject;
    Choices choices;
    uint64_t random; /* if not 0, picks are random */
    Machine machine;
    bool drops_sent, awaits_input;
} Run;

static Value pick(Run *run, ValueList values)
{
    if (run->random == 0)
        return choices_pick(&run->choices, values);
    run->random = hash_stir(run->random, 1);
    return values.items[run->random % (uint64_t)values.count];
}

static bool answer(void *context, const Call *condition, Value *value)
{
    Run *run = context;
    const Domains *domains = &run->subject->requirements->domains;
    *value = pick(run, domains->answers[condition->object][condition->interface]);
    return true;
}

static void note_drop(void *context, const Record *record)
{
    Run *run = context;
    run->drops_sent |= record->kind == RECORD_DROP && !run->awaits_input;
    run->awaits_input = record->kind == RECORD_INPUT;
}

static bool give_input(Run *run)
{
    const Domains *domains = &run->subject->requirements->domains;
    Machine *machine = &run->machine;
    Value values[64];
    cr_assert_lt(domains->inputs.count, COUNT_OF(values));
    for (int i = 0; i <= domains->inputs.count; i++)
        values[i] = value_integer(i);
    int64_t index = pick(run, (ValueList){values, domains->inputs.count + 1, 0}).integer;
    if (index == domains->inputs.count)
        return machine_settle(machine, machine->clock.now + 1);
    const InputEvent *input = &domains->inputs.items[index];
    for (int i = 0; i < input->arity; i++)
        values[i] = pick(run, input->arguments[i]);
    return machine_send(machine, &(Call){input->object, input->interface, values}) &&
           machine_settle(machine, machine->clock.now);
}

/* Returns how many inputs were given before the run ended. The caller frees the machine. */
static int run_script(Run *run, int length)
{
    Environment environment = {.context = run, .traced = true, .ask = answer, .record = note_drop};
    machine_init(&run->machine, run->subject->requirements->plain, &environment, MAX_EVENTS);
    run->drops_sent = false;
    bool running = machine_start(&run->machine) && machine_settle(&run->machine, 0);
    int given = 0;
    for (; running && given < length; given++)
        running = give_input(run);
    return given;
}

static bool has_faulted(const Run *run)
{
    return outcome_status(&run->machine.outcome) == STATUS_FAILED;
}

/* The plain search. */

static const char *state_text(Arena *arena, const Machine *machine)
{
    Buffer text = {0};
    for (int i = 0; i < machine->code.lasting_cells; i++) {
        value_print(&text, machine->cells[i]);
        buffer_add_byte(&text, ' ');
    }
    for (int i = 0; i < machine->code.arrays.count; i++) {
        for (int64_t k = 0; k < machine->arrays[i].length; k++) {
            value_print(&text, machine->arrays[i].elements[k]);
            buffer_add_byte(&text, ',');
        }
        buffer_add_byte(&text, ';');
    }
    for (int i = 0; i < machine->code.objects.count; i++) {
        int64_t deadline = machine->clock.deadlines[i];
        buffer_format(&text, " %lld",
                      (long long)(deadline == NO_DEADLINE ? -1 : deadline - machine->clock.now));
    }
    const char *kept = arena_text(arena, text.bytes, text.length);
    buffer_free(&text);
    return kept;
}

static bool is_deadlocked(const Machine *machine)
{
    const Program *program = machine->code.program;
    bool all_final = true;
    for (int object = 0; object < program->objects.count; object++) {
        const State *state =
            &program_class(program, object)->states.items[machine_state(machine, object)];
        all_final &= state->transitions.count == 0;
        LIST_FOR(const Transition, transition, state->transitions)
            if (transition->event == EVENT_AFTER ||
                program_may_send(program, object, transition->event))
                return false;
    }
    return !all_final;
}

typedef struct {
    PickList picks;
    int length;
} Prefix;

typedef struct {
    Table seen;
    LIST(Prefix) prefixes;
    int shortest[REQUIREMENTS]; /* one more than the length of a counterexample, or 0 */
    int reruns;
} Plain;

/* Tries every way to make a script of `length` inputs from a prefix. False if it has to give up. */
static bool extend(Subject *subject, Plain *plain, PickList prefix, int length)
{
    Arena *arena = &subject->arena;
    Run run = {.subject = subject, .choices.arena = arena};
    LIST_FOR(Pick, fixed, prefix)
        LIST_ADD(arena, run.choices.picks, (Pick){fixed->index, 0});
    bool can_go_on = true;
    do {
        run_script(&run, length);
        Status status = outcome_status(&run.machine.outcome);
        bool fails[REQUIREMENTS] = {[REQUIREMENT_NO_FAULT] = has_faulted(&run),
                                    [HANDLED] = run.drops_sent,
                                    [LIVE] = status == STATUS_DONE && is_deadlocked(&run.machine)};
        for (int i = 0; i < REQUIREMENTS; i++)
            if (fails[i] && plain->shortest[i] == 0)
                plain->shortest[i] = length + 1;
        const char *text = state_text(arena, &run.machine);
        if (status == STATUS_DONE && table_find(&plain->seen, text) == NONE) {
            table_set(arena, &plain->seen, text, 0);
            Prefix longer = {.length = length};
            choices_copy(&run.choices, arena, &longer.picks);
            LIST_ADD(arena, plain->prefixes, longer);
        }
        can_go_on = status != STATUS_LIMIT && ++plain->reruns < MAX_RERUNS;
        machine_free(&run.machine);
    } while (can_go_on && choices_advance(&run.choices));
    return can_go_on;
}

/* Returns false if the program is too large to compare. */
static bool compare_with_plain_search(Subject *subject)
{
    Plain plain = {0};
    bool is_whole = subject->search->cut == CUT_NONE && extend(subject, &plain, (PickList){0}, 0);
    for (int i = 0; is_whole && i < plain.prefixes.count; i++)
        is_whole = extend(subject, &plain, plain.prefixes.items[i].picks,
                          plain.prefixes.items[i].length + 1);
    if (!is_whole)
        return false;

    Search *search = subject->search;
    int settled = 0;
    for (Node node = 0; node < store_count(&search->store); node++)
        settled += key_phase(store_key(&search->store, node)) == PHASE_SETTLED;
    cr_expect_eq(settled, plain.prefixes.count, "seed %d: settled states", subject->seed);
    for (int i = 0; i < REQUIREMENTS; i++) {
        int found = search_verdict(search, i) == VERDICT_HOLDS
                        ? 0
                        : counterexample_build(search, i).inputs.count + 1;
        cr_expect_eq(found, plain.shortest[i], "seed %d, requirement %d", subject->seed, i);
    }
    return true;
}

/* Random scripts. Returns whether any faulted. */
static bool compare_with_random_scripts(Subject *subject)
{
    int shortest = INT_MAX;
    for (uint64_t script = 1; script <= SCRIPTS; script++) {
        Run run = {.subject = subject, .random = hash_stir(script, 1000)};
        int given = run_script(&run, SCRIPT_LENGTH);
        if (has_faulted(&run) && given < shortest)
            shortest = given;
        machine_free(&run.machine);
    }
    if (shortest == INT_MAX)
        return false;

    Search *search = subject->search;
    Verdict verdict = search_verdict(search, REQUIREMENT_NO_FAULT);
    bool is_in_order = !search->explorer.checker.is_out_of_order;
    /* Only a search that stopped before that depth may miss it. */
    cr_expect(verdict == VERDICT_FAILS || (verdict == VERDICT_UNKNOWN &&
                                           (search->counts.depth <= shortest || !is_in_order)),
              "seed %d: a script of %d inputs faults", subject->seed, shortest);
    if (verdict == VERDICT_FAILS && is_in_order)
        cr_expect_leq(counterexample_build(search, REQUIREMENT_NO_FAULT).inputs.count, shortest,
                      "seed %d", subject->seed);
    return verdict == VERDICT_FAILS;
}

/* Each counterexample's trace shows its failure. */

typedef struct {
    const Program *program;
    Buffer text;
    bool is_deadlocked;
} Trace;

static void print_record(void *context, const Record *record)
{
    Trace *trace = context;
    trace_print(&trace->text, trace->program, record);
}

static void look_at_end(void *context, const Machine *machine)
{
    ((Trace *)context)->is_deadlocked = is_deadlocked(machine);
}

static void check_counterexamples(Subject *subject)
{
    static const char *const signs[REQUIREMENTS] = {"\nfault ", "\nstop after ", "\ndrop ", ""};
    for (int i = 0; i < REQUIREMENTS; i++) {
        if (!explain_has_counterexample(subject->search, i))
            continue;
        Counterexample counterexample = counterexample_build(subject->search, i);
        Trace trace = {.program = subject->requirements->plain->program};
        counterexample_replay(
            &counterexample, counterexample.trace_events,
            (ReplayListener){.context = &trace, .record = print_record, .finish = look_at_end});
        cr_expect(strstr(buffer_text(&trace.text), signs[i]) != NULL &&
                      (i != LIVE || trace.is_deadlocked),
                  "seed %d, requirement %d:\n%s", subject->seed, i, buffer_text(&trace.text));
        buffer_free(&trace.text);
    }
}

/* The cache of moves may change nothing but the time. Returns whether it had a hit. */
static bool compare_without_cache(Subject *subject)
{
    const Search *cached = subject->search;
    SearchOptions options = cached->options;
    options.is_uncached = true;
    Search *plain = search_run(&subject->arena, subject->requirements, options);
    cr_expect(plain->cut == cached->cut && plain->counts.states == cached->counts.states &&
                  (plain->cut != CUT_NONE || plain->counts.moves == cached->counts.moves),
              "seed %d: the counts differ", subject->seed);
    for (int i = 0; plain->cut == CUT_NONE && i < subject->requirements->list.count; i++)
        cr_expect_eq(search_verdict(plain, i), search_verdict(cached, i), "seed %d, requirement %d",
                     subject->seed, i);
    search_free(plain);
    return cached->cache.hits > 0;
}

/* Checks the seeds, and that they were worth checking. VERIFY_SEEDS asks for more of them. */
static void check_seeds(RandomSize size, int least_percent_faulting)
{
    const char *wanted = getenv("VERIFY_SEEDS");
    int seeds = wanted != NULL ? (int)strtol(wanted, NULL, 10) : 150, compared = 0, faulting = 0,
        cached = 0;
    for (int seed = 1; seed <= seeds; seed++) {
        Subject subject;
        subject_open(&subject, seed, size);
        /* An overflow of the clock itself is beyond the search, which then never says `holds`. */
        if (!subject.search->explorer.snapshot.needs_clock) {
            compared += compare_with_plain_search(&subject);
            faulting += compare_with_random_scripts(&subject);
            check_counterexamples(&subject);
            cached += compare_without_cache(&subject);
        }
        subject_close(&subject);
    }
    cr_log_info("%d programs: %d compared whole, %d with a fault, %d with cached moves", seeds,
                compared, faulting, cached);
    cr_expect_geq(100 * cached, 5 * seeds);
    cr_expect_geq(100 * compared, 10 * seeds);
    cr_expect_geq(100 * faulting, least_percent_faulting * seeds);
}

Test(verify_random, small_programs)
{
    check_seeds(RANDOM_SMALL, 0);
}

Test(verify_random, programs_that_may_fault_or_never_settle)
{
    check_seeds(RANDOM_FULL, 10);
}
