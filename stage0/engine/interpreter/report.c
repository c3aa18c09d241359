#include "stage0/engine/interpreter/report.h"

void report(const Machine *machine, const Record *record)
{
    if (machine->environment.traced)
        machine->environment.record(machine->environment.context, record);
}

void report_number(const Machine *machine, RecordKind kind, int64_t number)
{
    report(machine, &(Record){.kind = kind, .value = value_integer(number)});
}

void report_event(const Machine *machine, RecordKind kind, const Event *event)
{
    bool is_timer = event->interface == machine->code.objects.items[event->object].after;
    Call call = {event->object, is_timer ? EVENT_AFTER : event->interface, event->arguments};
    report(machine,
           &(Record){.kind = kind, .call = call, .state = machine_state(machine, event->object)});
}

void report_state(const Machine *machine, RecordKind kind, int object)
{
    report(machine,
           &(Record){.kind = kind, .call.object = object, .state = machine_state(machine, object)});
}

void report_assignment(const Machine *machine, const BytecodeAction *action)
{
    Record record = {.kind = RECORD_SET,
                     .call.object = action->site.object,
                     .variable = action->variable,
                     .index = action->tag == TAG_STORE ? machine->cells[action->index].integer : 0};
    value_copy(&record.value, &machine->cells[action->operands.result]);
    report(machine, &record);
}

static inline Call gather_arguments(const Machine *machine, const BytecodeCall *call)
{
    Value *const *arguments = &machine->storage.cell_lists[call->arguments];
    for (int i = 0; i < call->arity; i++)
        value_copy(&machine->arguments[i], arguments[i]);
    return (Call){call->object, call->interface, machine->arguments};
}

void report_emit(const Machine *machine, const BytecodeCall *effect)
{
    Record record = {.kind = RECORD_EMIT, .call = gather_arguments(machine, effect)};
    machine->environment.record(machine->environment.context, &record);
}

Fault report_ask(Machine *machine, const BytecodeCall *condition, Value *answer)
{
    Record record = {.kind = RECORD_ASK, .call = gather_arguments(machine, condition)};
    if (!machine->environment.ask(machine->environment.context, &record.call, &record.value)) {
        machine->outcome.condition = condition->interface;
        return FAULT_NO_ANSWER;
    }
    Fault limit = heap_adopt(&machine->heap, &record.value);
    if (limit != FAULT_NONE)
        return limit;
    *answer = record.value;
    report(machine, &record);
    return FAULT_NONE;
}

bool report_fault(Machine *machine, Site site, Fault fault, Value message)
{
    outcome_set_fault(&machine->outcome, fault, site.position, site.object, message);
    machine->outcome.time = machine->clock.now;
    if (!fault_is_limit(fault))
        report(machine, &(Record){.kind = RECORD_FAULT, .fault = fault, .value = message});
    return false;
}
