#include "stage0/native/runtime/services.h"

#include <stdlib.h>

#include "ir/limits.h"

void run_report(const Run *run, const Record *record)
{
    if (run->environment.traced)
        run->environment.record(run->environment.context, record);
}

void run_fault(Run *run, Fault fault, int64_t object_and_file, int64_t line_and_column)
{
    Position position = {.file = (int)(uint32_t)object_and_file - 1,
                         .line = (int)(line_and_column >> 32),
                         .column = (int)(uint32_t)line_and_column};
    Value message = box_value(run->result.type, run->result.bits);
    outcome_set_fault(&run->outcome, fault, position, (int)(object_and_file >> 32), message);
    if (!fault_is_limit(fault))
        run_report(run, &(Record){.kind = RECORD_FAULT, .fault = fault, .value = message});
}

_Static_assert((MAX_QUEUE_EVENTS & (MAX_QUEUE_EVENTS - 1)) == 0, "the largest ring is the limit");

/* With a copy of the ring after it, each message is also where the longer mask looks for it. */
Fault run_grow_queue(Run *run)
{
    if (run->mask + 1 == MAX_QUEUE_EVENTS)
        return FAULT_QUEUE_LIMIT;
    size_t bytes = (run->mask + 1) * MESSAGE_BYTES(run->compiled->max_arity);
    char *messages = heap_resize(&run->heap, run->messages, bytes, 2 * bytes);
    if (messages == NULL)
        return FAULT_MEMORY_LIMIT;
    memcpy(messages + bytes, messages, bytes);
    run->messages = messages;
    run->mask = 2 * run->mask + 1;
    return FAULT_NONE;
}

/* The heap's account is charged for whole Values, so that the memory limit is stage0's. */
static Fault enlarge_vector(Heap *heap, Vector *array, size_t element_bytes, int64_t index)
{
    int64_t capacity = 4;
    while (capacity <= index)
        capacity *= 2;
    size_t charge = (size_t)(capacity - array->capacity) * sizeof(Value);
    if (heap->bytes + charge > MAX_RUN_BYTES)
        return FAULT_MEMORY_LIMIT;
    void *elements = realloc(array->elements, (size_t)capacity * element_bytes);
    if (elements == NULL)
        return FAULT_MEMORY_LIMIT;
    heap->bytes += charge;
    array->elements = elements;
    array->capacity = capacity;
    return FAULT_NONE;
}

Fault run_extend(Run *run, Vector *array, size_t element_bytes, int64_t index)
{
    if (index < 0)
        return FAULT_INDEX;
    if (index >= MAX_ARRAY_ELEMENTS)
        return FAULT_ARRAY_LIMIT;
    if (index >= array->capacity &&
        enlarge_vector(&run->heap, array, element_bytes, index) != FAULT_NONE)
        return FAULT_MEMORY_LIMIT;
    if (index > array->length)
        memset((char *)array->elements + (size_t)array->length * element_bytes, 0,
               (size_t)(index - array->length) * element_bytes);
    array->length = index + 1;
    return FAULT_NONE;
}

Fault run_set_timer(Run *run, int object, Type type, int64_t delay)
{
    Value given = box_value(type, delay);
    Value deadline;
    Fault fault = clock_deadline(&run->clock, &given, &deadline);
    if (fault != FAULT_NONE)
        return fault;
    run_report_value(run, RECORD_TIMER, TYPE_INTEGER, deadline.integer);
    clock_set_timer(&run->clock, object, deadline.integer);
    return FAULT_NONE;
}

/* Strings are collected between steps, so the part has to return after this one. */
static void give_result(Run *run, const Value *result)
{
    run->result = value_box(*result);
    if (run->heap.collection_due)
        run->limit = run->horizon = 0;
}

Fault run_apply(Run *run, Operator operation, Type left_type, int64_t left, Type right_type,
                int64_t right)
{
    Value result = value_unset();
    Fault fault = operator_apply(&run->heap, operation, box_value(left_type, left),
                                 box_value(right_type, right), &result);
    give_result(run, &result);
    return fault;
}

bool run_equal(Type left_type, int64_t left, Type right_type, int64_t right)
{
    return value_equal(box_value(left_type, left), box_value(right_type, right));
}

static Call gather_call(Run *run, int object, int interface, const Box *arguments)
{
    if (interface != EVENT_AFTER) {
        int arity = program_interface(run->compiled->program, object, interface)->parameters.count;
        for (int i = 0; i < arity; i++) {
            run->values[i].type = arguments[i].type;
            run->values[i].integer = arguments[i].bits;
        }
    }
    return (Call){object, interface, run->values};
}

Fault run_ask(Run *run, int object, int condition)
{
    Record record = {.kind = RECORD_ASK,
                     .call = gather_call(run, object, condition, run->arguments)};
    if (!run->environment.ask(run->environment.context, &record.call, &record.value)) {
        run->outcome.condition = condition;
        return FAULT_NO_ANSWER;
    }
    /* A C program may answer with any type. */
    Type wanted = program_interface(run->compiled->program, object, condition)->result;
    Fault fault = record.value.type == wanted ? FAULT_NONE : value_convert(&record.value, wanted);
    if (fault == FAULT_NONE)
        fault = heap_adopt(&run->heap, &record.value);
    if (fault != FAULT_NONE)
        return fault;
    give_result(run, &record.value);
    run_report(run, &record);
    return FAULT_NONE;
}

void run_report_call(Run *run, RecordKind kind, int object, int interface)
{
    Record record = {.kind = kind, .call = gather_call(run, object, interface, run->arguments)};
    run->environment.record(run->environment.context, &record);
}

void run_report_value(Run *run, RecordKind kind, Type type, int64_t bits)
{
    if (run->environment.traced)
        run_report(run, &(Record){.kind = kind, .value = box_value(type, bits)});
}

void run_report_message(Run *run, RecordKind kind, const Message *message)
{
    Call call = gather_call(run, message->object, message->interface, message->arguments);
    run_report(run, &(Record){.kind = kind, .call = call, .state = run_state(run, call.object)});
}

void run_report_state(Run *run, RecordKind kind, int object)
{
    run_report(run,
               &(Record){.kind = kind, .call.object = object, .state = run_state(run, object)});
}

void run_report_set(Run *run, int object, int variable, int64_t index, Type type, int64_t bits)
{
    run_report(run, &(Record){.kind = RECORD_SET,
                              .call.object = object,
                              .variable = variable,
                              .index = index,
                              .value = box_value(type, bits)});
}
