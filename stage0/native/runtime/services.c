#include "stage0/native/runtime/services.h"

#include <stdlib.h>

#include "ir/support/limits.h"

static bool has_ended(const Run *run)
{
    return run->outcome.ending != ENDING_DONE;
}

void run_report(const Run *run, const Record *record)
{
    if (run->environment.traced && !has_ended(run))
        run->environment.record(run->environment.context, record);
}

/* The part returns when its step is done. */
static void recall_part(Run *run)
{
    run->limit = 0;
}

static int read_site_number(const char **site)
{
    char *end = NULL;
    int number = (int)strtol(*site, &end, 10);
    *site = end + 1;
    return number;
}

/* The bits that it returns may be taken for any type, so they are those of a real string. */
static Box end_run(Run *run, Fault fault, const char *site, Value message)
{
    if (!has_ended(run)) {
        Position position = {0};
        int object = read_site_number(&site);
        position.file = read_site_number(&site);
        position.line = read_site_number(&site);
        position.column = read_site_number(&site);
        if (!fault_is_limit(fault))
            run_report(run, &(Record){.kind = RECORD_FAULT, .fault = fault, .value = message});
        outcome_set_fault(&run->outcome, fault, position, object, message);
        run->outcome.time = run->clock.now;
        recall_part(run);
    }
    return (Box){TYPE_STRING, run->type_names[TYPE_STRING]};
}

Box run_fault(Run *run, const char *report)
{
    size_t length = strcspn(report, ":");
    Fault fault = FAULT_UNSET;
    while (fault < FAULT_MEMORY_LIMIT && strncmp(fault_name(fault), report, length) != 0)
        fault++;
    return end_run(run, fault, report + length + 1, value_unset());
}

void run_fail(Run *run, int64_t message, const char *site)
{
    end_run(run, FAULT_FAILED, site, box_value(TYPE_STRING, message));
}

static bool succeeds(Run *run, Fault fault, const char *site)
{
    if (fault != FAULT_NONE)
        end_run(run, fault, site, value_unset());
    return fault == FAULT_NONE;
}

_Static_assert((MAX_QUEUE_EVENTS & (MAX_QUEUE_EVENTS - 1)) == 0, "the largest ring is the limit");

/* With a copy of the ring after it, each message is also where the longer mask looks for it. */
static Fault grow_queue(Run *run)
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

size_t run_send(Run *run, size_t head, size_t tail, int object, int event, const char *site)
{
    if (tail - head > run->mask && !succeeds(run, grow_queue(run), site))
        return tail;
    Message *message = run_message(run, tail);
    message->object = object;
    message->interface = event;
    int arity = program_interface(run->compiled->program, object, event)->parameters.count;
    for (int i = 0; i < arity; i++) {
        message->arguments[i].type = run->arguments[i].type;
        message->arguments[i].bits = run->arguments[i].bits;
    }
    if (run->environment.traced)
        run_report_call(run, RECORD_SEND, object, event);
    return tail + 1;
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

__attribute__((noinline)) static Fault extend_vector(Run *run, Vector *array, size_t element_bytes,
                                                     int64_t index)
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

bool run_extend(Run *run, Vector *array, size_t element_bytes, int64_t index, const char *site)
{
    if (index == array->length && index < array->capacity) {
        array->length++;
        return true;
    }
    return succeeds(run, extend_vector(run, array, element_bytes, index), site);
}

void run_set_timer(Run *run, int object, Type type, int64_t delay, const char *site)
{
    Value given = box_value(type, delay);
    Value deadline = value_unset();
    if (succeeds(run, clock_deadline(&run->clock, &given, &deadline), site)) {
        run_report_value(run, RECORD_TIMER, TYPE_INTEGER, deadline.integer);
        clock_set_timer(&run->clock, object, deadline.integer);
    }
}

/* Strings are collected between steps, and not by the part. */
static Box give_result(Run *run, Fault fault, const Value *result, const char *site)
{
    if (fault != FAULT_NONE)
        return end_run(run, fault, site, value_unset());
    if (run->heap.collection_due)
        recall_part(run);
    return value_box(*result);
}

Box run_apply(Run *run, unsigned signature, int64_t left, int64_t right, const char *site)
{
    Value result = value_unset();
    Fault fault = operator_apply(&run->heap, (Operator)(signature & UINT8_MAX),
                                 box_value((Type)(signature >> 8 & UINT8_MAX), left),
                                 box_value((Type)(signature >> 16), right), &result);
    return give_result(run, fault, &result, site);
}

Box run_slice(Run *run, Box string, Box from, Box to, const char *site)
{
    Value result = value_unset();
    Fault fault =
        operator_slice(&run->heap, box_value(string.type, string.bits),
                       box_value(from.type, from.bits), box_value(to.type, to.bits), &result);
    return give_result(run, fault, &result, site);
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

Box run_ask(Run *run, int object, int condition, const char *site)
{
    if (has_ended(run))
        return end_run(run, FAULT_NO_ANSWER, site, value_unset());
    Record record = {.kind = RECORD_ASK,
                     .call = gather_call(run, object, condition, run->arguments)};
    if (!run->environment.ask(run->environment.context, &record.call, &record.value)) {
        run->outcome.condition = condition;
        return end_run(run, FAULT_NO_ANSWER, site, value_unset());
    }
    /* A C program may answer with any type. */
    Type wanted = program_interface(run->compiled->program, object, condition)->result;
    Fault fault = record.value.type == wanted ? FAULT_NONE : value_convert(&record.value, wanted);
    if (fault == FAULT_NONE)
        fault = heap_adopt(&run->heap, &record.value);
    if (fault == FAULT_NONE)
        run_report(run, &record);
    return give_result(run, fault, &record.value, site);
}

void run_report_call(Run *run, RecordKind kind, int object, int interface)
{
    Record record = {.kind = kind, .call = gather_call(run, object, interface, run->arguments)};
    if (!has_ended(run))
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
