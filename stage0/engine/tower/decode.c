#include "stage0/engine/tower/decode.h"

bool decode_call(const Encoding *encoding, Value address, InterfaceKind kind, ValueList values,
                 Call *call)
{
    call->arguments = values.items;
    if (!encoding_find_interface(encoding, address, &call->object, &call->interface))
        return false;
    if (call->interface == EVENT_AFTER)
        return kind == INTERFACE_EVENT && values.count == 0;
    const Interface *interface =
        program_interface(encoding->code->program, call->object, call->interface);
    if (interface->kind != kind || interface->parameters.count != values.count)
        return false;
    for (int i = 0; i < values.count; i++)
        if (type_needs_conversion(values.items[i].type, interface->parameters.items[i].type))
            return false;
    return true;
}

/* A take or a drop: an event, and a state of its object. */
static bool decode_delivery(const Encoding *encoding, const Value *fields, ValueList values,
                            Record *record)
{
    const BytecodeState *state = encoding_find_state(encoding, fields[1]);
    if (state == NULL || !decode_call(encoding, fields[0], INTERFACE_EVENT, values, &record->call))
        return false;
    record->state = state->index;
    return state->object == record->call.object;
}

static bool decode_state(const Encoding *encoding, Value number, Record *record)
{
    const BytecodeState *state = encoding_find_state(encoding, number);
    if (state == NULL)
        return false;
    record->call.object = state->object;
    record->state = state->index;
    return true;
}

static bool decode_assignment(const Encoding *encoding, const Value *fields, Record *record)
{
    const BytecodeAction *action = encoding_find_action(encoding, fields[0]);
    if (action == NULL || (action->tag != TAG_ASSIGN && action->tag != TAG_STORE))
        return false;
    record->call.object = action->site.object;
    record->variable = action->variable;
    record->index = action->tag == TAG_STORE ? fields[1].integer : 0;
    record->value = fields[2];
    return fields[1].type == (action->tag == TAG_STORE ? TYPE_INTEGER : TYPE_UNSET);
}

static bool decode_fault(const Encoding *encoding, const Value *fields, Record *record)
{
    if (fields[0].type != TYPE_INTEGER || fields[0].integer <= FAULT_NONE ||
        fields[0].integer > FAULT_MEMORY_LIMIT || encoding_find_site(encoding, fields[1]) == NULL)
        return false;
    record->fault = (Fault)fields[0].integer;
    record->value = fields[2];
    return record->fault != FAULT_FAILED || record->value.type == TYPE_STRING;
}

Site decode_fault_site(const Encoding *encoding, const Value *fields)
{
    return *encoding_find_site(encoding, fields[1]);
}

bool decode_record(const Encoding *encoding, RecordKind kind, const Value *fields, ValueList values,
                   Record *record)
{
    *record = (Record){.kind = kind};
    switch (kind) {
    case RECORD_TAKE:
    case RECORD_DROP:
        return decode_delivery(encoding, fields, values, record);
    case RECORD_INPUT:
    case RECORD_SEND:
        return decode_call(encoding, fields[0], INTERFACE_EVENT, values, &record->call);
    case RECORD_EMIT:
        return decode_call(encoding, fields[0], INTERFACE_EFFECT, values, &record->call);
    case RECORD_ASK:
        record->value = fields[1];
        return decode_call(encoding, fields[0], INTERFACE_CONDITION, values, &record->call);
    case RECORD_START:
    case RECORD_GOTO:
        return values.count == 0 && decode_state(encoding, fields[0], record);
    case RECORD_SET:
        return values.count == 0 && decode_assignment(encoding, fields, record);
    case RECORD_FAULT:
        return decode_fault(encoding, fields, record);
    default:
        record->value = fields[0];
        return values.count == 0 &&
               record->value.type == (kind == RECORD_GUARD ? TYPE_BOOLEAN : TYPE_INTEGER);
    }
}
