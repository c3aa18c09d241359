/* scheduler.c - one queue of events, the timers, and the script that drives them. */
#include "seed.h"

static void enqueue(Queue *queue, Event *event)
{
    event->next = NULL;
    APPEND(queue->first, queue->last, next, event);
    queue->count++;
}

static Event *dequeue(Queue *queue)
{
    Event *event = queue->first;
    queue->first = event->next;
    queue->count--;
    return event;
}

/* Queues an event with its own copy of the values, fitted to its parameters. Without ticks, a loop
 * of .steps sends all its events before any is taken; so there, only memory limits the queue. */
Fault send(Seed *seed, const char *word, Symbol *object, Symbol *symbol, const Value *values)
{
    Event *event = seed->spare.first ? dequeue(&seed->spare) : allocate(seed, sizeof *event);
    Block *arguments = event->arguments ? event->arguments : new_array(seed, NULL, 0);
    *event = (Event){object, symbol, arguments, seed->sent_count++, NULL};
    arguments->count = 0;
    for (int i = 0; values && i < symbol->count; i++)
        append(seed, arguments, values[i]);
    if (convert_all(arguments->items, symbol->count, symbol))
        return "type mismatch";
    if (seed->queue.count == QUEUE_LIMIT && !seed->has_steps)
        return LIMIT "the queue holds 131072 events";
    enqueue(&seed->queue, event);
    if (word) { /* a timer's event is queued in silence */
        trace_event(seed, word, object, symbol, arguments->items);
        trace(seed, "\n");
    }
    return NULL;
}

/* Counts an event against --max-events. Returns false, and ends the run, if none is left. */
bool spend_event(Seed *seed)
{
    if (seed->taken_count++ != seed->max_events)
        return true;
    trace(seed, "stop after %" PRId64 " events\n", seed->max_events);
    stop(seed, EXIT_LIMIT, TOKEN(""), "stopped after %" PRId64 " events", seed->max_events);
    return false;
}

/* The queue with the oldest kept event for which the object now has a transition, or NULL. */
Queue *next_kept(Seed *seed, Symbol *object)
{
    Queue *oldest = NULL;
    for (Symbol *name = object->first; name; name = name->next)
        if (name->kept.first && find(seed, object->state, TRANSITION, name->name) &&
            (oldest == NULL || name->kept.first->serial < oldest->first->serial))
            oldest = &name->kept;
    return oldest;
}

/* One step: the object takes the event by a transition; with none, it keeps or drops it. */
static void step(Seed *seed, Event *event)
{
    Symbol *object = event->object, *symbol = event->symbol, *state = object->state;
    Kind kind = symbol->kind == EVENT ? TRANSITION : TIMEOUT;
    Symbol *transition = find(seed, state, kind, symbol->name);
    bool is_kept = !transition && find(seed, object->class, DEFERRAL, symbol->name);
    const char *word = transition ? "take " : is_kept ? "keep " : "drop ";
    trace_event(seed, word, object, symbol, event->arguments->items);
    trace(seed, " in %.*s\n", SPELLED(state->name));
    for (int i = symbol->count - 1; transition && i >= 0; i--)
        append(seed, object->stack, event->arguments->items[i]);
    enqueue(is_kept ? &insert(seed, object, KEPT, symbol->name)->kept : &seed->spare, event);
    if (transition || (is_kept && is(state->name, "Idle"))) { /* then idle time starts afresh */
        object->deadline = -1;
        execute(seed, object, transition ? transition->code : state->code);
    }
}

/* Takes steps until the queue is empty and no timer is due by `time`, which is then the time. */
static void run_until(Seed *seed, int64_t time)
{
    while (seed->exit_status == 0) {
        Queue *kept = next_kept(seed, seed->object); /* of the object that took the last step */
        if (kept || seed->queue.first) {
            if (spend_event(seed))
                step(seed, dequeue(kept ? kept : &seed->queue));
            continue;
        }
        Symbol *earliest = NULL;
        for (Symbol *object = seed->program.first; object; object = object->next)
            if (object->deadline >= 0 && (!earliest || object->deadline < earliest->deadline))
                earliest = object;
        if (earliest && earliest->deadline <= seed->now) {
            send(seed, NULL, earliest, earliest->state->target, NULL);
        } else if (seed->now < time) {
            seed->now = earliest && earliest->deadline < time ? earliest->deadline : time;
            trace(seed, "time %" PRId64 "\n", seed->now);
        } else {
            return;
        }
    }
}

static void obey(Seed *seed, Command *command)
{
    Value *values = command->values->items;
    if (command->verb == INPUT) {
        send(seed, "input ", command->object, command->interface, values);
        run_until(seed, seed->now);
    } else if (command->verb == WAIT) {
        trace(seed, "wait %" PRId64 "\n", values->as.integer);
        run_until(seed, seed->now + values->as.integer);
    } else {
        insert(seed, command->object, ASK_LINK, command->interface->name)->answer = command;
    }
}

void run(Seed *seed)
{
    Symbol *objects = seed->program.first;
    for (Symbol *object = objects; object; object = object->next) {
        object->stack = new_array(seed, NULL, 0);
        object->frame = allocate(seed, sizeof(Frame));
        object->frame->self = object;
        object->deadline = -1;
    }
    /* The first object lends its stack for the constants, and then for the initial values. */
    for (int round = 1; round <= 2; round++)
        for (Symbol *symbol = seed->first_defined; symbol; symbol = symbol->next_defined)
            if (symbol->kind == (round == 1 ? CONSTANT : VARIABLE))
                execute(seed, objects, symbol->code);
    if (seed->exit_status != 0)
        seed->exit_status = EXIT_BAD_INPUT; /* such a fault is a mistake in the source */
    for (Symbol *object = objects; object && seed->exit_status == 0; object = object->next)
        object->variables = instantiate(seed, object->class);
    /* The answers at the top of the script serve the timers that are set at the start. */
    Command *command = seed->first_command;
    for (; command && command->verb != INPUT && command->verb != WAIT; command = command->next)
        obey(seed, command);
    for (Symbol *object = objects; object && seed->exit_status == 0; object = object->next) {
        trace(seed, "start %.*s in %.*s\n", SPELLED(object->name), SPELLED(object->state->name));
        execute(seed, object, object->state->code);
    }
    run_until(seed, 0);
    for (; command && seed->exit_status == 0; command = command->next)
        obey(seed, command);
}
