#include "stage0/engine/runtime/trace.h"

void trace_print_call(Buffer *out, const Program *program, const Call *call)
{
    buffer_add_text(out, program->objects.items[call->object].name);
    if (call->interface == EVENT_AFTER) {
        buffer_add_text(out, ".after");
        return;
    }
    const Interface *interface = program_interface(program, call->object, call->interface);
    buffer_add_byte(out, '.');
    buffer_add_text(out, interface->name);
    for (int i = 0; i < interface->parameters.count; i++) {
        if (i == 0)
            buffer_add_byte(out, '(');
        else
            buffer_add_text(out, ", ");
        value_print(out, call->arguments[i]);
    }
    if (interface->parameters.count > 0)
        buffer_add_byte(out, ')');
}

static void add_state(Buffer *out, const Program *program, const Record *record)
{
    buffer_add_text(out,
                    program_class(program, record->call.object)->states.items[record->state].name);
}

static void add_assignment(Buffer *out, const Program *program, const Record *record)
{
    const Variable *variable =
        &program_class(program, record->call.object)->variables.items[record->variable];
    buffer_add_text(out, variable->name);
    if (variable->is_array) {
        buffer_add_byte(out, '[');
        value_print(out, value_integer(record->index));
        buffer_add_byte(out, ']');
    }
    buffer_add_text(out, " = ");
    value_print(out, record->value);
}

#define TRACE_OPENING(text) text, sizeof(text) - 1

/* A copy of a fixed size needs no call, and every line has one to make. */
static void add_opening(Buffer *out, RecordKind kind)
{
    static const struct {
        char text[16];
        size_t length;
    } openings[] = {
        [RECORD_START] = {TRACE_OPENING("start ")},
        [RECORD_INPUT] = {TRACE_OPENING("input ")},
        [RECORD_WAIT] = {TRACE_OPENING("wait ")},
        [RECORD_TIME] = {TRACE_OPENING("time ")},
        [RECORD_TAKE] = {TRACE_OPENING("take ")},
        [RECORD_DROP] = {TRACE_OPENING("drop ")},
        [RECORD_ASK] = {TRACE_OPENING("  ask ")},
        [RECORD_GUARD] = {TRACE_OPENING("  guard ")},
        [RECORD_SET] = {TRACE_OPENING("  set ")},
        [RECORD_SEND] = {TRACE_OPENING("  send ")},
        [RECORD_EMIT] = {TRACE_OPENING("  emit ")},
        [RECORD_GOTO] = {TRACE_OPENING("  goto ")},
        [RECORD_TIMER] = {TRACE_OPENING("  timer ")},
        [RECORD_FAULT] = {TRACE_OPENING("fault ")},
        [RECORD_STOP] = {TRACE_OPENING("stop after ")},
    };
    memcpy(buffer_reserve(out, sizeof openings->text), openings[kind].text, sizeof openings->text);
    out->length += openings[kind].length;
}

void trace_print(Buffer *out, const Program *program, const Record *record)
{
    add_opening(out, record->kind);
    switch (record->kind) {
    case RECORD_START:
        buffer_add_text(out, program->objects.items[record->call.object].name);
        buffer_add_text(out, " in ");
        add_state(out, program, record);
        break;
    case RECORD_INPUT:
    case RECORD_SEND:
    case RECORD_EMIT:
        trace_print_call(out, program, &record->call);
        break;
    case RECORD_TAKE:
    case RECORD_DROP:
        trace_print_call(out, program, &record->call);
        buffer_add_text(out, " in ");
        add_state(out, program, record);
        break;
    case RECORD_ASK:
        trace_print_call(out, program, &record->call);
        buffer_add_text(out, " = ");
        value_print(out, record->value);
        break;
    case RECORD_SET:
        add_assignment(out, program, record);
        break;
    case RECORD_GOTO:
        add_state(out, program, record);
        break;
    case RECORD_FAULT:
        if (record->fault == FAULT_FAILED)
            value_print(out, record->value);
        else
            buffer_add_text(out, fault_name(record->fault));
        break;
    case RECORD_STOP:
        value_print(out, record->value);
        buffer_add_text(out, " events");
        break;
    default:
        value_print(out, record->value);
    }
    buffer_add_byte(out, '\n');
}

void trace_print_question(Buffer *out, const Program *program, const Call *condition)
{
    Type type = program_interface(program, condition->object, condition->interface)->result;
    trace_print_call(out, program, condition);
    buffer_format(out, " : %s? ", type_name(type));
}
