#include "stage0/native/runtime/run.h"

#include <stdlib.h>

#include "stage0/native/runtime/services.h"
#include "stage0/native/runtime/variables.h"

enum {
    FIRST_QUEUE_BYTES = 256 * 1024, /* so that a part seldom has to return for want of room */
    /* Compiled steps are quicker than stage0's, so more of them fit between two pauses. */
    COMPILED_EVENTS_BETWEEN_PAUSES = 16 * EVENTS_BETWEEN_PAUSES,
};

static void make_queue(Run *run)
{
    run->message_bytes = sizeof(Message) + (size_t)run->compiled->max_arity * sizeof(Box);
    run->heap.bytes = FIRST_QUEUE_BYTES + 4 * run->message_bytes;
    run->start = run->head = run->tail = memory_allocate(1, run->heap.bytes);
    run->end = run->start + run->heap.bytes;
}

/* The block is kept at least twice as long as the messages, so the room gained pays for the move.
 */
Fault run_rewind_queue(Run *run)
{
    size_t capacity = (size_t)(run->end - run->start);
    size_t used = (size_t)(run->tail - run->head);
    memmove(run->start, run->head, used);
    bool is_short = 2 * (used + run->message_bytes) > capacity;
    char *larger = is_short ? heap_resize(&run->heap, run->start, capacity, 2 * capacity) : NULL;
    if (larger != NULL) {
        run->start = larger;
        run->end = larger + 2 * capacity;
    }
    run->head = run->start;
    run->tail = run->start + used;
    return is_short && larger == NULL ? FAULT_MEMORY_LIMIT : FAULT_NONE;
}

Run *run_new(const Environment *environment, int64_t max_events)
{
    const Compiled *compiled = compiled_program();
    char *block =
        memory_allocate(1, compiled->sites_offset + (size_t)compiled->site_count * sizeof(Site));
    Run *run = (Run *)block;
    run->compiled = compiled;
    run->environment = *environment;
    run->max_events = max_events;
    run->outcome = outcome_new();
    run->states = (int *)(block + compiled->states_offset);
    run->sites = (Site *)(block + compiled->sites_offset);
    for (int i = 0; i < compiled->site_count; i++)
        run->sites[i].run = run;
    run->values = ARENA_ARRAY(&run->arena, Value, compiled->max_arity);
    make_queue(run);
    clock_init(&run->clock, compiled->program->objects.count);
    return run;
}

void run_free(Run *run)
{
    variables_free(run);
    free(run->start);
    clock_free(&run->clock);
    heap_free(&run->heap);
    buffer_free(&run->outcome.message);
    arena_free(&run->arena);
    free(run);
}

static void mark_message(const Run *run, const Message *message)
{
    for (int i = 0; i < run_arity(run, message->object, message->event); i++) {
        const Interface *event =
            program_interface(run->compiled->program, message->object, message->event);
        if (may_hold_string(event->parameters.items[i].type))
            boxes_mark(&message->arguments[i], 1);
    }
}

/* Between two steps, every live string is in a variable or in the queue. */
static void collect_garbage(Run *run)
{
    variables_mark(run);
    for (const char *next = run->head; next != run->tail; next += run->message_bytes)
        mark_message(run, (const Message *)next);
    heap_sweep(&run->heap);
}

static int next_receiver(const Run *run)
{
    return ((const Message *)run->head)->object;
}

/* An input or a timer's event comes only when the queue is empty. */
static Box *post_from_outside(Run *run, int object, int event)
{
    run->head = run->tail = run->start;
    return run_post(run, object, event);
}

/* If a timer is due by `horizon`, moves the clock to it and queues its event; otherwise moves the
 * clock to `horizon`. */
static void advance_time(Run *run, int64_t horizon)
{
    int object = clock_next_due(&run->clock, horizon);
    int64_t time = object == NONE ? horizon : run->clock.deadlines[object];
    if (time > run->clock.now) {
        run->clock.now = time;
        run_trace_number(run, RECORD_TIME, time);
    }
    if (object != NONE)
        post_from_outside(run, object, EVENT_AFTER);
}

/* Whether the budget and the environment allow `object` to take the next event. */
static bool may_go_on(Run *run, int object)
{
    const Environment *environment = &run->environment;
    if (run->outcome.events == run->max_events) {
        run_trace_number(run, RECORD_STOP, run->max_events);
        run->outcome.ending = ENDING_STOPPED;
        return false;
    }
    if (run->outcome.events < run->next_pause && !run->heap.collection_due)
        return true;
    run->next_pause = run->outcome.events + COMPILED_EVENTS_BETWEEN_PAUSES;
    if (environment->proceed == NULL || environment->proceed(environment->context))
        return true;
    outcome_set_interrupted(&run->outcome, run->compiled->program, object, run_state(run, object));
    return false;
}

static int64_t least_of(int64_t first, int64_t second)
{
    return first < second ? first : second;
}

/* Sets how far the parts may go. Returns false if the memory limit leaves no room for that. */
static bool set_limit(Run *run)
{
    if (run->end - run->tail < (run->end - run->start) / 4 && run_rewind_queue(run) != FAULT_NONE) {
        outcome_set_fault(&run->outcome, FAULT_MEMORY_LIMIT, NOWHERE, NONE, value_unset());
        return false;
    }
    int64_t room = (run->end - run->tail) / (int64_t)run->message_bytes;
    run->limit = least_of(run->outcome.events + room, least_of(run->next_pause, run->max_events));
    return true;
}

/* Goes from part to part, until the queue is empty or the limit is reached. */
static void run_parts(Run *run)
{
    const CompiledPart *parts = run->compiled->parts;
    const int *part_of_state = run->compiled->part_of_state;
    bool traced = run->environment.traced;
    do {
        int state = run->states[next_receiver(run)];
        const CompiledPart *part = &parts[part_of_state[state]];
        (traced ? part->run_traced : part->run)(run);
    } while (run->head != run->tail && run->outcome.events < run->limit);
}

static bool settle_run(Run *run, int64_t horizon)
{
    while (!run_has_ended(run)) {
        if (run->head == run->tail)
            advance_time(run, horizon);
        if (run->head == run->tail)
            return true;
        int object = next_receiver(run);
        if (!may_go_on(run, object))
            return false;
        if (run->heap.collection_due)
            collect_garbage(run);
        if (set_limit(run))
            run_parts(run);
    }
    return false;
}

bool run_input(Run *run, const Input *input)
{
    if (input->is_wait) {
        run_trace_number(run, RECORD_WAIT, input->duration);
        return settle_run(run, run->clock.now + input->duration);
    }
    const Call *event = &input->call;
    Box *arguments = post_from_outside(run, event->object, event->interface);
    for (int i = 0; i < run_arity(run, event->object, event->interface); i++) {
        Value argument = event->arguments[i];
        Fault limit = heap_adopt(&run->heap, &argument);
        arguments[i] = box_of(argument);
        if (limit != FAULT_NONE) {
            outcome_set_fault(&run->outcome, limit, NOWHERE, NONE, value_unset());
            return false;
        }
    }
    run_trace(run, &(Record){.kind = RECORD_INPUT, .call = *event});
    return settle_run(run, run->clock.now);
}

bool run_start(Run *run)
{
    const Compiled *compiled = run->compiled;
    const Program *program = compiled->program;
    Fault limit = variables_start(run);
    if (limit != FAULT_NONE) {
        outcome_set_fault(&run->outcome, limit, NOWHERE, NONE, value_unset());
        return false;
    }
    for (int i = 0; i < program->objects.count; i++)
        run->states[i] = compiled->objects[i].first_state + program->objects.items[i].initial_state;
    const Variables *variables = (const Variables *)((char *)run + compiled->variables_offset);
    for (int i = 0; i < program->objects.count; i++) {
        run_trace(run,
                  &(Record){.kind = RECORD_START, .call.object = i, .state = run_state(run, i)});
        if (compiled->objects[i].set_first_timer != NULL)
            compiled->objects[i].set_first_timer(run, variables);
    }
    return settle_run(run, 0);
}
