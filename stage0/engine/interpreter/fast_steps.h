/* fast_steps.h - what each fast instruction of an action does, and how one step leads to the next.
 * Like fast_expressions.h, it is inlined into fast_run.c's loop. */
#ifndef CIAO_INTERPRETER_FAST_STEPS_H
#define CIAO_INTERPRETER_FAST_STEPS_H

#include "stage0/engine/interpreter/fast_expressions.h"
#include "stage0/engine/interpreter/report.h"
#include "stage0/engine/interpreter/step.h"

/* The loop's copy of the queue. */

ALWAYS_INLINE void load_queue(FastRun *run)
{
    const Queue *queue = &run->machine->queue;
    run->queue.head = queue->head;
    run->queue.tail = queue->tail;
    run->queue.end = queue->end;
    run->queue.count = queue->count;
}

NEVER_INLINE void save_queue_fields(Queue *queue, char *head, char *tail, int count)
{
    queue->head = head;
    queue->tail = tail;
    queue->count = count;
}

/* Through a call, since gcc would otherwise keep `head` and `tail` in one vector register. */
ALWAYS_INLINE void save_queue(FastRun *run)
{
    save_queue_fields(&run->machine->queue, run->queue.head, run->queue.tail, run->queue.count);
}

/* Actions. */

NEVER_INLINE FastInstruction *general_store(Machine *machine, FastInstruction *at)
{
    const Value *index = run_bytecode(machine, at);
    if (index == NULL)
        return &machine->fast.end_run;
    Fault limit = array_set(&machine->heap, at->array, index->integer, at->right);
    if (limit == FAULT_NONE)
        return at + 1;
    report_fault(machine, machine->code.sites.items[at->first + at->count - 1], limit,
                 value_unset());
    return &machine->fast.end_run;
}

/* The plain cases are an element that exists, and a new last one for which there is room. */
INSTRUCTION(store)
{
    Array *array = at->array;
    int64_t index = 0;
    if (RARELY(!is_integer(at->left) || !SUM_FITS(at->left->integer, at->constant, &index)))
        return general_store(run->machine, at);
    if (RARELY((uint64_t)index >= (uint64_t)array->length)) {
        if (RARELY(index != array->length || index == array->capacity))
            return general_store(run->machine, at);
        array->length++;
    }
    value_copy(&array->elements[index], at->right);
    return at + 1;
}

INSTRUCTION(emit)
{
    report_emit(run->machine, &run->machine->code.actions.items[at->first].call);
    return at + 1;
}

/* The general case of every send. */
INSTRUCTION(send_any)
{
    Machine *machine = run->machine;
    save_queue(run);
    bool is_sent = step_send(machine, &machine->storage.actions[at->first]);
    load_queue(run);
    return is_sent ? at + 1 : &machine->fast.end_run;
}

/* The queue has room. */
ALWAYS_INLINE void append_event(FastRun *run, const FastInstruction *at, int arity)
{
    Event *event = queue_append(&run->queue, at->object, at->interface, arity);
    UNROLLED
    for (int i = 0; i < arity; i++)
        value_copy(&event->arguments[i], at->arguments[i]);
}

ALWAYS_INLINE FastInstruction *send_of_arity(FastRun *run, FastInstruction *at, int arity)
{
    if (RARELY(!queue_has_room(&run->queue, arity)))
        return send_any(run, at);
    append_event(run, at, arity);
    return at + 1;
}

/* Taking an event. */

ALWAYS_INLINE const FastTransition *find_slot(const Machine *machine, int object, int interface)
{
    return &machine->fast.transitions[machine->cells[object].integer + interface];
}

ALWAYS_INLINE const FastTransition *find_next_slot(const FastRun *run)
{
    const Event *event = queue_first(&run->queue);
    return find_slot(run->machine, event->object, event->interface);
}

/* False if the slot is another state's, and also if it has not been translated yet. */
ALWAYS_INLINE bool is_current(const Machine *machine, const FastTransition *slot, int object)
{
    return USUALLY(slot->source_plus_one == machine->cells[object].integer + 1);
}

ALWAYS_INLINE FastInstruction *bind_arguments(const FastTransition *transition, int arity,
                                              const Value *arguments)
{
    UNROLLED
    for (int i = 0; i < arity; i++)
        value_copy(transition->variables[i], &arguments[i]);
    return transition->code;
}

NEVER_INLINE FastInstruction *general_take(Machine *machine, const Event *event)
{
    const StoredTransition *transition =
        get_transition(&machine->storage, event->object, event->interface);
    if (transition == NULL)
        return step_drop(machine, event) ? &machine->fast.take_event : &machine->fast.end_run;
    for (int i = 0; i < get_args_num(event); i++)
        set_arg_val_to_var(transition, i, &event->arguments[i]);
    int slot = (int)(transition - machine->storage.transitions);
    if (machine->fast.transitions[slot].code == NULL)
        fast_translate_transition(machine, slot, get_args_num(event));
    return machine->fast.transitions[slot].code;
}

/* Takes the first event, whose slot has been found. */
ALWAYS_INLINE FastInstruction *take_first(FastRun *run, const FastTransition *transition)
{
    Queue *queue = &run->queue;
    const Event *event = queue_first(queue);
    run->machine->fast.events_left--;
    if (RARELY(!is_current(run->machine, transition, event->object)))
        return general_take(run->machine, queue_take(queue));
    int arity = get_args_num(event);
    if (arity == 0)
        return bind_arguments(transition, 0, queue_take_of_arity(queue, 0)->arguments);
    if (arity == 1)
        return bind_arguments(transition, 1, queue_take_of_arity(queue, 1)->arguments);
    if (arity == 2)
        return bind_arguments(transition, 2, queue_take_of_arity(queue, 2)->arguments);
    if (arity == 3)
        return bind_arguments(transition, 3, queue_take_of_arity(queue, 3)->arguments);
    return general_take(run->machine, queue_take(queue));
}

INSTRUCTION(take_event)
{
    if (RARELY(run->machine->fast.events_left == 0 || !queue_is_ready(&run->queue)))
        return &run->machine->fast.leave;
    return take_first(run, find_next_slot(run));
}

/* The end of a step. */

ALWAYS_INLINE void change_state(const FastInstruction *finish)
{
    finish->target->integer = finish->constant;
}

INSTRUCTION(finish)
{
    change_state(at);
    return take_event(run, at);
}

INSTRUCTION(finish_timed)
{
    Machine *machine = run->machine;
    change_state(at);
    if (!step_reset_timer(machine, (int)(at->target - machine->cells)))
        return &machine->fast.end_run;
    leave_if_collection_due(machine);
    return &machine->fast.take_event;
}

/* A send that is fused with the FAST_FINISH after it. In any case but a plain one it only sends,
 * and goes on to that instruction. */

/* The event waits behind others. The look-up of the first of those is slow, so it starts early. */
ALWAYS_INLINE FastInstruction *send_behind_others(FastRun *run, FastInstruction *at, int arity)
{
    if (RARELY(!queue_has_room(&run->queue, arity)))
        return send_any(run, at);
    change_state(at + 1);
    const FastTransition *transition = find_next_slot(run);
    append_event(run, at, arity);
    return take_first(run, transition);
}

/* The event is the very next, so its arguments go straight into the receiver's variables. A send
 * remembers which transition took its last event, as an inline cache does. */
ALWAYS_INLINE FastInstruction *send_past_queue(FastRun *run, FastInstruction *at, int arity)
{
    Machine *machine = run->machine;
    change_state(at + 1); /* the object may be its own receiver */
    const FastTransition *transition = at->expected;
    if (RARELY(transition == NULL || !is_current(machine, transition, at->object))) {
        transition = find_slot(machine, at->object, at->interface);
        if (RARELY(!is_current(machine, transition, at->object)))
            return send_any(run, at);
        at->expected = transition;
    }
    machine->fast.events_left--;

    /* All are read before any is bound, since an argument may be one of those variables. */
    Value arguments[MAX_UNROLLED_ARITY];
    UNROLLED
    for (int i = 0; i < arity; i++)
        value_copy(&arguments[i], at->arguments[i]);
    return bind_arguments(transition, arity, arguments);
}

ALWAYS_INLINE FastInstruction *send_and_finish(FastRun *run, FastInstruction *at, int arity)
{
    if (RARELY(run->machine->fast.events_left == 0))
        return send_any(run, at);
    return queue_is_ready(&run->queue) ? send_behind_others(run, at, arity)
                                       : send_past_queue(run, at, arity);
}

#define SENDS_OF_ARITY(arity)                   \
    INSTRUCTION(send_##arity)                   \
    {                                           \
        return send_of_arity(run, at, arity);   \
    }                                           \
    INSTRUCTION(send_##arity##_and_finish)      \
    {                                           \
        return send_and_finish(run, at, arity); \
    }

SENDS_OF_ARITY(0)
SENDS_OF_ARITY(1)
SENDS_OF_ARITY(2)
SENDS_OF_ARITY(3)

/* An object that sends to itself knows which transition will take the event. So the tick of a loop
 * is a jump, once that transition has been translated, and if the queue is empty. */
INSTRUCTION(tick)
{
    FastCode *fast = &run->machine->fast;
    if (RARELY(fast->events_left == 0))
        return send_any(run, at);
    if (queue_is_ready(&run->queue))
        return send_behind_others(run, at, 0);
    if (RARELY(at->destination == NULL)) {
        at->destination = fast->transitions[at[1].constant + at->interface].code;
        return send_any(run, at);
    }
    change_state(at + 1);
    fast->events_left--;
    return at->destination;
}

#endif
