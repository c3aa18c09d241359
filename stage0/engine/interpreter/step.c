/* step.c - the CIAO paper's Listing 5, a function for each refinement; read it from the bottom up.
 * Lines marked (+) are ours: traces, drops, arrays, timers and the environment.
 *
 * Every function returns false once a fault has ended the run. All are inlined, once with `traced`
 * true and once with it false, so a run without a trace does not even test for one. */
#include "stage0/engine/interpreter/step.h"

#include "stage0/engine/interpreter/evaluate.h"
#include "stage0/engine/interpreter/report.h"

/* (+) */
bool step_reset_timer(Machine *machine, int object)
{
    const BytecodeState *state = &machine->code.states.items[machine->cells[object].integer];
    int64_t deadline = NO_DEADLINE;
    if (state_has_timer(state)) {
        StoredFormula formula = storage_formula(&machine->storage, state->deadline);
        if (!evaluate(machine, &formula))
            return false;
        deadline = formula.result->integer;
        report_number(machine, RECORD_TIMER, deadline);
    }
    clock_set_timer(&machine->clock, object, deadline);
    return true;
}

/* Case call: newEvent and putQ in one, so that the event is built where it will wait. */
ALWAYS_INLINE bool execute_call(Machine *machine, const StoredAction *action, bool traced)
{
    Event *event = NULL;
    int arity = action->arity;
    Fault limit = queue_put(&machine->queue, &machine->heap, action->object, action->interface,
                            arity, &event);
    if (RARELY(limit != FAULT_NONE))
        return report_fault(machine, action->code->site, limit, value_unset());
    for (int i = 0; i < arity; i++)
        value_copy(&event->arguments[i], action->arguments[i]);
    if (traced)
        report_event(machine, RECORD_SEND, event);
    return true;
}

bool step_send(Machine *machine, const StoredAction *action)
{
    return execute_call(machine, action, false);
}

/* Case assign. */
ALWAYS_INLINE bool execute_assign(Machine *machine, const StoredAction *action, bool traced)
{
    set_expr_val_to_var(action);
    if (traced)
        report_assignment(machine, action->code);
    return true;
}

/* (+) */
ALWAYS_INLINE bool execute_store(Machine *machine, const StoredAction *action, bool traced)
{
    int64_t index = machine->cells[action->code->index].integer;
    Fault limit = array_set(&machine->heap, action->array, index, action->operands.result);
    if (RARELY(limit != FAULT_NONE))
        return report_fault(machine, action->code->site, limit, value_unset());
    if (traced)
        report_assignment(machine, action->code);
    return true;
}

ALWAYS_INLINE bool execute_action(Machine *machine, const StoredAction *action, bool traced)
{
    if (!evaluate(machine, &action->operands))
        return false;
    if (get_act_tag(action) == TAG_SEND)
        return execute_call(machine, action, traced);
    if (USUALLY(get_act_tag(action) == TAG_ASSIGN))
        return execute_assign(machine, action, traced);
    if (get_act_tag(action) == TAG_STORE) /* (+) */
        return execute_store(machine, action, traced);
    if (get_act_tag(action) == TAG_EMIT) /* (+) */
        report_emit(machine, &action->code->call);
    return true;
}

/* <Execute Effect> */
ALWAYS_INLINE bool execute_effect(Machine *machine, const StoredEffect *effect, bool traced)
{
    const StoredAction *end = get_act(effect, get_acts_num(effect));
    for (const StoredAction *action = get_act(effect, 0); action != end; action++)
        if (!execute_action(machine, action, traced))
            return false;
    return true;
}

/* <Unconditional transition> */
ALWAYS_INLINE bool unconditional_transition(Machine *machine, int object,
                                            const StoredEffect *effect, bool traced)
{
    if (!execute_effect(machine, effect, traced))
        return false;
    set_s(&machine->storage, object, get_new_s(effect));
    if (traced)
        report_state(machine, RECORD_GOTO, object);
    return USUALLY(!effect->resets_timer) || step_reset_timer(machine, object); /* (+) */
}

/* <Conditional transition> */
ALWAYS_INLINE bool conditional_transition(Machine *machine, int object,
                                          const StoredTransition *transition, bool traced)
{
    if (!evaluate(machine, &transition->guard))
        return false;
    if (traced)
        report(machine,
               &(Record){.kind = RECORD_GUARD, .value = value_boolean(get_guard(transition))});
    if (get_guard(transition))
        return unconditional_transition(machine, object, get_effect1(transition), traced);
    return unconditional_transition(machine, object, get_effect0(transition), traced);
}

/* (+) */
bool step_drop(Machine *machine, const Event *event)
{
    return environment_drop(&machine->environment, &machine->outcome, event->object,
                            event->interface, machine_state(machine, event->object));
}

/* <Process event> */
ALWAYS_INLINE bool process_event(Machine *machine, const Event *event, bool traced)
{
    int object = event->object;
    const StoredTransition *transition =
        get_transition(&machine->storage, object, event->interface);
    if (traced)
        report_event(machine, transition != NULL ? RECORD_TAKE : RECORD_DROP, event);
    if (RARELY(transition == NULL)) /* (+) */
        return step_drop(machine, event);

    for (int i = 0; i < get_args_num(event); i++)
        set_arg_val_to_var(transition, i, &event->arguments[i]);
    if (get_tr_tag(transition) == TAG_DIRECT)
        return unconditional_transition(machine, object, get_effect(transition), traced);
    return conditional_transition(machine, object, transition, traced);
}

/* (+) Between two steps, every live string is in a variable or in the queue. */
static void collect_strings(Machine *machine)
{
    heap_mark(machine->cells, (size_t)machine->code.lasting_cells);
    for (int i = 0; i < machine->code.arrays.count; i++)
        heap_mark(machine->arrays[i].elements, (size_t)machine->arrays[i].length);
    queue_mark(&machine->queue);
    heap_sweep(&machine->heap);
}

/* The loop of <CIAO Language Interpreter>, for `count` events at most. */
ALWAYS_INLINE bool interpret(Machine *machine, int64_t count, bool traced)
{
    int64_t left = count;
    bool running = true;
    while (left > 0 && queue_is_ready(&machine->queue)) {
        if (RARELY(machine->heap.collection_due))
            collect_strings(machine);
        left--;
        if (RARELY(!process_event(machine, queue_take(&machine->queue), traced))) {
            running = false;
            break;
        }
    }
    machine->outcome.events += count - left;
    return running;
}

/* (+) The same loop, with the steps left to the fast paths. */
static bool interpret_fast(Machine *machine, int64_t count)
{
    int64_t left = count;
    bool running = true;
    while (running && left > 0 && queue_is_ready(&machine->queue)) {
        if (machine->heap.collection_due)
            collect_strings(machine);
        running = fast_path_take_events(machine, &left);
    }
    machine->outcome.events += count - left;
    return running;
}

bool machine_take_events(Machine *machine, int64_t count)
{
    if (machine->environment.traced)
        return interpret(machine, count, true);
    if (machine->uses_fast_paths && count > 1)
        return interpret_fast(machine, count);
    return interpret(machine, count, false);
}
