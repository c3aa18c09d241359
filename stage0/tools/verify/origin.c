#include "stage0/tools/verify/origin.h"

#include <inttypes.h>

#include "stage0/tools/diagrams/label.h"

/* Only a lowering gives a state a note. Of the states that `.steps` makes, users know `Idle`. */
bool origin_is_users_state(const Program *program, const State *state)
{
    return program->notation == NULL && (state->note == NULL || strcmp(state->name, "Idle") == 0);
}

bool origin_is_users_interface(const Program *program, int object, int interface)
{
    if (interface == EVENT_AFTER)
        return program->notation == NULL;
    const Interface *declared = program_interface(program, object, interface);
    if (declared->is_generated || program->notation == NULL)
        return !declared->is_generated;
    /* In the other notations, the user's are those that meet the environment. */
    int links = 0;
    object_links(&program->objects.items[object], interface, &links);
    return program_may_send(program, object, interface) ||
           program_asks(program, object, interface) ||
           (declared->kind == INTERFACE_EFFECT && links == 0);
}

bool origin_is_users_variable(const Program *program, const Variable *variable)
{
    const char *name = variable_shown_name(variable);
    return program->notation == NULL && name[0] != '\0' && name[0] != '.';
}

bool origin_is_input(const Program *program, int object, int interface)
{
    return program_may_send(program, object, interface) &&
           !program_interface(program, object, interface)->is_generated;
}

void origin_print_state(Buffer *out, const Program *program, const State *state)
{
    if (origin_is_users_state(program, state))
        buffer_format(out, "in %s", state->name);
    else
        buffer_format(out, "at line %d", state->position.line);
}

static const State *state_of(const Program *program, const Record *record)
{
    return &program_class(program, record->call.object)->states.items[record->state];
}

static const Variable *variable_of(const Program *program, const Record *record)
{
    return &program_class(program, record->call.object)->variables.items[record->variable];
}

bool origin_shows_record(const Program *program, const Record *record)
{
    switch (record->kind) {
    case RECORD_TAKE:
    case RECORD_DROP:
    case RECORD_SEND:
        return program->notation == NULL &&
               origin_is_users_interface(program, record->call.object, record->call.interface);
    case RECORD_START:
    case RECORD_GOTO:
        return origin_is_users_state(program, state_of(program, record));
    case RECORD_SET:
        return origin_is_users_variable(program, variable_of(program, record));
    case RECORD_GUARD:
    case RECORD_TIMER:
        return program->notation == NULL;
    default:
        return true;
    }
}

void origin_print_record(Buffer *out, const Program *program, const Record *record)
{
    if (record->kind == RECORD_SET) {
        const Variable *variable = variable_of(program, record);
        buffer_format(out, "  set %s", variable_shown_name(variable));
        if (variable->is_array)
            buffer_format(out, "[%" PRId64 "]", record->index);
        buffer_add_text(out, " = ");
        label_value(out, record->value);
        return;
    }
    label_record(out, program, record);
    if (record->kind == RECORD_TAKE || record->kind == RECORD_DROP) {
        const State *state = state_of(program, record);
        out->length -= strlen("in ") + strlen(state->name);
        origin_print_state(out, program, state);
    }
}
