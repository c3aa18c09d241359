#include "stage0/tools/verify/counterexample.h"

enum {
    MAX_EVENTS_TO_SETTLE = 10 * 1000,
    PENDING_EVENTS_SHOWN = 100, /* of a queue that grows to its limit */
    MAX_TRIMMING_WORK = 16 * 1024 * 1024,
    MAX_TRIMMING_BYTES = 64 * 1024 * 1024,
};

/* Replaying. */

typedef struct {
    const Domains *domains;
    Choices choices;
    ReplayListener listener;
} Replay;

static bool answer(void *context, const Call *condition, Value *value)
{
    Replay *replay = context;
    *value = choices_pick(&replay->choices,
                          replay->domains->answers[condition->object][condition->interface]);
    return true;
}

static void pass_on(void *context, const Record *record)
{
    const Replay *replay = context;
    replay->listener.record(replay->listener.context, record);
}

static bool give_input(Replay *replay, Machine *machine, int opening)
{
    if (opening == OPENING_WAIT) {
        pass_on(replay, &(Record){.kind = RECORD_WAIT, .value = value_integer(1)});
        return machine_settle(machine, machine->clock.now + 1);
    }
    const InputEvent *input = &replay->domains->inputs.items[opening];
    Value *arguments = ARENA_ARRAY(replay->choices.arena, Value, input->arity);
    for (int i = 0; i < input->arity; i++)
        arguments[i] = choices_pick(&replay->choices, input->arguments[i]);
    return machine_send(machine, &(Call){input->object, input->interface, arguments}) &&
           machine_settle(machine, machine->clock.now);
}

/* The counterexample's picks from the `first` on. Any further ones are added to a copy. */
static Choices prepared_choices(const Counterexample *counterexample, Arena *arena, int first)
{
    Choices choices = {.arena = arena, .picks = counterexample->picks, .made = first};
    choices.picks.capacity = choices.picks.count;
    return choices;
}

void counterexample_replay(const Counterexample *counterexample, int64_t events,
                           ReplayListener listener)
{
    Arena arena = {0};
    Replay replay = {&counterexample->requirements->domains,
                     prepared_choices(counterexample, &arena, 0), listener};
    Environment environment = {
        .context = &replay, .traced = true, .ask = answer, .record = pass_on};
    Machine machine;
    machine_init(&machine, counterexample->requirements->plain, &environment, events);
    bool running = machine_start(&machine) && machine_settle(&machine, 0);
    for (int i = 0; running && i < counterexample->inputs.count; i++)
        running = give_input(&replay, &machine, counterexample->inputs.items[i]);
    if (listener.finish != NULL)
        listener.finish(listener.context, &machine);
    machine_free(&machine);
    arena_free(&arena);
}

/* Following origins. */

/* Where the counterexample's last input, or its start, begins. */
typedef struct {
    Node node;
    int opening;
    int picks;
    int64_t events;
} LastInput;

typedef struct {
    Search *search;
    Counterexample counterexample;
    LastInput last;
} Builder;

static void add_opening(Builder *builder, Node node, int opening)
{
    Counterexample *counterexample = &builder->counterexample;
    if (opening != OPENING_NONE)
        builder->last =
            (LastInput){node, opening, counterexample->picks.count, counterexample->events};
    if (opening != OPENING_NONE && opening != OPENING_START)
        LIST_ADD(builder->search->arena, counterexample->inputs, opening);
}

static void add_move(Builder *builder, Origin origin)
{
    Search *search = builder->search;
    const Move *move = &search->explorer.move;
    search_load(search, origin.node);
    while (explorer_next(&search->explorer) && move->origin.move != origin.move)
        continue;
    add_opening(builder, origin.node, move->opening);
    choices_copy(&move->choices, search->arena, &builder->counterexample.picks);
    builder->counterexample.events += move->steps;
}

static void add_path(Builder *builder, Node end)
{
    const Origin *origins = builder->search->store.origins.items;
    OriginList backwards = {0};
    for (Node node = end; node != 0; node = origins[node].node)
        LIST_ADD(builder->search->arena, backwards, origins[node]);
    for (int i = backwards.count - 1; i >= 0; i--)
        add_move(builder, backwards.items[i]);
}

/* Ending the run at a good place. */

/* The search stores only some states of an endless run, so its cycle may be many times the true
 * one. This goes from the last input a step at a time, up to the first state that comes again. */
static void trim_loop(Builder *builder)
{
    Explorer *explorer = &builder->search->explorer;
    Counterexample *counterexample = &builder->counterexample;
    Budget budget = {.most = MAX_TRIMMING_BYTES};
    Store seen = {.budget = &budget};
    Choices own_choices = explorer->move.choices;

    search_load(builder->search, builder->last.node);
    explorer->single_steps = true;
    explorer->move.choices =
        prepared_choices(counterexample, own_choices.arena, builder->last.picks);
    int64_t events = builder->last.events, work = 0;
    for (int opening = builder->last.opening;
         events < counterexample->events && work < MAX_TRIMMING_WORK; opening = OPENING_NONE) {
        explorer_make(explorer, opening);
        events += explorer->move.steps;
        Node known = store_count(&seen);
        Node node = store_add(&seen, explorer->move.target, (Origin){0});
        if (node == NO_NODE)
            break;
        if (node < known) {
            counterexample->loop_events = known - node;
            counterexample->events = events;
            break;
        }
        snapshot_load(&explorer->snapshot, store_key(&seen, node));
        work += seen.width + explorer->snapshot.size;
    }
    explorer->single_steps = false;
    explorer->move.choices = own_choices;
    store_free(&seen);
}

typedef struct {
    int64_t least_events; /* those before the last input */
    int64_t events, pending;
    int64_t events_when_long; /* the count when the queue first was long after those; or 0 */
    bool has_settled;
} DryRun;

static void count_record(void *context, const Record *record)
{
    DryRun *dry_run = context;
    if (record->kind == RECORD_SEND || record->kind == RECORD_INPUT)
        dry_run->pending++;
    if (record->kind == RECORD_TAKE || record->kind == RECORD_DROP) {
        dry_run->events++;
        dry_run->pending -= record->call.interface != EVENT_AFTER;
    }
    if (dry_run->pending >= PENDING_EVENTS_SHOWN && dry_run->events_when_long == 0 &&
        dry_run->events > dry_run->least_events)
        dry_run->events_when_long = dry_run->events;
}

static void note_ending(void *context, const Machine *machine)
{
    ((DryRun *)context)->has_settled = machine->outcome.ending == ENDING_DONE;
}

static DryRun run_dry(const Builder *builder, int64_t events)
{
    DryRun dry_run = {.least_events = builder->last.events};
    counterexample_replay(&builder->counterexample, events,
                          (ReplayListener){&dry_run, count_record, note_ending});
    return dry_run;
}

Counterexample counterexample_build(Search *search, int requirement)
{
    const Finding *finding = &search->explorer.checker.findings[requirement];
    Builder builder = {.search = search, .counterexample.requirements = search->requirements};
    Counterexample *counterexample = &builder.counterexample;
    add_path(&builder, finding->node);
    add_opening(&builder, finding->node, finding->opening);
    LIST_FOR(const Pick, pick, finding->picks)
        LIST_ADD(search->arena, counterexample->picks, *pick);
    counterexample->events += finding->steps;

    if (finding->loop.count > 0) {
        int64_t before = counterexample->events;
        LIST_FOR(const Origin, origin, finding->loop)
            add_move(&builder, *origin);
        counterexample->loop_events = counterexample->events - before;
        trim_loop(&builder);
    } else if (requirement == REQUIREMENT_SETTLES) {
        int64_t enough = run_dry(&builder, counterexample->events).events_when_long;
        counterexample->events = enough > 0 ? enough : counterexample->events;
    }

    counterexample->trace_events = counterexample->events;
    if (requirement > REQUIREMENT_SETTLES &&
        run_dry(&builder, counterexample->events + MAX_EVENTS_TO_SETTLE).has_settled)
        counterexample->trace_events = NO_MAX_EVENTS;
    return *counterexample;
}
