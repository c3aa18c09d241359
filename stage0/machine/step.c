/* step.c - the paper's Listing 5, a function for each refinement; read it from the bottom up.
 * Lines marked (+) are ours: traces, drops, arrays, timers and the environment. Every function
 * returns false once a fault has ended the run. */
#include "stage0/machine/step.h"

#include "stage0/machine/evaluate.h"
#include "stage0/machine/report.h"

/* What every part of a step needs. It is passed by value to functions that are all inlined, so it
 * lives in registers, and a run without a trace does not even test for one. */
typedef struct {
    Machine *machine;
    Value *cells;
    bool traced;
} Step;

bool step_reset_timer(Machine *machine, int object)
{
    const CodeState *state = &machine->code.states.items[machine->cells[object].integer];
    int64_t deadline = NO_DEADLINE;
    if (state_has_timer(state)) {
        if (!evaluate(machine, machine->cells, &state->deadline))
            return false;
        deadline = machine->cells[state->deadline.result].integer;
        report_number(machine, RECORD_TIMER, deadline);
    }
    clock_set_timer(&machine->clock, object, deadline);
    return true;
}

/* The methods of Listing 4 that change a run. */

ALWAYS_INLINE void set_arg_val_to_var(Step step, const CodeTransition *transition,
                                      const Event *event, int i)
{
    Cell variable = step.machine->code.cell_lists.items[transition->variables + i];
    value_copy(&step.cells[variable], &event->arguments[i]);
}

ALWAYS_INLINE void set_expr_val_to_var(Step step, const CodeAction *action)
{
    value_copy(&step.cells[action->place], &step.cells[action->operands.result]);
    if (step.traced)
        report_assignment(step.machine, action);
}

ALWAYS_INLINE bool set_expr_val_to_element(Step step, const CodeAction *action)
{
    Machine *machine = step.machine;
    Fault limit =
        array_set(&machine->heap, &machine->arrays[action->place],
                  step.cells[action->index].integer, &step.cells[action->operands.result]);
    if (RARELY(limit != FAULT_NONE))
        return report_fault(machine, action->site, limit, value_unset());
    if (step.traced)
        report_assignment(machine, action);
    return true;
}

/* newEvent and putQ in one, so that the event is built where it will wait. */
ALWAYS_INLINE bool put_new_event(Step step, const CodeAction *action)
{
    Machine *machine = step.machine;
    const CodeCall *call = &action->call;
    Event *event = NULL;
    Fault limit = queue_put(&machine->queue, &machine->heap, call->object, call->interface,
                            call->arity, &event);
    if (RARELY(limit != FAULT_NONE))
        return report_fault(machine, action->site, limit, value_unset());
    for (int i = 0; i < call->arity; i++)
        value_copy(&event->arguments[i],
                   &step.cells[machine->code.cell_lists.items[call->arguments + i]]);
    if (step.traced)
        report_event(machine, RECORD_SEND, event);
    return true;
}

ALWAYS_INLINE bool set_s(Step step, int object, const CodeEffect *effect)
{
    step.cells[object].integer = get_new_s(effect);
    if (step.traced)
        report_state(step.machine, RECORD_GOTO, object);
    return USUALLY(!effect->resets_timer) || step_reset_timer(step.machine, object); /* (+) */
}

/* <Execute Effect> */
ALWAYS_INLINE bool execute_effect(Step step, const CodeEffect *effect)
{
    for (int i = 0; i < get_acts_num(effect); i++) {
        const CodeAction *action = get_act(&step.machine->code, effect, i);
        if (!evaluate(step.machine, step.cells, &action->operands))
            return false;
        switch (get_act_tag(action)) {
        case TAG_SEND:
            if (!put_new_event(step, action))
                return false;
            break;
        case TAG_ASSIGN:
            set_expr_val_to_var(step, action);
            break;
        case TAG_STORE: /* (+) */
            if (!set_expr_val_to_element(step, action))
                return false;
            break;
        case TAG_EMIT: /* (+) */
            report_emit(step.machine, &action->call);
            break;
        case TAG_CHECK: /* (+) */
            break;
        }
    }
    return true;
}

/* <Unconditional transition> */
ALWAYS_INLINE bool unconditional_transition(Step step, int object, const CodeEffect *effect)
{
    return execute_effect(step, effect) && set_s(step, object, effect);
}

/* <Conditional transition> */
ALWAYS_INLINE bool conditional_transition(Step step, int object, const CodeTransition *transition)
{
    if (!evaluate(step.machine, step.cells, &transition->guard))
        return false;
    bool holds = step.cells[transition->guard.result].integer;
    if (step.traced)
        report(step.machine, &(Record){.kind = RECORD_GUARD, .value = value_boolean(holds)});
    if (holds)
        return unconditional_transition(step, object, get_effect1(transition));
    return unconditional_transition(step, object, get_effect0(transition));
}

/* <Process event> */
ALWAYS_INLINE bool process_event(Step step, const Event *event)
{
    int object = event->object;
    const CodeTransition *transition =
        get_transition(&step.machine->code, (int)step.cells[object].integer, event->interface);
    if (step.traced)
        report_event(step.machine, transition != NULL ? RECORD_TAKE : RECORD_DROP, event);
    if (RARELY(transition == NULL)) /* (+) */
        return true;

    for (int i = 0; i < event->arity; i++)
        set_arg_val_to_var(step, transition, event, i);
    if (get_tr_tag(transition) == TAG_DIRECT)
        return unconditional_transition(step, object, get_effect1(transition));
    return conditional_transition(step, object, transition);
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

/* The loop of <CIAO Language Interpreter>. */
ALWAYS_INLINE bool interpret(Step step, int64_t count)
{
    Machine *machine = step.machine;
    bool running = true;
    int64_t taken = 0;
    for (; running && taken < count && queue_is_ready(&machine->queue); taken++) {
        if (RARELY(machine->heap.collection_due))
            collect_strings(machine);
        running = process_event(step, queue_take(&machine->queue));
    }
    machine->outcome.events += taken;
    return running;
}

bool machine_take_events(Machine *machine, int64_t count)
{
    if (machine->environment.traced)
        return interpret((Step){machine, machine->cells, true}, count);
    return interpret((Step){machine, machine->cells, false}, count);
}
