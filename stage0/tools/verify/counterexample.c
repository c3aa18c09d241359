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
    int64_t events_before_loop; /* still to come, if the loop never settles; else negative */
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
    Replay *replay = context;
    if ((record->kind == RECORD_TAKE || record->kind == RECORD_DROP) &&
        replay->events_before_loop-- == 0 && replay->listener.loop != NULL)
        replay->listener.loop(replay->listener.context);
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
                     prepared_choices(counterexample, &arena, 0), listener, -1};
    if (counterexample->loop_events > 0)
        replay.events_before_loop = counterexample->events - counterexample->loop_events;
    Environment environment = {
        .context = &replay, .traced = true, .ask = answer, .record = pass_on};
    Machine machine;
    machine_init(&machine, counterexample->requirements->plain, &environment, events);
    bool running = machine_start(&machine) && machine_settle(&machine, 0);
    for (int i = 0; running && i < counterexample->inputs.count; i++) {
        if (i == counterexample->inputs.count - counterexample->loop_inputs &&
            listener.loop != NULL)
            listener.loop(listener.context);
        running = give_input(&replay, &machine, counterexample->inputs.items[i]);
    }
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

/* Sends an input that is dropped, or else waits in a state where nothing can happen. */
static void add_idle_move(Builder *builder, LassoMove move)
{
    Search *search = builder->search;
    const Explorer *explorer = &search->explorer;
    Counterexample *counterexample = &builder->counterexample;
    search_load(search, move.origin.node);
    counterexample->is_stuck = explorer->domains->inputs.count == 0;
    if (counterexample->is_stuck) {
        add_opening(builder, move.origin.node, OPENING_WAIT);
        return;
    }
    /* The openings ascend, so the first gap among them is an input that is dropped. */
    int gap = 0;
    while (gap < explorer->opening_count && explorer->openings[gap] == gap)
        gap++;
    int opening = move.dropped != NONE ? move.dropped : gap;
    add_opening(builder, move.origin.node, opening);
    const InputEvent *input = &explorer->domains->inputs.items[opening];
    for (int i = 0; i < input->arity; i++)
        if (input->arguments[i].count > 1)
            LIST_ADD(search->arena, counterexample->picks, (Pick){0, input->arguments[i].count});
    counterexample->events++;
}

static void add_lasso_move(Builder *builder, LassoMove move)
{
    if (move.is_idle)
        add_idle_move(builder, move);
    else
        add_move(builder, move.origin);
}

static void add_path(Builder *builder, Node end)
{
    const Origin *origins = builder->search->store.origins.items;
    LIST(Origin) backwards = {0};
    for (Node node = end; node != 0; node = origins[node].node)
        LIST_ADD(builder->search->arena, backwards, origins[node]);
    for (int i = backwards.count - 1; i >= 0; i--)
        add_move(builder, backwards.items[i]);
}

/* Ending the run at a good place. */

/* The search stores only some states of an endless run, so its cycle may be many times the true
 * one. This goes from the last input a step at a time, up to the first state that comes again.
 * If the answers matter, the shorter cycle must begin after the last of them. */
static void trim_loop(Builder *builder, bool keeps_answers)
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
        work += explorer->move.target.count + explorer->snapshot.size;
        if (keeps_answers && explorer->move.choices.made < counterexample->picks.count) {
            snapshot_load(&explorer->snapshot, explorer->move.target);
            continue;
        }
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
    counterexample_replay(
        &builder->counterexample, events,
        (ReplayListener){.context = &dry_run, .record = count_record, .finish = note_ending});
    return dry_run;
}

static int find_unsent_input(Builder *builder, LassoMoves loop)
{
    const Explorer *explorer = &builder->search->explorer;
    const Counterexample *counterexample = &builder->counterexample;
    const InputEvent *inputs = explorer->domains->inputs.items;
    bool *is_sent = ARENA_ARRAY(builder->search->arena, bool, explorer->domains->inputs.count);
    for (int i = 1; i <= counterexample->loop_inputs; i++)
        if (counterexample->inputs.items[counterexample->inputs.count - i] >= 0)
            is_sent[counterexample->inputs.items[counterexample->inputs.count - i]] = true;
    LIST_FOR(const LassoMove, move, loop) {
        search_load(builder->search, move->origin.node);
        for (int i = 0; i < explorer->opening_count; i++) {
            int input = explorer->openings[i];
            if (input >= 0 && !is_sent[input] &&
                get_transition(&explorer->machine.storage, inputs[input].object,
                               inputs[input].interface) != NULL)
                return input;
        }
    }
    return NONE;
}

/* A condition that a loop asks. */
typedef struct {
    Call call;
    const char *first; /* printed */
    bool has_varied;
} LoopAsk;

typedef struct {
    Arena *arena;
    bool is_in_loop;
    Table numbers; /* of `asks`, by the numbers of their object and interface */
    LIST(LoopAsk) asks;
} LoopAsks;

static void enter_loop(void *context)
{
    ((LoopAsks *)context)->is_in_loop = true;
}

static void note_ask(void *context, const Record *record)
{
    LoopAsks *loop = context;
    if (!loop->is_in_loop || record->kind != RECORD_ASK)
        return;
    Buffer answer = {0};
    value_print(&answer, record->value);
    const char *key =
        arena_format(loop->arena, "%d.%d", record->call.object, record->call.interface);
    int number = table_find(&loop->numbers, key);
    if (number != NONE) {
        loop->asks.items[number].has_varied |=
            strcmp(loop->asks.items[number].first, buffer_text(&answer)) != 0;
    } else {
        table_set(loop->arena, &loop->numbers, key, loop->asks.count);
        LIST_ADD(loop->arena, loop->asks,
                 (LoopAsk){{record->call.object, record->call.interface, NULL},
                           arena_text(loop->arena, answer.bytes, answer.length),
                           false});
    }
    buffer_free(&answer);
}

static void find_one_sided_ask(Counterexample *counterexample)
{
    Arena arena = {0};
    LoopAsks loop = {.arena = &arena};
    counterexample_replay(
        counterexample, counterexample->events,
        (ReplayListener){.context = &loop, .record = note_ask, .loop = enter_loop});
    ValueList *const *answers = counterexample->requirements->domains.answers;
    LIST_FOR(const LoopAsk, ask, loop.asks)
        if (!ask->has_varied && answers[ask->call.object][ask->call.interface].count > 1 &&
            counterexample->one_sided_ask.object == NONE)
            counterexample->one_sided_ask = ask->call;
    arena_free(&arena);
}

static void add_loop(Builder *builder, LassoMoves loop, bool keeps_answers)
{
    Counterexample *counterexample = &builder->counterexample;
    int64_t events_before = counterexample->events;
    int inputs_before = counterexample->inputs.count;
    LIST_FOR(const LassoMove, move, loop)
        add_lasso_move(builder, *move);
    counterexample->loop_inputs = counterexample->inputs.count - inputs_before;
    if (counterexample->loop_inputs > 0) {
        counterexample->unsent_input = find_unsent_input(builder, loop);
    } else {
        counterexample->loop_events = counterexample->events - events_before;
        trim_loop(builder, keeps_answers);
    }
    find_one_sided_ask(counterexample);
}

Counterexample counterexample_build(Search *search, int requirement)
{
    const Finding *finding = &search->explorer.checker.findings[requirement];
    Builder builder = {.search = search,
                       .counterexample = {.requirements = search->requirements,
                                          .one_sided_ask.object = NONE,
                                          .unsent_input = NONE}};
    Counterexample *counterexample = &builder.counterexample;
    add_path(&builder, finding->node);
    add_opening(&builder, finding->node, finding->opening);
    LIST_FOR(const Pick, pick, finding->picks)
        LIST_ADD(search->arena, counterexample->picks, *pick);
    counterexample->events += finding->steps;

    LIST_FOR(const LassoMove, move, finding->lasso.way_in)
        add_lasso_move(&builder, *move);

    bool is_liveness = requirement_is_liveness(&search->requirements->list.items[requirement]);
    if (finding->lasso.loop.count > 0) {
        add_loop(&builder, finding->lasso.loop,
                 is_liveness || fairness_has_conditions(&search->requirements->fairness));
    } else if (requirement == REQUIREMENT_SETTLES) {
        int64_t enough = run_dry(&builder, counterexample->events).events_when_long;
        counterexample->events = enough > 0 ? enough : counterexample->events;
    }

    counterexample->trace_events = counterexample->events;
    if (requirement > REQUIREMENT_SETTLES && !is_liveness &&
        run_dry(&builder, counterexample->events + MAX_EVENTS_TO_SETTLE).has_settled)
        counterexample->trace_events = NO_MAX_EVENTS;
    return *counterexample;
}
