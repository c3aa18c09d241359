#include "stage0/tools/repl/inspect.h"

#include <inttypes.h>
#include <stdlib.h>

#include "ir/printing/print.h"
#include "stage0/engine/runtime/trace.h"
#include "stage0/tools/repl/inspect_steps.h"

enum { MAX_SHOWN_ELEMENTS = 16, MAX_SHOWN_BYTES = 200, MAX_SHOWN_EVENTS = 50 };

static const char *object_name(const Machine *machine, int object)
{
    return machine->code.program->objects.items[object].name;
}

static const State *current_state(const Machine *machine, int object)
{
    const Class *class = program_class(machine->code.program, object);
    return &class->states.items[machine_state(machine, object)];
}

void inspect_value(Buffer *out, Value value, bool whole)
{
    size_t cut = out->length + MAX_SHOWN_BYTES;
    value_print(out, value);
    if (whole || out->length <= cut)
        return;
    while ((out->bytes[cut] & 0xc0) == 0x80 && (out->bytes[cut - 1] & 0x80) != 0)
        cut--; /* inside a character */
    out->length = cut;
    buffer_format(out, "... (%" PRIu32 " bytes)", value.string->length);
}

static void add_array(Buffer *out, const Array *array, bool whole)
{
    buffer_add_byte(out, '[');
    for (int64_t i = 0; i < array->length; i++) {
        buffer_add_text(out, i > 0 ? ", " : "");
        if (i == MAX_SHOWN_ELEMENTS && !whole) {
            buffer_format(out, "and %" PRId64 " more", array->length - i);
            break;
        }
        inspect_value(out, array->elements[i], whole);
    }
    buffer_add_byte(out, ']');
}

static void add_variable(Buffer *out, const Machine *machine, int object, int index, bool whole)
{
    const Variable *variable =
        &program_class(machine->code.program, object)->variables.items[index];
    int place = machine->code.objects.items[object].places[index];
    buffer_format(out, "%s = ", variable->name);
    if (variable->is_array)
        add_array(out, &machine->arrays[place], whole);
    else
        inspect_value(out, machine->cells[place], whole);
    buffer_add_byte(out, '\n');
}

void inspect_object(Buffer *out, const Machine *machine, int object)
{
    buffer_format(out, "%s in %s", object_name(machine, object),
                  current_state(machine, object)->name);
    if (machine->clock.deadlines[object] != NO_DEADLINE)
        buffer_format(out, ", timer at %" PRId64, machine->clock.deadlines[object]);
    buffer_add_byte(out, '\n');
    const Class *class = program_class(machine->code.program, object);
    if (class->debug != NULL) {
        inspect_steps_object(out, machine, object);
        return;
    }
    for (int i = 0; i < class->variables.count; i++) {
        buffer_add_text(out, "  ");
        add_variable(out, machine, object, i, false);
    }
}

void inspect_variable(Buffer *out, const Machine *machine, int object, int variable)
{
    buffer_format(out, "%s.", object_name(machine, object));
    add_variable(out, machine, object, variable, true);
}

static void add_event(Buffer *out, const Machine *machine, const Event *event)
{
    bool is_timer = event->interface == machine->code.objects.items[event->object].after;
    Call call = {event->object, is_timer ? EVENT_AFTER : event->interface, event->arguments};
    trace_print_call(out, machine->code.program, &call);
}

void inspect_queue(Buffer *out, const Machine *machine)
{
    const Queue *queue = &machine->queue;
    if (!queue_is_ready(queue))
        buffer_add_text(out, "the queue is empty\n");
    const Event *event = NULL;
    for (int i = 0; i < queue->count && i < MAX_SHOWN_EVENTS; i++) {
        event = queue_next(queue, event);
        buffer_format(out, "%d. ", i + 1);
        add_event(out, machine, event);
        buffer_add_byte(out, '\n');
    }
    if (queue->count > MAX_SHOWN_EVENTS)
        buffer_format(out, "and %d more\n", queue->count - MAX_SHOWN_EVENTS);
}

typedef struct {
    int64_t deadline;
    int object;
} Timer;

static int compare_timers(const void *left, const void *right)
{
    const Timer *first = left;
    const Timer *second = right;
    if (first->deadline != second->deadline)
        return first->deadline < second->deadline ? -1 : 1;
    return first->object - second->object;
}

void inspect_timers(Buffer *out, const Machine *machine)
{
    const Clock *clock = &machine->clock;
    Timer *timers = memory_allocate((size_t)clock->objects, sizeof *timers);
    size_t count = 0;
    for (int object = 0; object < clock->objects; object++)
        if (clock->deadlines[object] != NO_DEADLINE)
            timers[count++] = (Timer){clock->deadlines[object], object};
    qsort(timers, count, sizeof *timers, compare_timers);
    buffer_format(out, "time %" PRId64 "%s\n", clock->now,
                  count == 0 ? ", and no timer is set" : "");
    for (const Timer *timer = timers; timer < timers + count; timer++)
        buffer_format(out, "  %s.after at %" PRId64 ", in %" PRId64 "\n",
                      object_name(machine, timer->object), timer->deadline,
                      timer->deadline - clock->now);
    free(timers);
}

void inspect_inputs(Buffer *out, const Machine *machine)
{
    const Program *program = machine->code.program;
    size_t start = out->length;
    for (int object = 0; object < program->objects.count; object++) {
        const Class *class = program_class(program, object);
        const State *state = current_state(machine, object);
        for (int i = 0; i < class->interfaces.count; i++) {
            bool is_asked = program_asks(program, object, i);
            if (class->interfaces.items[i].is_generated ||
                (!is_asked && !program_may_send(program, object, i)))
                continue;
            buffer_format(out, "%s%s.", is_asked ? "answer " : "", object_name(machine, object));
            print_interface(out, &class->interfaces.items[i]);
            if (!is_asked && state_transition(state, i) == NULL)
                buffer_format(out, "   # dropped in %s", state->name);
            buffer_add_byte(out, '\n');
        }
    }
    if (out->length == start)
        buffer_add_text(out, "no event is public; 'wait N' lets time pass\n");
}

void inspect_next_event(Buffer *out, const Machine *machine)
{
    if (queue_is_ready(&machine->queue))
        add_event(out, machine, queue_next(&machine->queue, NULL));
    else
        buffer_format(out, "%s.after",
                      object_name(machine, clock_next_due(&machine->clock, INT64_MAX)));
}

bool inspect_drop(Buffer *out, const Machine *machine, const Call *event)
{
    const Program *program = machine->code.program;
    const State *state = current_state(machine, event->object);
    if (state_transition(state, event->interface) != NULL)
        return false;
    buffer_format(out, "'%s' is in state '%s', which ", object_name(machine, event->object),
                  state->name);
    buffer_add_text(out, state->transitions.count == 0 ? "is final" : "waits for ");
    for (int i = 0; i < state->transitions.count; i++) {
        int awaited = state->transitions.items[i].event;
        buffer_add_text(out, i == 0 ? "" : i + 1 < state->transitions.count ? ", " : " or ");
        /* Ticks are over before an input comes, so a generated event here is a timer's. */
        if (awaited == EVENT_AFTER ||
            program_interface(program, event->object, awaited)->is_generated)
            buffer_add_text(out, "its timer");
        else
            buffer_format(out, "'%s'", program_interface(program, event->object, awaited)->name);
    }
    return true;
}
