#include "stage0/engine/fixpoint/reference.h"

#include "stage0/engine/fixpoint/subject.h"
#include "stage0/engine/fixpoint/work_counter.h"
#include "stage0/engine/interpreter/machine.h"
#include "stage0/engine/interpreter/report.h"
#include "stage0/engine/runtime/trace.h"

/* A stage1 may need this many times the room of its program, or once over for each array. */
enum { FAIR_OVERHEAD = 32 };

typedef struct {
    int level;
    size_t start, length;
} PendingLine;

struct Reference {
    Arena *arena;
    const Subject *subject;
    WatchedLevel program, stage1;
    Adapter *adapter; /* NULL at depth 0 */
    WorkCounter work;
    Machine machine;
    bool is_running;
    int64_t horizon; /* how far the script has let time go */

    /* The latest step. */
    Buffer text;
    LIST(PendingLine) lines;
    int lines_given;
    int64_t called_before, called_earlier; /* work before it, and before the last but one */
    size_t most_bytes;
};

static void keep_record(void *context, int level, const Record *record)
{
    Reference *reference = context;
    size_t start = reference->text.length;
    trace_print(&reference->text, subject_program(reference->subject, level), record);
    LIST_ADD(reference->arena, reference->lines,
             (PendingLine){level, start, reference->text.length - start});
}

Reference *reference_start(Arena *arena, const Subject *subject, int depth)
{
    Reference *reference = ARENA_NEW(arena, Reference);
    reference->arena = arena;
    reference->subject = subject;
    Watcher watcher = {.context = reference, .record = keep_record};
    reference->program = (WatchedLevel){watcher, subject_inputs(arena, subject), LEVEL_T};
    reference->stage1 = (WatchedLevel){watcher, .level = LEVEL_S};
    Environment environment = watcher_environment(&reference->program);
    const Bytecode *code = subject->code;
    int64_t max_events = subject->max_events;
    if (depth > 0) {
        reference->adapter =
            adapter_new(arena, subject->stage1, watcher_observer(&reference->stage1), code,
                        &environment, max_events);
        environment = adapter_environment(reference->adapter);
        code = subject->stage1->code;
        max_events = NO_MAX_EVENTS;
    }
    reference->work = work_counter_new(arena, code);
    machine_init(&reference->machine, &reference->work.code, &environment, max_events);
    reference->is_running = machine_start(&reference->machine);
    return reference;
}

static bool take_input(Reference *reference)
{
    Machine *machine = &reference->machine;
    Input input;
    if (!machine->environment.receive(machine->environment.context, &input))
        return false;
    if (!input.is_wait)
        return machine_send(machine, &input.call);
    report_number(machine, RECORD_WAIT, input.duration);
    reference->horizon += input.duration;
    return true;
}

/* machine_run, one turn at a time. Returns false once the run has ended. */
static bool take_turn(Reference *reference)
{
    Machine *machine = &reference->machine;
    if (!queue_is_ready(&machine->queue) && !machine_advance(machine, reference->horizon))
        return false;
    if (!queue_is_ready(&machine->queue))
        return take_input(reference);
    if (machine->outcome.events == machine->max_events)
        return machine_settle(machine, reference->horizon); /* which stops at once */
    return machine_take_events(machine, 1);
}

static int64_t called_so_far(const Reference *reference)
{
    return reference->machine.cells[reference->work.counter].integer;
}

Expected reference_next(Reference *reference)
{
    while (reference->lines_given == reference->lines.count) {
        if (!reference->is_running)
            return (Expected){0};
        reference->text.length = 0;
        reference->lines.count = reference->lines_given = 0;
        reference->called_earlier = reference->called_before;
        reference->called_before = called_so_far(reference);
        reference->is_running = take_turn(reference);
        if (reference->machine.heap.bytes > reference->most_bytes)
            reference->most_bytes = reference->machine.heap.bytes;
    }
    PendingLine line = reference->lines.items[reference->lines_given++];
    return (Expected){line.level, reference->text.bytes + line.start, line.length};
}

static int64_t values_held(const Reference *reference)
{
    return reference->work.size + (int64_t)(reference->most_bytes / sizeof(Value));
}

int64_t reference_work(const Reference *reference)
{
    return values_held(reference) + called_so_far(reference) - reference->called_earlier;
}

int64_t reference_bytes(const Reference *reference)
{
    return (values_held(reference) + 1) * (int64_t)sizeof(Value);
}

bool reference_is_large(const Reference *reference)
{
    return values_held(reference) * (FAIR_OVERHEAD + reference->work.code.arrays.count) >=
           MAX_ARRAY_ELEMENTS;
}

Outcome reference_finish(Reference *reference)
{
    Outcome outcome = reference->machine.outcome;
    reference->machine.outcome.message = (Buffer){0}; /* now the caller's */
    machine_free(&reference->machine);
    buffer_free(&reference->text);
    return reference->adapter != NULL ? adapter_finish(reference->adapter, outcome) : outcome;
}
