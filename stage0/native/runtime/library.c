/* library.c - interface.h: a user's C program as the environment of a run. */
#include <stdio.h>
#include <stdlib.h>

#include "ir/support/limits.h"
#include "stage0/engine/runtime/names.h"
#include "stage0/engine/runtime/trace.h"
#include "stage0/native/runtime/interface.h"
#include "stage0/native/runtime/run.h"

struct CiaoRun {
    Run *run;
    const Program *program;
    CiaoHost host;
    Names names;
    bool is_busy;        /* within one of the host's functions */
    CiaoValue *outgoing; /* the arguments of an emit or an ask */
    Value *incoming;     /* those of an input */
    Arena strings;       /* of the latest input or answer, until the run has its own copies */
    Buffer lent;         /* the strings among `outgoing`, each with a NUL after it */
    Buffer line, message;
};

_Noreturn void out_of_memory(void)
{
    fputs("ciao: error: memory limit reached: the system has no more to give\n", stderr);
    _Exit(STATUS_LIMIT);
}

static CiaoValue export_value(Value value)
{
    switch (value.type) {
    case TYPE_INTEGER:
        return (CiaoValue){.type = CIAO_INTEGER, .integer = value.integer};
    case TYPE_REAL:
        return (CiaoValue){.type = CIAO_REAL, .real = value.real};
    case TYPE_BOOLEAN:
        return (CiaoValue){.type = CIAO_BOOLEAN, .boolean = value.integer != 0};
    case TYPE_STRING:
        return (CiaoValue){.type = CIAO_STRING,
                           .string = {value.string->bytes, value.string->length}};
    default:
        return (CiaoValue){.type = CIAO_UNSET};
    }
}

/* A string that is too long is cut to one byte too many, so that the run meets its limit. */
static Value import_value(CiaoRun *ciao, const CiaoValue *value)
{
    switch (value->type) {
    case CIAO_INTEGER:
        return value_integer(value->integer);
    case CIAO_REAL:
        return value_real(value->real);
    case CIAO_BOOLEAN:
        return value_boolean(value->boolean);
    case CIAO_STRING: {
        size_t length = value->string.length;
        return value_string(string_new(&ciao->strings, value->string.bytes,
                                       length > MAX_STRING_BYTES ? MAX_STRING_BYTES + 1 : length));
    }
    default:
        return value_unset();
    }
}

/* The interface promises a NUL after each string, and a run's own strings have none. */
static void terminate_strings(CiaoRun *ciao, int count)
{
    size_t total = 0;
    for (int i = 0; i < count; i++)
        if (ciao->outgoing[i].type == CIAO_STRING)
            total += ciao->outgoing[i].string.length + 1;
    char *next = buffer_reserve(&ciao->lent, total);
    for (CiaoValue *value = ciao->outgoing; value < ciao->outgoing + count; value++) {
        if (value->type != CIAO_STRING)
            continue;
        value->string.bytes = memcpy(next, value->string.bytes, value->string.length);
        next += value->string.length;
        *next++ = '\0';
    }
}

static CiaoCall export_call(CiaoRun *ciao, const Call *call)
{
    const Interface *interface = program_interface(ciao->program, call->object, call->interface);
    for (int i = 0; i < interface->parameters.count; i++)
        ciao->outgoing[i] = export_value(call->arguments[i]);
    terminate_strings(ciao, interface->parameters.count);
    return (CiaoCall){ciao->program->objects.items[call->object].name, interface->name,
                      ciao->outgoing, interface->parameters.count};
}

static bool host_ask(void *context, const Call *condition, Value *answer)
{
    CiaoRun *ciao = context;
    CiaoCall call = export_call(ciao, condition);
    CiaoValue given = {.type = CIAO_UNSET};
    if (ciao->host.ask == NULL || !ciao->host.ask(ciao->host.context, &call, &given))
        return false;
    if (given.type == CIAO_STRING)
        arena_free(&ciao->strings);
    *answer = import_value(ciao, &given);
    return true;
}

static void host_record(void *context, const Record *record)
{
    CiaoRun *ciao = context;
    if (ciao->host.trace != NULL) {
        ciao->line.length = 0;
        trace_print(&ciao->line, ciao->program, record);
        ciao->line.length--;
        ciao->host.trace(ciao->host.context, buffer_text(&ciao->line));
    }
    if (record->kind == RECORD_EMIT && ciao->host.emit != NULL) {
        CiaoCall call = export_call(ciao, &record->call);
        ciao->host.emit(ciao->host.context, &call);
    }
}

static bool host_proceed(void *context)
{
    CiaoRun *ciao = context;
    return ciao->host.proceed == NULL || ciao->host.proceed(ciao->host.context);
}

CiaoRun *ciao_start(const CiaoHost *host)
{
    CiaoRun *ciao = memory_allocate(1, sizeof *ciao);
    if (host != NULL)
        ciao->host = *host;
    if (compiled_program()->parts[0].run_traced == NULL)
        ciao->host.trace = NULL;
    Environment environment = {.context = ciao,
                               .traced = ciao->host.trace != NULL,
                               .ask = host_ask,
                               .record = host_record,
                               .proceed = host_proceed};
    Run *run = ciao->run = run_new(&environment, NO_MAX_EVENTS);
    ciao->program = run->compiled->program;
    ciao->names = names_new(&run->arena, ciao->program);
    ciao->outgoing = ARENA_ARRAY(&run->arena, CiaoValue, run->compiled->max_arity);
    ciao->incoming = ARENA_ARRAY(&run->arena, Value, run->compiled->max_arity);
    run_start(run);
    return ciao;
}

void ciao_free(CiaoRun *ciao)
{
    if (ciao == NULL)
        return;
    run_free(ciao->run);
    arena_free(&ciao->strings);
    buffer_free(&ciao->lent);
    buffer_free(&ciao->line);
    buffer_free(&ciao->message);
    free(ciao);
}

CiaoStatus ciao_status(const CiaoRun *ciao)
{
    Status status = outcome_status(&ciao->run->outcome);
    return status == STATUS_INTERRUPTED ? CIAO_INTERRUPTED : (CiaoStatus)status;
}

const char *ciao_message(CiaoRun *ciao)
{
    if (ciao_status(ciao) != CIAO_DONE) {
        Arena arena = {0};
        Diagnostics diagnostics = {.arena = &arena};
        LIST_FOR(const ProgramFile, file, ciao->program->files)
            LIST_ADD(&arena, diagnostics.sources, (Source){.name = file->name, .path = file->path});
        outcome_explain(&ciao->run->outcome, ciao->program, &diagnostics);
        diagnostics.messages.count = 1; /* a note would be about scripts */
        ciao->message.length = 0;
        diagnostics_render(&diagnostics, &ciao->message, false);
        ciao->message.length--; /* the newline */
        arena_free(&arena);
    }
    return buffer_text(&ciao->message);
}

__attribute__((format(printf, 2, 3))) static CiaoStatus refuse_call(CiaoRun *ciao,
                                                                    const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&ciao->message, format, arguments);
    va_end(arguments);
    return CIAO_REFUSED;
}

/* CIAO_DONE if the run can take an input. */
static CiaoStatus await_input(CiaoRun *ciao)
{
    ciao->message.length = 0;
    return ciao->is_busy ? refuse_call(ciao, "an input cannot be given during a step")
                         : ciao_status(ciao);
}

static CiaoStatus give_input(CiaoRun *ciao, const Input *input)
{
    ciao->is_busy = true;
    run_input(ciao->run, input);
    ciao->is_busy = false;
    ciao->message.length = 0;
    return ciao_status(ciao);
}

CiaoStatus ciao_send(CiaoRun *ciao, const CiaoCall *event)
{
    CiaoStatus status = await_input(ciao);
    if (status != CIAO_DONE)
        return status;
    int object = names_object(&ciao->names, event->object);
    int interface =
        object == NONE ? NONE : names_interface(&ciao->names, object, INTERFACE_EVENT, event->name);
    if (interface == NONE || !program_may_send(ciao->program, object, interface))
        return refuse_call(ciao, "%s.%s is no event that may be sent", event->object, event->name);

    ParameterList parameters = program_interface(ciao->program, object, interface)->parameters;
    if (event->count != parameters.count)
        return refuse_call(ciao, "%s.%s takes %d argument%s, not %d", event->object, event->name,
                           parameters.count, parameters.count == 1 ? "" : "s", event->count);
    arena_free(&ciao->strings);
    for (int i = 0; i < parameters.count; i++) {
        ciao->incoming[i] = import_value(ciao, &event->arguments[i]);
        if (value_convert(&ciao->incoming[i], parameters.items[i].type) != FAULT_NONE)
            return refuse_call(ciao, "'%s' of %s.%s is of type %s, not %s",
                               parameters.items[i].name, event->object, event->name,
                               type_name(parameters.items[i].type),
                               type_name(ciao->incoming[i].type));
    }
    return give_input(ciao, &(Input){.call = {object, interface, ciao->incoming}});
}

CiaoStatus ciao_wait(CiaoRun *ciao, int64_t duration)
{
    CiaoStatus status = await_input(ciao);
    if (status != CIAO_DONE)
        return status;
    if (duration < 0 || duration > INT64_MAX - ciao->run->clock.now)
        return refuse_call(ciao, "a wait may not be negative, or pass the greatest Integer");
    return give_input(ciao, &(Input){.is_wait = true, .duration = duration});
}
