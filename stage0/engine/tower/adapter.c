#include "stage0/engine/tower/adapter.h"

#include "ir/support/limits.h"
#include "stage0/engine/interpreter/inquiry.h"
#include "stage0/engine/runtime/trace.h"
#include "stage0/engine/tower/decode.h"

struct Adapter {
    Arena *arena;
    const Stage1 *stage1;
    Observer observer;
    const Encoding *encoding;
    Environment environment; /* the program's */
    int64_t max_events;

    /* Toward stage1. */
    int integers_sent, cells_sent, arrays_sent, elements_sent;
    bool started, settled;
    Input input;
    int arguments_sent, arguments_due;
    Value request[3];
    Value answer;
    bool answer_is_too_long;

    /* From stage1. */
    ValueList values; /* the arguments of the next record, pinned: a copy would cost their length */
    int object, state; /* where the program was last seen */
    int *states;       /* of each object */
    int64_t time;
    Outcome outcome;

    /* After a fault. */
    Inquiry inquiry;
    int probes_sent, probes_answered;
};

Adapter *adapter_new(Arena *arena, const Stage1 *stage1, Observer observer, const Bytecode *code,
                     const Environment *environment, int64_t max_events)
{
    Adapter *adapter = ARENA_NEW(arena, Adapter);
    *adapter = (Adapter){.arena = arena,
                         .stage1 = stage1,
                         .observer = observer,
                         .encoding = encoding_new(arena, code),
                         .environment = *environment,
                         .max_events = max_events,
                         .object = NONE,
                         .states = ARENA_ARRAY(arena, int, code->objects.count),
                         .outcome = outcome_new()};
    return adapter;
}

static bool has_ended(const Adapter *adapter)
{
    return adapter->outcome.ending != ENDING_DONE;
}

/* After the program's own fault or stop, stage1 may still finish what it has queued. After these
 * endings it is not listened to any more. */
static bool has_given_up(const Adapter *adapter)
{
    return adapter->outcome.ending == ENDING_BROKEN || adapter->outcome.ending == ENDING_DROPPED ||
           adapter->outcome.fault == FAULT_MEMORY_LIMIT;
}

/* Ends the run as a bug of stage1. The caller adds the rest of the message. */
static Buffer *blame_stage1(Adapter *adapter, const char *message)
{
    adapter->outcome.ending = ENDING_BROKEN;
    adapter->outcome.message.length = 0;
    buffer_add_text(&adapter->outcome.message, message);
    return &adapter->outcome.message;
}

static void reject(Adapter *adapter, const Call *call)
{
    Buffer *message = blame_stage1(adapter, "it said ");
    trace_print_call(message, adapter->stage1->code->program, call);
    buffer_add_text(message, ", which makes no sense here");
}

/* Inputs. */

static bool request(Adapter *adapter, Request kind, Value value, Input *input)
{
    adapter->request[0] = value;
    *input = (Input){.call = adapter->stage1->requests[kind]};
    input->call.arguments = adapter->request;
    return true;
}

/* The encoded bytecode, the cells, the arrays' first elements, and last the start. */
static bool load(Adapter *adapter, Input *input)
{
    const Bytecode *code = adapter->encoding->code;
    const IndexList integers = adapter->encoding->integers;
    if (adapter->integers_sent < integers.count)
        return request(adapter, REQUEST_LOAD_INTEGER,
                       value_integer(integers.items[adapter->integers_sent++]), input);
    if (adapter->cells_sent < code->cells.count)
        return request(adapter, REQUEST_LOAD_CELL, code->cells.items[adapter->cells_sent++], input);
    for (; adapter->arrays_sent < code->arrays.count; adapter->arrays_sent++) {
        ValueList initial = code->arrays.items[adapter->arrays_sent];
        if (adapter->elements_sent < initial.count) {
            adapter->request[1] = value_integer(adapter->elements_sent);
            adapter->request[2] = initial.items[adapter->elements_sent++];
            return request(adapter, REQUEST_SET_ELEMENT, value_integer(adapter->arrays_sent),
                           input);
        }
        adapter->elements_sent = 0;
    }
    adapter->started = true;
    return request(adapter, REQUEST_START, value_integer(adapter->max_events), input);
}

static bool pass_on_input(Adapter *adapter, Input *input)
{
    const Call *call = &adapter->input.call;
    if (!adapter->environment.receive(adapter->environment.context, &adapter->input))
        return false;
    adapter->settled = false;
    if (adapter->input.is_wait)
        return request(adapter, REQUEST_WAIT, value_integer(adapter->input.duration), input);
    adapter->arguments_sent = 0;
    adapter->arguments_due =
        program_interface(adapter->encoding->code->program, call->object, call->interface)
            ->parameters.count;
    int address = encoding_interface_address(adapter->encoding, call->object, call->interface);
    return request(adapter, REQUEST_INPUT, value_integer(address), input);
}

/* Once the program has faulted, stage1 is asked for the values that the message is to show. */
static bool pass_on_probe(Adapter *adapter, Input *input)
{
    if (adapter->probes_answered < adapter->probes_sent) {
        blame_stage1(adapter, "it did not show what it was asked to");
        return false;
    }
    if (adapter->probes_sent == adapter->inquiry.count)
        return false;
    const InquiryProbe *probe = &adapter->inquiry.probes[adapter->probes_sent++];
    return request(adapter, probe->is_for_length ? REQUEST_SHOW_LENGTH : REQUEST_SHOW_CELL,
                   value_integer(probe->number), input);
}

static bool receive(void *context, Input *input)
{
    Adapter *adapter = context;
    if (has_ended(adapter))
        return !has_given_up(adapter) && pass_on_probe(adapter, input);
    if (!adapter->started)
        return load(adapter, input);
    if (adapter->arguments_sent < adapter->arguments_due)
        return request(adapter, REQUEST_ARGUMENT,
                       adapter->input.call.arguments[adapter->arguments_sent++], input);
    if (adapter->settled)
        return pass_on_input(adapter, input);
    blame_stage1(adapter, "it came to rest before the program had settled");
    return false;
}

/* Asks. */

static bool ask(void *context, const Call *condition, Value *answer)
{
    Adapter *adapter = context;
    if (has_ended(adapter))
        return false;
    int reply = protocol_reply(adapter->stage1, condition);
    if (reply == REPLY_GET_ANSWER) {
        *answer = adapter->answer;
        return true;
    }
    Call asked;
    if (reply != REPLY_HAS_ANSWER ||
        !decode_call(adapter->encoding, condition->arguments[0], INTERFACE_CONDITION,
                     adapter->values, &asked) ||
        !program_asks(adapter->encoding->code->program, asked.object, asked.interface)) {
        reject(adapter, condition);
        return false;
    }
    adapter->outcome.object = asked.object;
    adapter->outcome.condition = asked.interface;
    bool answered =
        adapter->environment.ask(adapter->environment.context, &asked, &adapter->answer);
    if (!answered)
        adapter->answer = value_unset();
    adapter->answer_is_too_long =
        adapter->answer.type == TYPE_STRING && adapter->answer.string->length > MAX_STRING_BYTES;
    *answer = value_boolean(answered);
    return true;
}

/* Records. */

static void end_at_limit(Adapter *adapter, Fault limit)
{
    const Program *program = adapter->encoding->code->program;
    Position position = NOWHERE;
    if (adapter->object != NONE)
        position = program_class(program, adapter->object)->states.items[adapter->state].position;
    outcome_set_fault(&adapter->outcome, limit, position, adapter->object, value_unset());
    adapter->outcome.time = adapter->time;
}

static bool keep_value(Adapter *adapter, Value value)
{
    if (adapter->values.count == adapter->encoding->max_arity)
        return false;
    heap_pin(value, true);
    LIST_ADD(adapter->arena, adapter->values, value);
    return true;
}

/* Notes what the outcome must tell. Returns false if the record contradicts what came before. */
static bool follow(Adapter *adapter, const Record *record, const Value *fields)
{
    if (record->kind == RECORD_TAKE || record->kind == RECORD_DROP) {
        adapter->outcome.events++;
        adapter->object = record->call.object;
        adapter->state = record->state;
    } else if (record->kind == RECORD_START || record->kind == RECORD_GOTO) {
        adapter->states[record->call.object] = record->state;
    } else if (record->kind == RECORD_TIME) {
        adapter->time = record->value.integer;
    } else if (record->kind == RECORD_STOP) {
        adapter->outcome.ending = ENDING_STOPPED;
    } else if (record->kind == RECORD_FAULT) {
        Site site = decode_fault_site(adapter->encoding, fields);
        if (record->fault == FAULT_NO_ANSWER && site.object != adapter->outcome.object)
            return false;
        outcome_set_fault(&adapter->outcome, record->fault, site.position, site.object,
                          record->value);
        adapter->outcome.time = adapter->time;
        int instruction = encoding_find_instruction(adapter->encoding, fields[1]);
        if (instruction != NONE && adapter->stage1->can_show)
            inquiry_open(&adapter->inquiry, adapter->encoding->code, instruction, record->fault);
    }
    return true;
}

static bool pass_on_record(Adapter *adapter, RecordKind kind, const Value *fields)
{
    Record record;
    if (!decode_record(adapter->encoding, kind, fields, adapter->values, &record) ||
        !follow(adapter, &record, fields))
        return false;
    if (kind == RECORD_EMIT || (adapter->environment.traced && !fault_is_limit(record.fault)))
        adapter->environment.record(adapter->environment.context, &record);
    if (kind == RECORD_DROP)
        environment_drop(&adapter->environment, &adapter->outcome, record.call.object,
                         record.call.interface, record.state);
    LIST_FOR(const Value, value, adapter->values)
        heap_pin(*value, false);
    adapter->values.count = 0;
    return true;
}

static bool take_answer(Adapter *adapter, Value value)
{
    Inquiry *inquiry = &adapter->inquiry;
    const InquiryProbe *probe = &inquiry->probes[adapter->probes_answered++];
    if (probe->is_for_length && value.type != TYPE_INTEGER)
        return false;
    *probe->answer = value_keep(adapter->arena, value);
    if (adapter->probes_answered == inquiry->count)
        outcome_add_details(&adapter->outcome, &inquiry->details);
    return true;
}

static bool understand(Adapter *adapter, const Call *effect)
{
    int reply = protocol_reply(adapter->stage1, effect);
    if (reply == REPLY_VALUE && adapter->probes_answered < adapter->probes_sent)
        return take_answer(adapter, effect->arguments[0]);
    if (has_ended(adapter) || reply == REPLY_UNKNOWN)
        return false;
    if (reply == REPLY_VALUE)
        return keep_value(adapter, effect->arguments[0]);
    if (reply != REPLY_SETTLED)
        return pass_on_record(adapter, (RecordKind)reply, effect->arguments);
    adapter->settled = true;
    return true;
}

static void record(void *context, const Record *of_stage1)
{
    Adapter *adapter = context;
    if (adapter->observer.record != NULL)
        adapter->observer.record(adapter->observer.context, of_stage1);
    if (of_stage1->kind == RECORD_EMIT && !has_given_up(adapter) &&
        !understand(adapter, &of_stage1->call))
        reject(adapter, &of_stage1->call);
}

static bool proceed(void *context)
{
    Adapter *adapter = context;
    const Environment *environment = &adapter->environment;
    return !has_given_up(adapter) &&
           (environment->proceed == NULL || environment->proceed(environment->context));
}

Environment adapter_environment(Adapter *adapter)
{
    return (Environment){.context = adapter,
                         .traced = adapter->observer.record != NULL,
                         .receive = receive,
                         .ask = ask,
                         .record = record,
                         .proceed = proceed};
}

/* The end. */

static void explain_ending(Adapter *adapter, Outcome *of_stage1)
{
    const Program *stage1 = adapter->stage1->code->program;
    Fault fault = of_stage1->fault;
    Position at = of_stage1->position;
    if (of_stage1->ending == ENDING_INTERRUPTED) {
        outcome_set_interrupted(&adapter->outcome, adapter->encoding->code->program,
                                adapter->object, adapter->state);
    } else if (of_stage1->ending == ENDING_BROKEN) {
        blame_stage1(adapter, buffer_text(&of_stage1->message));
    } else if (fault == FAULT_ARRAY_LIMIT || fault == FAULT_MEMORY_LIMIT ||
               (fault == FAULT_STRING_LIMIT && adapter->answer_is_too_long)) {
        end_at_limit(adapter, fault); /* stage1's memory holds the program's */
    } else if (of_stage1->ending == ENDING_FAULT) {
        Buffer *message = blame_stage1(
            adapter, fault == FAULT_FAILED ? buffer_text(&of_stage1->message) : fault_name(fault));
        if (at.file != NONE)
            buffer_format(message, " at %s:%d:%d", stage1->files.items[at.file].path, at.line,
                          at.column);
    }
}

Outcome adapter_finish(Adapter *adapter, Outcome of_stage1)
{
    if (!has_ended(adapter))
        explain_ending(adapter, &of_stage1);
    if (!has_ended(adapter))
        adapter->outcome.object = NONE;
    const Environment *environment = &adapter->environment;
    if (!has_ended(adapter) && environment->rests != NULL)
        for (int object = 0; object < adapter->encoding->code->objects.count; object++)
            environment->rests(environment->context, object, adapter->states[object]);
    buffer_free(&of_stage1.message);
    return adapter->outcome;
}
