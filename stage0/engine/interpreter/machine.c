/* machine.c - what surrounds Listing 5's loop: the start, inputs, time and the end of a run. */
#include "stage0/engine/interpreter/machine.h"

#include <stdlib.h>

#include "stage0/engine/interpreter/fast_path.h"
#include "stage0/engine/interpreter/report.h"
#include "stage0/engine/interpreter/step.h"

void machine_init(Machine *machine, const Bytecode *code, const Environment *environment,
                  int64_t max_events)
{
    *machine = (Machine){
        .code = *code,
        .environment = *environment,
        .arguments = memory_allocate((size_t)code->max_arity, sizeof(Value)),
        .max_events = max_events,
        .outcome = outcome_new(),
        .uses_fast_paths = true,
    };
    storage_load(&machine->storage, code);
    fast_path_init(&machine->fast, code);
    machine->cells = machine->storage.cells;
    machine->arrays = machine->storage.arrays;
    queue_init(&machine->queue);
    clock_init(&machine->clock, code->objects.count);
}

void machine_free(Machine *machine)
{
    storage_free(&machine->storage, &machine->code);
    fast_path_free(&machine->fast);
    free(machine->arguments);
    queue_free(&machine->queue);
    clock_free(&machine->clock);
    heap_free(&machine->heap);
    buffer_free(&machine->outcome.message);
}

/* For a limit that no line of the program is to blame for. */
static bool within_limits(Machine *machine, Fault limit)
{
    return limit == FAULT_NONE ||
           report_fault(machine, (Site){{.file = NONE}, NONE}, limit, value_unset());
}

bool machine_start(Machine *machine)
{
    for (int i = 0; i < machine->code.arrays.count; i++) {
        ValueList initial = machine->code.arrays.items[i];
        for (int k = 0; k < initial.count; k++)
            if (!within_limits(
                    machine, array_set(&machine->heap, &machine->arrays[i], k, &initial.items[k])))
                return false;
    }
    for (int object = 0; object < machine->code.objects.count; object++) {
        report_state(machine, RECORD_START, object);
        if (!step_reset_timer(machine, object))
            return false;
    }
    return true;
}

bool machine_send(Machine *machine, const Call *event)
{
    int arity =
        program_interface(machine->code.program, event->object, event->interface)->parameters.count;
    Event *queued = NULL;
    Fault limit =
        queue_put(&machine->queue, &machine->heap, event->object, event->interface, arity, &queued);
    for (int i = 0; i < arity && limit == FAULT_NONE; i++) {
        queued->arguments[i] = event->arguments[i];
        limit = heap_adopt(&machine->heap, &queued->arguments[i]);
    }
    if (limit == FAULT_NONE && machine->environment.traced)
        report(machine, &(Record){.kind = RECORD_INPUT, .call = *event});
    return within_limits(machine, limit);
}

bool machine_advance(Machine *machine, int64_t horizon)
{
    int object = clock_next_due(&machine->clock, horizon);
    int64_t time = object == NONE ? horizon : machine->clock.deadlines[object];
    if (time > machine->clock.now) {
        machine->clock.now = time;
        report_number(machine, RECORD_TIME, time);
    }
    if (object == NONE)
        return true;
    /* The event's own transition will cancel the timer. */
    Event *queued = NULL;
    return within_limits(machine, queue_put(&machine->queue, &machine->heap, object,
                                            machine->code.objects.items[object].after, 0, &queued));
}

static bool stop(Machine *machine)
{
    machine->outcome.ending = ENDING_STOPPED;
    report_number(machine, RECORD_STOP, machine->max_events);
    return false;
}

static bool interrupt(Machine *machine)
{
    int object = queue_next(&machine->queue, NULL)->object;
    outcome_set_interrupted(&machine->outcome, machine->code.program, object,
                            machine_state(machine, object));
    return false;
}

/* Takes events up to the next time that the environment is due to be asked whether to go on. */
static bool take_some_events(Machine *machine)
{
    const Environment *environment = &machine->environment;
    int64_t events = machine->outcome.events;
    if (events == machine->max_events)
        return stop(machine);
    if (events % EVENTS_BETWEEN_PAUSES == 0 && environment->proceed != NULL &&
        !environment->proceed(environment->context))
        return interrupt(machine);
    int64_t until_pause = EVENTS_BETWEEN_PAUSES - events % EVENTS_BETWEEN_PAUSES;
    int64_t until_stop = machine->max_events - events;
    return machine_take_events(machine, until_pause < until_stop ? until_pause : until_stop);
}

bool machine_settle(Machine *machine, int64_t horizon)
{
    for (;;) {
        if (!queue_is_ready(&machine->queue) && !machine_advance(machine, horizon))
            return false;
        if (!queue_is_ready(&machine->queue))
            return true;
        if (!take_some_events(machine))
            return false;
    }
}

Outcome machine_run_to_end(Machine *machine)
{
    const Environment *environment = &machine->environment;
    bool running = machine_start(machine) && machine_settle(machine, 0);
    for (Input input; running && environment->receive(environment->context, &input);) {
        if (input.is_wait) {
            report_number(machine, RECORD_WAIT, input.duration);
            running = machine_settle(machine, machine->clock.now + input.duration);
        } else {
            running =
                machine_send(machine, &input.call) && machine_settle(machine, machine->clock.now);
        }
    }
    if (running && environment->rests != NULL)
        for (int object = 0; object < machine->code.objects.count; object++)
            environment->rests(environment->context, object, machine_state(machine, object));
    Outcome outcome = machine->outcome;
    machine->outcome.message = (Buffer){0}; /* now the caller's */
    machine_free(machine);
    return outcome;
}

Outcome machine_run(const Bytecode *code, const Environment *environment, int64_t max_events)
{
    Machine machine;
    machine_init(&machine, code, environment, max_events);
    return machine_run_to_end(&machine);
}
