#include "stage0/native/runtime/services.h"

#include "ir/support/limits.h"
#include "stage0/native/runtime/faults.h"
#include "stage0/native/runtime/variables.h"

/* Expressions. */

/* Strings are collected between steps, and not by the part. */
static Value give_new_value(Run *run, const Value *result)
{
    if (run->heap.collection_due)
        run_recall_part(run);
    Value copy;
    value_copy(&copy, result);
    return copy;
}

COLD static Value fault_in_operator(Site *at, Fault fault, Operator operation, Value first,
                                    Value second, Value third)
{
    FaultDetails details = {.use = USE_OPERATOR, .operation = operation};
    details.operands[0].value = first;
    details.operands[1].value = second;
    details.operands[2].value = third;
    return run_fault(at, fault, &details);
}

Value run_apply(Operator operation, Value left, Value right, Site *at)
{
    Value result;
    Fault fault = operator_apply(&at->run->heap, operation, left, right, &result);
    if (fault != FAULT_NONE)
        return fault_in_operator(at, fault, operation, left, right, value_unset());
    return give_new_value(at->run, &result);
}

const String *run_join(const String *left, const String *right, Site *at)
{
    Value result;
    Fault limit = heap_join(&at->run->heap, left, right, &result);
    if (limit != FAULT_NONE)
        return run_fault(at, limit, NULL).string;
    return give_new_value(at->run, &result).string;
}

Value run_slice(Value string, Value from, Value to, Site *at)
{
    Value result;
    Fault fault = operator_slice(&at->run->heap, string, from, to, &result);
    if (fault != FAULT_NONE)
        return fault_in_operator(at, fault, OPERATOR_SLICE, string, from, to);
    return give_new_value(at->run, &result);
}

Value run_convert(Value value, Type place, Site *at)
{
    if (value_convert(&value, place) == FAULT_NONE)
        return value;
    FaultDetails details = {.use = USE_CONVERSION, .wanted = place};
    details.operands[0].value = value;
    return run_fault(at, FAULT_MISMATCH, &details);
}

Value run_ask(int condition, const Value *arguments, Site *at)
{
    Run *run = at->run;
    int object = site_description(at)->object;
    Record record = {.kind = RECORD_ASK, .call = {object, condition, arguments}};
    if (run_has_ended(run))
        return value_unset();
    if (!run->environment.ask(run->environment.context, &record.call, &record.value)) {
        run->outcome.condition = condition;
        return run_fault(at, FAULT_NO_ANSWER, NULL);
    }
    /* A C program may answer with any type. */
    Type wanted = program_interface(run->compiled->program, object, condition)->result;
    record.value = run_convert(record.value, wanted, at);
    Fault limit = heap_adopt(&run->heap, &record.value);
    if (limit != FAULT_NONE)
        return run_fault(at, limit, NULL);
    run_trace(run, &record);
    return give_new_value(run, &record.value);
}

/* Arrays. */

Value run_check_index(Value index, Site *at)
{
    if (index.type != TYPE_INTEGER)
        return run_misuse(at, value_expect(&index, TYPE_INTEGER), USE_INDEX, index);
    if (index.integer < 0)
        return run_misuse(at, FAULT_INDEX, USE_INDEX, index);
    return index.integer < MAX_ARRAY_ELEMENTS ? index : run_fault(at, FAULT_ARRAY_LIMIT, NULL);
}

void run_store(Vector *array, Value index, Value value, Site *at)
{
    Run *run = at->run;
    const CompiledSite *site = site_description(at);
    run_check_index(index, at);
    if (run_has_ended(run))
        return;
    Type type =
        program_class(run->compiled->program, site->object)->variables.items[site->array].type;
    Fault limit = vector_set(&run->heap, array, type, index.integer, value);
    if (limit != FAULT_NONE)
        run_fault(at, limit, NULL);
    else if (run->environment.traced)
        run_trace(run, &(Record){.kind = RECORD_SET,
                                 .call.object = site->object,
                                 .variable = site->array,
                                 .index = index.integer,
                                 .value = value});
}

/* Events. */

int run_arity(const Run *run, int object, int event)
{
    if (event == EVENT_AFTER)
        return 0;
    return program_interface(run->compiled->program, object, event)->parameters.count;
}

/* With a copy of the ring after it, each message is also where the longer mask looks for it. The
 * limit is a power of two, so the largest ring has just that many messages. */
static Fault grow_queue(Run *run)
{
    size_t bytes = run->mask + 1;
    if (bytes / run->message_bytes == MAX_QUEUE_EVENTS)
        return FAULT_QUEUE_LIMIT;
    char *messages = heap_resize(&run->heap, run->messages, bytes, 2 * bytes);
    if (messages == NULL)
        return FAULT_MEMORY_LIMIT;
    memcpy(messages + bytes, messages, bytes);
    run->messages = messages;
    run->mask = 2 * bytes - 1;
    return FAULT_NONE;
}

void run_send(int object, int event, const Value *arguments, Site *at)
{
    Run *run = at->run;
    Fault limit = run->tail - run->head > run->mask ? grow_queue(run) : FAULT_NONE;
    if (limit != FAULT_NONE) {
        run_fault(at, limit, NULL);
        return;
    }
    Value *posted = run_post(run, object, event);
    for (int i = run_arity(run, object, event) - 1; i >= 0; i--)
        value_copy(&posted[i], &arguments[i]);
    if (run->environment.traced)
        run_trace_send(run, object, event, arguments);
}

void run_emit(Run *run, int object, int effect, const Value *arguments)
{
    if (!run_has_ended(run))
        run->environment.record(
            run->environment.context,
            &(Record){.kind = RECORD_EMIT, .call = {object, effect, arguments}});
}

static void trace_message(Run *run, RecordKind kind, const Message *message)
{
    run_trace(run, &(Record){.kind = kind,
                             .call = {message->object, message->event, message->arguments},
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

void run_set_timer(Value delay, Site *at)
{
    Run *run = at->run;
    Value deadline = value_unset();
    Fault fault = clock_deadline(&run->clock, &delay, &deadline);
    if (fault != FAULT_NONE) {
        run_misuse(at, fault, USE_DELAY, delay);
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

void run_trace_set(Run *run, int object, int variable, Value value)
{
    run_trace(
        run,
        &(Record){.kind = RECORD_SET, .call.object = object, .variable = variable, .value = value});
}

void run_trace_send(Run *run, int object, int event, const Value *arguments)
{
    run_trace(run, &(Record){.kind = RECORD_SEND, .call = {object, event, arguments}});
}

void run_trace_goto(Run *run, int object)
{
    run_trace(
        run,
        &(Record){.kind = RECORD_GOTO, .call.object = object, .state = run_state(run, object)});
}
