#include "stage0/native/runtime/services.h"

#include "ir/support/limits.h"
#include "stage0/native/runtime/faults.h"
#include "stage0/native/runtime/variables.h"

/* The arguments stay valid until the next such call. */
static Call gather_call(Run *run, int object, int interface, const Box *arguments)
{
    for (int i = run_arity(run, object, interface) - 1; i >= 0; i--)
        run->values[i] = value_of(arguments[i]);
    return (Call){object, interface, run->values};
}

/* Expressions. */

/* Strings are collected between steps, and not by the part. */
static Box give_new_value(Run *run, Value result)
{
    if (run->heap.collection_due)
        run_recall_part(run);
    return box_of(result);
}

COLD static Box fault_in_operator(Site *at, Fault fault, Operator operation, Box first, Box second,
                                  Box third)
{
    FaultDetails details = {.use = USE_OPERATOR, .operation = operation};
    details.operands[0].value = value_of(first);
    details.operands[1].value = value_of(second);
    details.operands[2].value = value_of(third);
    return run_fault(at, fault, &details);
}

Box run_apply(Operator operation, Box left, Box right, Site *at)
{
    Value result;
    Heap *heap = &at->run->heap;
    Fault fault = operation == OPERATOR_ADD && left.type == TYPE_STRING && right.type == TYPE_STRING
                      ? heap_join(heap, unbox_string(left), unbox_string(right), &result)
                      : operator_apply(heap, operation, value_of(left), value_of(right), &result);
    if (fault != FAULT_NONE)
        return fault_in_operator(at, fault, operation, left, right, box_unset());
    return give_new_value(at->run, result);
}

const String *run_join(const String *left, const String *right, Site *at)
{
    return unbox_string(run_apply(OPERATOR_ADD, box_string(left), box_string(right), at));
}

bool run_equal(Box left, Box right)
{
    return value_equal(value_of(left), value_of(right));
}

Box run_slice(Box string, Box from, Box to, Site *at)
{
    Value result;
    Fault fault =
        operator_slice(&at->run->heap, value_of(string), value_of(from), value_of(to), &result);
    if (fault != FAULT_NONE)
        return fault_in_operator(at, fault, OPERATOR_SLICE, string, from, to);
    return give_new_value(at->run, result);
}

Box run_convert(Box box, Type place, Site *at)
{
    Value value = value_of(box);
    if (value_convert(&value, place) == FAULT_NONE)
        return box_of(value);
    FaultDetails details = {.use = USE_CONVERSION, .wanted = place};
    details.operands[0].value = value;
    return run_fault(at, FAULT_MISMATCH, &details);
}

Box run_ask(int condition, const Box *arguments, Site *at)
{
    Run *run = at->run;
    int object = site_description(at)->object;
    Record record = {.kind = RECORD_ASK, .call = gather_call(run, object, condition, arguments)};
    if (run_has_ended(run))
        return box_unset();
    if (!run->environment.ask(run->environment.context, &record.call, &record.value)) {
        run->outcome.condition = condition;
        return run_fault(at, FAULT_NO_ANSWER, NULL);
    }
    /* A C program may answer with any type. */
    Type wanted = program_interface(run->compiled->program, object, condition)->result;
    record.value = value_of(run_convert(box_of(record.value), wanted, at));
    Fault limit = heap_adopt(&run->heap, &record.value);
    if (limit != FAULT_NONE)
        return run_fault(at, limit, NULL);
    run_trace(run, &record);
    return give_new_value(run, record.value);
}

/* Arrays. */

Box run_check_index(Box index, Site *at)
{
    if (index.type != TYPE_INTEGER || index.bits < 0)
        return run_misuse(at, USE_INDEX, index);
    return index.bits < MAX_ARRAY_ELEMENTS ? index : run_fault(at, FAULT_ARRAY_LIMIT, NULL);
}

void run_store(Vector *array, Box index, Box value, Site *at)
{
    Run *run = at->run;
    const CompiledSite *site = site_description(at);
    run_check_index(index, at);
    if (run_has_ended(run))
        return;
    Type type =
        program_class(run->compiled->program, site->object)->variables.items[site->array].type;
    Fault limit = vector_set(&run->heap, array, type, index.bits, value);
    if (limit != FAULT_NONE)
        run_fault(at, limit, NULL);
    else if (run->environment.traced)
        run_trace(run, &(Record){.kind = RECORD_SET,
                                 .call.object = site->object,
                                 .variable = site->array,
                                 .index = index.bits,
                                 .value = value_of(value)});
}

/* Events. */

int run_arity(const Run *run, int object, int event)
{
    if (event == EVENT_AFTER)
        return 0;
    return program_interface(run->compiled->program, object, event)->parameters.count;
}

/* Takes the room for one more message out of the part's allowance, or returns a limit. */
static Fault claim_room(Run *run)
{
    if ((uint64_t)(run->tail - run->head) == (uint64_t)MAX_QUEUE_EVENTS * run->message_bytes)
        return FAULT_QUEUE_LIMIT;
    run->limit--;
    return (size_t)(run->end - run->tail) < run->message_bytes ? run_rewind_queue(run) : FAULT_NONE;
}

void run_send(int object, int event, const Box *arguments, Site *at)
{
    Run *run = at->run;
    Fault limit = claim_room(run);
    if (limit != FAULT_NONE) {
        run_fault(at, limit, NULL);
        return;
    }
    Box *posted = run_post(run, object, event);
    for (int i = run_arity(run, object, event) - 1; i >= 0; i--)
        posted[i] = box_copy(&arguments[i]);
    if (run->environment.traced)
        run_trace_send(run, object, event, arguments);
}

void run_emit(Run *run, int object, int effect, const Box *arguments)
{
    if (!run_has_ended(run))
        run->environment.record(
            run->environment.context,
            &(Record){.kind = RECORD_EMIT, .call = gather_call(run, object, effect, arguments)});
}

static void trace_message(Run *run, RecordKind kind, const Message *message)
{
    run_trace(run, &(Record){.kind = kind,
                             .call = gather_call(run, message->object, message->event,
                                                 message->arguments),
                             .state = run_state(run, message->object)});
}

void run_drop(Run *run, const Message *message)
{
    if (run->environment.traced)
        trace_message(run, RECORD_DROP, message);
    if (!environment_drop(&run->environment, &run->outcome, message->object, message->event,
                          run_state(run, message->object)))
        run_recall_part(run);
}

/* Timers. */

void run_set_timer(Box delay, Site *at)
{
    Run *run = at->run;
    Value given = value_of(delay);
    Value deadline = value_unset();
    if (clock_deadline(&run->clock, &given, &deadline) != FAULT_NONE) {
        run_misuse(at, USE_DELAY, delay);
        return;
    }
    run_trace_number(run, RECORD_TIMER, deadline.integer);
    clock_set_timer(&run->clock, site_description(at)->object, deadline.integer);
}

void run_cancel_timer(Run *run, int object)
{
    clock_set_timer(&run->clock, object, NO_DEADLINE);
}

/* The trace. */

void run_trace(const Run *run, const Record *record)
{
    if (run->environment.traced && !run_has_ended(run))
        run->environment.record(run->environment.context, record);
}

void run_trace_number(Run *run, RecordKind kind, int64_t number)
{
    if (run->environment.traced)
        run_trace(run, &(Record){.kind = kind, .value = value_integer(number)});
}

void run_trace_take(Run *run, const Message *message)
{
    trace_message(run, RECORD_TAKE, message);
}

void run_trace_guard(Run *run, bool holds)
{
    run_trace(run, &(Record){.kind = RECORD_GUARD, .value = value_boolean(holds)});
}

void run_trace_set(Run *run, int object, int variable, Box value)
{
    run_trace(run, &(Record){.kind = RECORD_SET,
                             .call.object = object,
                             .variable = variable,
                             .value = value_of(value)});
}

void run_trace_send(Run *run, int object, int event, const Box *arguments)
{
    run_trace(run,
              &(Record){.kind = RECORD_SEND, .call = gather_call(run, object, event, arguments)});
}

void run_trace_goto(Run *run, int object)
{
    run_trace(
        run,
        &(Record){.kind = RECORD_GOTO, .call.object = object, .state = run_state(run, object)});
}
