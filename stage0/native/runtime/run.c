#include "stage0/native/runtime/run.h"

#include <stdlib.h>

#include "stage0/native/runtime/services.h"

enum {
    FIRST_RING_SIZE = 16,
    /* Compiled steps are quicker than stage0's, so more of them fit between two pauses. */
    COMPILED_EVENTS_BETWEEN_PAUSES = 16 * EVENTS_BETWEEN_PAUSES,
};

static void *place_address(Run *run, const VariableLayout *place)
{
    return (char *)run + place->offset;
}

static const Variable *place_variable(const Run *run, const VariableLayout *place)
{
    return &program_class(run->compiled->program, place->object)->variables.items[place->variable];
}

static void make_strings(Run *run)
{
    const Compiled *compiled = run->compiled;
    run->literals = ARENA_ARRAY(&run->arena, int64_t, compiled->literal_count);
    for (int i = 0; i < compiled->literal_count; i++) {
        Literal literal = compiled->literals[i];
        run->literals[i] =
            value_string(string_new(&run->arena, literal.bytes, literal.length)).integer;
    }
    for (Type type = TYPE_INTEGER; type < TYPE_VALUE; type++)
        run->type_names[type] = value_string(heap_type_name(&run->heap, type)).integer;
}

Run *run_new(const Environment *environment, int64_t max_events)
{
    const Compiled *compiled = compiled_program();
    Run *run = memory_allocate(1, compiled->run_bytes);
    run->compiled = compiled;
    run->environment = *environment;
    run->max_events = max_events;
    run->outcome = outcome_new();
    run->states = (int *)((char *)run + compiled->states_offset);
    run->arguments = ARENA_ARRAY(&run->arena, Box, compiled->max_arity);
    run->values = ARENA_ARRAY(&run->arena, Value, compiled->max_arity);
    run->messages = memory_allocate(FIRST_RING_SIZE, MESSAGE_BYTES(compiled->max_arity));
    run->heap.bytes = FIRST_RING_SIZE * MESSAGE_BYTES(compiled->max_arity);
    run->mask = FIRST_RING_SIZE - 1;
    clock_init(&run->clock, compiled->program->objects.count);
    make_strings(run);
    return run;
}

void run_free(Run *run)
{
    for (int i = 0; i < run->compiled->place_count; i++) {
        const VariableLayout *place = &run->compiled->places[i];
        if (place->layout == LAYOUT_BOXES || place->layout == LAYOUT_FLAGS)
            free(((Vector *)place_address(run, place))->elements);
    }
    free(run->messages);
    clock_free(&run->clock);
    heap_free(&run->heap);
    buffer_free(&run->outcome.message);
    arena_free(&run->arena);
    free(run);
}

/* Strings. Between two steps, every live one is in a variable or in the queue. */

static bool may_hold_string(Type type)
{
    return type == TYPE_STRING || type == TYPE_VALUE;
}

static void mark_boxes(const Box *boxes, int64_t count)
{
    for (int64_t i = 0; i < count; i++) {
        if (boxes[i].type == TYPE_STRING && boxes[i].bits != 0) {
            Value string = box_value(TYPE_STRING, boxes[i].bits);
            heap_mark(&string, 1);
        }
    }
}

static void mark_place(Run *run, const VariableLayout *place)
{
    Type type = place_variable(run, place)->type;
    void *address = place_address(run, place);
    if (!may_hold_string(type))
        return;
    if (place->layout == LAYOUT_BITS)
        mark_boxes(&(Box){type, *(int64_t *)address}, 1); /* 0 until it is first assigned */
    else if (place->layout == LAYOUT_BOX)
        mark_boxes(address, 1);
    else
        mark_boxes(((Vector *)address)->elements, ((Vector *)address)->length);
}

static void mark_message(const Program *program, const Message *message)
{
    if (message->interface == EVENT_AFTER)
        return;
    ParameterList parameters =
        program_interface(program, message->object, message->interface)->parameters;
    for (int i = 0; i < parameters.count; i++)
        if (may_hold_string(parameters.items[i].type))
            mark_boxes(&message->arguments[i], 1);
}

static void collect_garbage(Run *run)
{
    const Compiled *compiled = run->compiled;
    for (int i = 0; i < compiled->place_count; i++)
        mark_place(run, &compiled->places[i]);
    for (size_t number = run->head; number != run->tail; number++)
        mark_message(compiled->program, run_message(run, number));
    heap_sweep(&run->heap);
}

/* Running. */

/* The queue is empty, so it has room. */
static Message *post_message(Run *run, int object, int interface)
{
    Message *message = run_message(run, run->tail++);
    message->object = object;
    message->interface = interface;
    return message;
}

/* If a timer is due by `horizon`, moves the clock to it and queues its event; otherwise moves the
 * clock to `horizon`. */
static void advance_time(Run *run, int64_t horizon)
{
    int object = clock_next_due(&run->clock, horizon);
    int64_t time = object == NONE ? horizon : run->clock.deadlines[object];
    if (time > run->clock.now) {
        run->clock.now = time;
        run_report_value(run, RECORD_TIME, TYPE_INTEGER, time);
    }
    if (object != NONE)
        post_message(run, object, EVENT_AFTER);
}

/* Whether the budget and the environment allow `object` to take the next event. */
static bool may_go_on(Run *run, int object)
{
    const Environment *environment = &run->environment;
    if (run->outcome.events == run->max_events) {
        run_report_value(run, RECORD_STOP, TYPE_INTEGER, run->max_events);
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

static bool settle_run(Run *run, int64_t horizon)
{
    const Compiled *compiled = run->compiled;
    while (run->outcome.ending == ENDING_DONE) {
        if (run->head == run->tail)
            advance_time(run, horizon);
        if (run->head == run->tail)
            return true;
        int object = run_message(run, run->head)->object;
        if (!may_go_on(run, object))
            return false;
        if (run->heap.collection_due)
            collect_garbage(run);
        run->limit = run->next_pause < run->max_events ? run->next_pause : run->max_events;
        const Part *part = &compiled->parts[compiled->part_of_state[run->states[object]]];
        (run->environment.traced ? part->traced : part->untraced)(run);
    }
    return false;
}

bool run_input(Run *run, const Input *input)
{
    if (input->is_wait) {
        run_report_value(run, RECORD_WAIT, TYPE_INTEGER, input->duration);
        return settle_run(run, run->clock.now + input->duration);
    }
    const Call *event = &input->call;
    Message *message = post_message(run, event->object, event->interface);
    int arity = program_interface(run->compiled->program, event->object, event->interface)
                    ->parameters.count;
    for (int i = 0; i < arity; i++) {
        Value argument = event->arguments[i];
        Fault limit = heap_adopt(&run->heap, &argument);
        if (limit != FAULT_NONE) {
            outcome_set_fault(&run->outcome, limit, NOWHERE, NONE, value_unset());
            return false;
        }
        message->arguments[i] = value_box(argument);
    }
    if (run->environment.traced)
        run_report(run, &(Record){.kind = RECORD_INPUT, .call = *event});
    return settle_run(run, run->clock.now);
}

/* The start. */

static bool set_initial(Run *run, const VariableLayout *place, int index, Value value)
{
    Box box = value_box(value);
    if (box.type == TYPE_STRING)
        box.bits = run->literals[box.bits];
    void *address = place_address(run, place);
    if (place->layout == LAYOUT_BITS)
        *(int64_t *)address = box.bits;
    else if (place->layout == LAYOUT_BOX)
        *(Box *)address = box;
    else if (!run_extend(run, address, place->layout == LAYOUT_FLAGS ? 1 : sizeof box, index,
                         NO_SITE))
        return false;
    else if (place->layout == LAYOUT_FLAGS)
        ((uint8_t *)((Vector *)address)->elements)[index] = FLAG_OF(box.type, box.bits);
    else
        ((Box *)((Vector *)address)->elements)[index] = box;
    return true;
}

bool run_start(Run *run)
{
    const Compiled *compiled = run->compiled;
    const Program *program = compiled->program;
    for (int i = 0; i < compiled->place_count; i++) {
        ValueList initial = place_variable(run, &compiled->places[i])->initial;
        for (int k = 0; k < initial.count; k++)
            if (!set_initial(run, &compiled->places[i], k, initial.items[k]))
                return false;
    }
    for (int i = 0; i < program->objects.count; i++)
        run->states[i] = compiled->objects[i].first_state + program->objects.items[i].initial_state;

    const Variables *variables = (const Variables *)((char *)run + compiled->variables_offset);
    for (int i = 0; i < program->objects.count; i++) {
        run_report_state(run, RECORD_START, i);
        if (compiled->objects[i].set_first_timer != NULL)
            compiled->objects[i].set_first_timer(run, variables);
    }
    return settle_run(run, 0);
}
