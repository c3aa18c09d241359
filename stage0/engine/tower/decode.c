#include "stage0/tower/decode.h"

bool decode_call(const Words *words, Value address, InterfaceKind kind, ValueList values,
                 Call *call)
{
    call->arguments = values.items;
    if (!words_find_interface(words, address, &call->object, &call->interface))
        return false;
    if (call->interface == EVENT_AFTER)
        return kind == INTERFACE_EVENT && values.count == 0;
    const Interface *interface =
        program_interface(words->code->program, call->object, call->interface);
    if (interface->kind != kind || interface->parameters.count != values.count)
        return false;
    for (int i = 0; i < values.count; i++)
        if (type_needs_conversion(values.items[i].type, interface->parameters.items[i].type))
            return false;
    return true;
}

/* A take or a drop: an event, and a state of its object. */
static bool decode_delivery(const Words *words, const Value *fields, ValueList values,
                            Record *record)
{
    const CodeState *state = words_find_state(words, fields[1]);
    if (state == NULL || !decode_call(words, fields[0], INTERFACE_EVENT, values, &record->call))
        return false;
    record->state = state->index;
    return state->object == record->call.object;
}

static bool decode_state(const Words *words, Value number, Record *record)
{
    const CodeState *state = words_find_state(words, number);
    if (state == NULL)
        return false;
    record->call.object = state->object;
    record->state = state->index;
    return true;
}

static bool decode_assignment(const Words *words, const Value *fields, Record *record)
{
    const CodeAction *action = words_find_action(words, fields[0]);
    if (action == NULL || (action->tag != TAG_ASSIGN && action->tag != TAG_STORE))
        return false;
    record->call.object = action->site.object;
    record->variable = action->variable;
    record->index = action->tag == TAG_STORE ? fields[1].integer : 0;
    record->value = fields[2];
    return fields[1].type == (action->tag == TAG_STORE ? TYPE_INTEGER : TYPE_UNSET);
}

static bool decode_fault(const Words *words, const Value *fields, Record *record)
{
    if (fields[0].type != TYPE_INTEGER || fields[0].integer <= FAULT_NONE ||
        fields[0].integer > FAULT_MEMORY_LIMIT || words_find_site(words, fields[1]) == NULL)
        return false;
    record->fault = (Fault)fields[0].integer;
    record->value = fields[2];
    return record->fault != FAULT_FAILED || record->value.type == TYPE_STRING;
}

Site decode_fault_site(const Words *words, const Value *fields)
{
    return *words_find_site(words, fields[1]);
}

bool decode_record(const Words *words, RecordKind kind, const Value *fields, ValueList values,
                   Record *record)
{
    *record = (Record){.kind = kind};
    switch (kind) {
    case RECORD_TAKE:
    case RECORD_DROP:
        return decode_delivery(words, fields, values, record);
    case RECORD_INPUT:
    case RECORD_SEND:
        return decode_call(words, fields[0], INTERFACE_EVENT, values, &record->call);
    case RECORD_EMIT:
        return decode_call(words, fields[0], INTERFACE_EFFECT, values, &record->call);
    case RECORD_ASK:
        record->value = fields[1];
        return decode_call(words, fields[0], INTERFACE_CONDITION, values, &record->call);
    case RECORD_START:
    case RECORD_GOTO:
        return values.count == 0 && decode_state(words, fields[0], record);
    case RECORD_SET:
        return values.count == 0 && decode_assignment(words, fields, record);
    case RECORD_FAULT:
        return decode_fault(words, fields, record);
    default:
        record->value = fields[0];
        return values.count == 0 &&
               record->value.type == (kind == RECORD_GUARD ? TYPE_BOOLEAN : TYPE_INTEGER);
    }
}
