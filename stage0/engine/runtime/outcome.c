#include "stage0/engine/runtime/outcome.h"

#include <inttypes.h>

#include "ir/support/limits.h"

Outcome outcome_new(void)
{
    return (Outcome){.position = NOWHERE, .object = NONE};
}

void outcome_set_fault(Outcome *outcome, Fault fault, Position position, int object, Value message)
{
    outcome->ending = ENDING_FAULT;
    outcome->fault = fault;
    outcome->position = position;
    outcome->object = object;
    outcome->message.length = 0;
    if (fault == FAULT_FAILED)
        value_print_text(&outcome->message, message);
}

void outcome_add_details(Outcome *outcome, const FaultDetails *details)
{
    fault_details_print(&outcome->message, outcome->fault, details);
}

void outcome_set_interrupted(Outcome *outcome, const Program *program, int object, int state)
{
    outcome->ending = ENDING_INTERRUPTED;
    outcome->object = object;
    outcome->state = state;
    if (object != NONE)
        outcome->position = program_class(program, object)->states.items[state].position;
}

bool environment_drop(const Environment *environment, Outcome *outcome, int object, int event,
                      int state)
{
    if (environment->dropped == NULL ||
        environment->dropped(environment->context, object, event, state))
        return true;
    outcome->ending = ENDING_DROPPED;
    return false;
}

static bool is_limit(const Outcome *outcome)
{
    const Buffer *message = &outcome->message;
    return fault_is_limit(outcome->fault) ||
           (message->length >= strlen(LIMIT_PREFIX) &&
            memcmp(message->bytes, LIMIT_PREFIX, strlen(LIMIT_PREFIX)) == 0);
}

Status outcome_status(const Outcome *outcome)
{
    switch (outcome->ending) {
    case ENDING_DONE:
        return STATUS_DONE;
    case ENDING_FAULT:
        return is_limit(outcome) ? STATUS_LIMIT : STATUS_FAILED;
    case ENDING_STOPPED:
        return STATUS_LIMIT;
    case ENDING_INTERRUPTED:
        return STATUS_INTERRUPTED;
    default:
        return STATUS_FAILED;
    }
}

/* A NUL would cut the diagnostic short. */
static void describe_failure(Buffer *out, const Buffer *message)
{
    for (size_t i = 0; i < message->length; i++)
        if (message->bytes[i] == '\0')
            buffer_add_text(out, "\\x00");
        else
            buffer_add_byte(out, message->bytes[i]);
}

static void describe_fault(Buffer *out, const Outcome *outcome)
{
    if (outcome->fault == FAULT_FAILED && outcome->message.length > 0)
        describe_failure(out, &outcome->message);
    else
        buffer_add_text(out, fault_name(outcome->fault));

    if (outcome->fault == FAULT_QUEUE_LIMIT)
        buffer_format(out, " of %d pending events reached", MAX_QUEUE_EVENTS);
    else if (outcome->fault == FAULT_STRING_LIMIT)
        buffer_format(out, " of %d bytes reached", MAX_STRING_BYTES);
    else if (outcome->fault == FAULT_ARRAY_LIMIT)
        buffer_format(out, " of %d elements reached", MAX_ARRAY_ELEMENTS);
    else if (outcome->fault == FAULT_MEMORY_LIMIT)
        buffer_format(out, " reached (%d MiB, or what the system allows)", MAX_RUN_BYTES >> 20);
}

/* Appends what the position leaves open: the object, or what a lowered notation has in its place.
 */
static void describe_whereabouts(Buffer *out, const Outcome *outcome, const Program *program)
{
    int file = outcome->position.file;
    /* An image of version 1 does not name its notation. */
    bool is_lowered = program->notation != NULL || (program->raw && program->objects.count == 1);
    if (file >= 0 && file < program->files.count && program->files.items[file].context != NULL)
        buffer_format(out, ", %s", program->files.items[file].context);
    else if (outcome->object != NONE && !is_lowered)
        buffer_format(out, ", in object '%s'", program->objects.items[outcome->object].name);
    if (program->cycle > 0 && outcome->time > 0)
        buffer_format(out, ", in cycle %" PRId64 " (at %" PRId64 " ms)",
                      outcome->time / program->cycle, outcome->time);
}

static void explain_fault(const Outcome *outcome, const Program *program, Diagnostics *diagnostics)
{
    const char *object =
        outcome->object == NONE ? NULL : program->objects.items[outcome->object].name;
    Buffer text = {0};
    describe_fault(&text, outcome);
    describe_whereabouts(&text, outcome, program);
    diagnostics_error(diagnostics, outcome->position, "%s", buffer_text(&text));
    buffer_free(&text);

    if (outcome->fault != FAULT_FAILED && outcome->message.length > 0)
        diagnostics_note(diagnostics, NOWHERE, "%.*s", (int)outcome->message.length,
                         outcome->message.bytes);
    if (outcome->fault == FAULT_NO_ANSWER && outcome->condition != NONE && object != NULL)
        diagnostics_note(diagnostics, NOWHERE,
                         "a script gives one with the line 'answer %s.%s VALUE'", object,
                         program_interface(program, outcome->object, outcome->condition)->name);
}

static void explain_interruption(const Outcome *outcome, const Program *program,
                                 Diagnostics *diagnostics)
{
    if (outcome->object == NONE) {
        diagnostics_error(diagnostics, NOWHERE, "interrupted before the first event");
        return;
    }
    if (program->notation != NULL) {
        Buffer where = {0};
        describe_whereabouts(&where, outcome, program);
        diagnostics_error(diagnostics, outcome->position, "interrupted after %" PRId64 " events%s",
                          outcome->events, buffer_text(&where));
        buffer_free(&where);
        return;
    }
    diagnostics_error(diagnostics, outcome->position,
                      "interrupted after %" PRId64 " events, with object '%s' in state '%s'",
                      outcome->events, program->objects.items[outcome->object].name,
                      program_class(program, outcome->object)->states.items[outcome->state].name);
}

void outcome_explain(const Outcome *outcome, const Program *program, Diagnostics *diagnostics)
{
    switch (outcome->ending) {
    case ENDING_DONE:
    case ENDING_DROPPED:
        break;
    case ENDING_FAULT:
        explain_fault(outcome, program, diagnostics);
        break;
    case ENDING_STOPPED:
        diagnostics_error(diagnostics, NOWHERE, "stopped after %" PRId64 " events, %s",
                          outcome->events,
                          outcome->is_end_of_trace ? "where the replayed trace stops"
                                                   : "the limit set by --max-events");
        break;
    case ENDING_INTERRUPTED:
        explain_interruption(outcome, program, diagnostics);
        break;
    case ENDING_BROKEN:
        diagnostics_error(diagnostics, NOWHERE, "a bug in stage1, not in the program: %.*s",
                          (int)outcome->message.length, outcome->message.bytes);
        break;
    }
}
