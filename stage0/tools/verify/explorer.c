#include "stage0/tools/verify/explorer.h"

#include <limits.h>

#include "stage0/engine/interpreter/evaluate.h"

enum {
    /* explorer_probe gives up if in so many steps the queue grows by less than this. */
    STEPS_IN_A_ROUND = 4096,
    LEAST_GROWTH = 64,
};

/* The machine's environment. */

static bool answer(void *context, const Call *condition, Value *value)
{
    Explorer *explorer = context;
    PropertyChecker *checker = &explorer->checker;
    Choices *choices = checker->is_evaluating ? &checker->answers : &explorer->move.choices;
    *value =
        choices_pick(choices, explorer->domains->answers[condition->object][condition->interface]);
    int first_mark = explorer->fairness->answer_marks[condition->object][condition->interface];
    if (first_mark != NONE && !checker->is_evaluating)
        marks_add(explorer->move.marks, first_mark + choices->picks.items[choices->made - 1].index);
    return true;
}

static void pass_on(void *context, const Record *record)
{
    Explorer *explorer = context;
    if (explorer->is_checking && explorer->checker.patterns.count > 0)
        checker_see_record(&explorer->checker, record);
    if (explorer->listen != NULL)
        explorer->listen(explorer->context, record);
}

void explorer_init(Explorer *explorer, Arena *arena, Budget *budget,
                   const Requirements *requirements)
{
    const Bytecode *code = requirements->code;
    int most_arguments = 0;
    LIST_FOR(const InputEvent, input, requirements->domains.inputs)
        most_arguments = input->arity > most_arguments ? input->arity : most_arguments;
    int words = fairness_words(&requirements->fairness);
    *explorer = (Explorer){
        .domains = &requirements->domains,
        .fairness = &requirements->fairness,
        .move.choices.arena = arena,
        .move.marks = ARENA_ARRAY(arena, uint64_t, words),
        .turn_marks = ARENA_ARRAY(arena, uint64_t, words),
        .mark_words = words,
        .taken = ARENA_ARRAY(arena, unsigned char, code->transitions.count),
        .openings = ARENA_ARRAY(arena, int, requirements->domains.inputs.count + 1),
        .arguments = ARENA_ARRAY(arena, Value, most_arguments),
    };
    PropertyChecker *checker = &explorer->checker;
    checker_init(checker, arena, budget, requirements, &explorer->machine, &explorer->move);
    Environment environment = {.context = explorer,
                               .traced = checker->patterns.count > 0,
                               .ask = answer,
                               .record = pass_on};
    machine_init(&explorer->machine, code, &environment, NO_MAX_EVENTS);
    snapshot_init(&explorer->snapshot, arena, budget, &explorer->machine,
                  requirements->plain->objects.count, checker->patterns.count);
    checker->monitor_states = explorer->snapshot.monitor_states;
}

void explorer_free(Explorer *explorer)
{
    machine_free(&explorer->machine);
    snapshot_free(&explorer->snapshot);
    checker_free(&explorer->checker);
}

void explorer_listen(Explorer *explorer, void *context,
                     void (*listen)(void *context, const Record *record))
{
    explorer->context = context;
    explorer->listen = listen;
    explorer->machine.environment.traced = true;
}

Key explorer_root(const Explorer *explorer)
{
    int words = explorer->snapshot.layout.words;
    return (Key){ARENA_ARRAY(explorer->checker.arena, uint64_t, words), words};
}

/* One move. Those functions that return false have met a fault. */

static inline void check_state(Explorer *explorer, const IndexList *expressions)
{
    if (expressions->count > 0 && explorer->is_checking)
        checker_see_state(&explorer->checker, *expressions);
}

static bool start(Explorer *explorer)
{
    Machine *machine = &explorer->machine;
    memcpy(machine->cells, machine->code.cells.items,
           (size_t)machine->code.lasting_cells * sizeof(Value));
    for (int object = 0; object < explorer->snapshot.object_count; object++)
        snapshot_touch(&explorer->snapshot, object);
    /* The objects stand in their first states even if setting a timer faults. */
    bool has_started = machine_start(machine);
    Outcome outcome = machine->outcome;
    machine->outcome.message = (Buffer){0}; /* a requirement may fault too */
    if (has_started || !fault_is_limit(outcome.fault))
        check_state(explorer, &explorer->checker.expressions);
    buffer_free(&machine->outcome.message);
    machine->outcome = outcome;
    return has_started;
}

static inline bool send(Explorer *explorer, const InputEvent *input)
{
    for (int i = 0; i < input->arity; i++)
        explorer->arguments[i] = choices_pick(&explorer->move.choices, input->arguments[i]);
    return machine_send(&explorer->machine,
                        &(Call){input->object, input->interface, explorer->arguments});
}

static inline bool open_move(Explorer *explorer, int opening)
{
    explorer->move.opening = opening;
    explorer->move.steps = 0;
    for (int i = 0; i < explorer->mark_words; i++)
        explorer->move.marks[i] = explorer->turn_marks[i];
    if (opening >= 0) {
        if (explorer->fairness->input_marks[opening] != NONE)
            marks_add(explorer->move.marks, explorer->fairness->input_marks[opening]);
        return send(explorer, &explorer->domains->inputs.items[opening]);
    }
    if (opening == OPENING_WAIT) {
        marks_add_range(explorer->move.marks, explorer->fairness->timers);
        return machine_advance(&explorer->machine, 1);
    }
    return opening == OPENING_NONE || start(explorer);
}

ALWAYS_INLINE bool step(Explorer *explorer)
{
    Machine *machine = &explorer->machine;
    Move *move = &explorer->move;
    const Event *event = (const Event *)machine->queue.head;
    const StoredTransition *transition =
        get_transition(&machine->storage, event->object, event->interface);
    int object = event->object;
    move->steps++;
    snapshot_touch(&explorer->snapshot, object);
    if (transition == NULL && explorer->is_checking && !(move->opening >= 0 && move->steps == 1))
        checker_see_drop(&explorer->checker, event);

    bool goes_on = machine_take_events(machine, 1);
    if (transition != NULL) {
        /* A guard's result has a cell of its own, which outlasts the actions. */
        bool holds = get_tr_tag(transition) == TAG_DIRECT || get_guard(transition);
        explorer->taken[transition - machine->storage.transitions] |=
            holds ? TAKEN_THEN : TAKEN_OTHERWISE;
    }
    const PropertyChecker *checker = &explorer->checker;
    if (goes_on)
        check_state(explorer,
                    explorer->is_first ? &checker->expressions : &checker->readers[object]);
    return goes_on;
}

/* Steps until the run settles, has had `most_steps`, or has made more than `most_picks`. */
ALWAYS_INLINE MoveEnd run(Explorer *explorer, int64_t most_steps, int most_picks)
{
    Machine *machine = &explorer->machine;
    const Move *move = &explorer->move;
    for (;;) {
        if (!queue_is_ready(&machine->queue) && explorer->snapshot.timed.count > 0 &&
            !machine_advance(machine, machine->clock.now))
            return MOVE_FAULTED;
        if (!queue_is_ready(&machine->queue))
            return MOVE_SETTLED;
        if (move->steps >= most_steps || move->choices.made > most_picks)
            return MOVE_PAUSED;
        if (!step(explorer))
            return MOVE_FAULTED;
    }
}

static inline void close_move(Explorer *explorer, MoveEnd end)
{
    if (end == MOVE_FAULTED && explorer->is_checking)
        checker_see_fault(&explorer->checker);
    explorer->move.end = end;
    explorer->move.target =
        snapshot_take(&explorer->snapshot, end == MOVE_SETTLED ? PHASE_SETTLED : PHASE_BUSY);
}

void explorer_make(Explorer *explorer, int opening)
{
    int64_t most_steps = STEPS_BETWEEN_STATES + explorer->snapshot.size;
    if (explorer->single_steps)
        most_steps = opening == OPENING_START ? 0 : 1;
    /* Runs that differ in an answer often meet again, so the state after each answer is stored. */
    MoveEnd end = MOVE_FAULTED;
    if (open_move(explorer, opening))
        end = run(explorer, most_steps, explorer->move.choices.made);
    close_move(explorer, end);
}

bool explorer_probe(Explorer *explorer, Policy policy)
{
    Move *move = &explorer->move;
    const Queue *queue = &explorer->machine.queue;
    choices_clear(&move->choices);
    move->choices.policy = policy;
    open_move(explorer, OPENING_NONE);
    MoveEnd end = MOVE_PAUSED;
    for (int wanted = 0; end == MOVE_PAUSED && queue->count >= wanted;) {
        wanted = queue->count + LEAST_GROWTH;
        end = run(explorer, move->steps + STEPS_IN_A_ROUND, INT_MAX);
    }
    move->choices.policy = POLICY_FIRST;
    close_move(explorer, end);
    return end == MOVE_FAULTED && explorer->machine.outcome.fault == FAULT_QUEUE_LIMIT;
}

/* All the moves of a state. */

/* Returns whether any input would be taken, or a timer is set. */
static bool list_inputs(Explorer *explorer)
{
    const Machine *machine = &explorer->machine;
    const InputEvent *inputs = explorer->domains->inputs.items;
    int *openings = explorer->openings;
    int input_count = explorer->domains->inputs.count, count = 0;
    bool any_taken = false;
    for (int i = 0; i < input_count; i++) {
        bool is_taken =
            get_transition(&machine->storage, inputs[i].object, inputs[i].interface) != NULL;
        any_taken |= is_taken;
        openings[count] = i;
        count += is_taken | explorer->is_first;
    }
    bool has_timer = clock_next_due(&machine->clock, INT64_MAX) != NONE;
    openings[count] = OPENING_WAIT;
    explorer->opening_count = count + has_timer;
    explorer->can_idle = count < input_count || explorer->opening_count == 0;
    return any_taken || has_timer;
}

static void mark_turn(Explorer *explorer)
{
    const IndexList *timed = &explorer->domains->timed;
    marks_add(explorer->turn_marks, MARK_TURN);
    for (int i = 0; i < timed->count; i++)
        if (explorer->machine.clock.deadlines[timed->items[i]] == NO_DEADLINE)
            marks_add(explorer->turn_marks, explorer->fairness->timers.first + i);
}

void explorer_load(Explorer *explorer, Node node, Key key, bool is_first)
{
    Move *move = &explorer->move;
    Phase phase = key_phase(key);
    snapshot_load(&explorer->snapshot, key);
    move->origin = (Origin){node, UINT32_MAX}; /* the first move wraps it round to 0 */
    move->opening = OPENING_NONE;
    move->steps = 0;
    choices_clear(&move->choices);
    explorer->next_opening = 0;
    explorer->is_first = is_first || phase == PHASE_UNSTARTED;
    explorer->can_idle = false;
    memset(explorer->turn_marks, 0, (size_t)explorer->mark_words * sizeof(uint64_t));
    if (phase != PHASE_SETTLED) {
        explorer->openings[0] = phase == PHASE_BUSY ? OPENING_NONE : OPENING_START;
        explorer->opening_count = 1;
        return;
    }
    mark_turn(explorer);
    if (!list_inputs(explorer) && explorer->is_checking)
        checker_see_deadlock(&explorer->checker);
}

bool explorer_next(Explorer *explorer)
{
    Move *move = &explorer->move;
    int opening = move->opening;
    if (!choices_advance(&move->choices)) {
        if (explorer->next_opening == explorer->opening_count)
            return false;
        opening = explorer->openings[explorer->next_opening++];
    }
    move->origin.move++;
    explorer_make(explorer, opening);
    return true;
}
