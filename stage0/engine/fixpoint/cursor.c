#include "stage0/engine/fixpoint/cursor.h"

void cursor_follow(Cursor *cursor, const Record *record)
{
    switch (record->kind) {
    case RECORD_START:
        *cursor = (Cursor){.object = record->call.object, .entered = record->state};
        break;
    case RECORD_INPUT:
    case RECORD_TAKE:
    case RECORD_DROP:
        *cursor = (Cursor){.object = record->call.object,
                           .state = record->state,
                           .event = record->call.interface,
                           .entered = NONE};
        break;
    case RECORD_GUARD:
        cursor->has_chosen = true;
        cursor->guard_held = record->value.integer != 0;
        break;
    case RECORD_SET:
    case RECORD_SEND:
    case RECORD_EMIT:
        cursor->action_records++;
        break;
    case RECORD_GOTO:
        cursor->entered = record->state;
        break;
    default:
        break;
    }
    cursor->kind = record->kind;
}

/* The action that gives the step's record number `number`, from 1; or NULL. */
static const Action *find_action(const Object *object, const Branch *branch, int number)
{
    LIST_FOR(const Action, action, branch->actions) {
        int links = 0;
        if (action->kind == ACTION_CALL)
            object_links(object, action->index, &links);
        number -= links > 0 ? links : 1;
        if (number <= 0)
            return action;
    }
    return NULL;
}

static Position position_in_step(const Cursor *cursor, const Object *object,
                                 const Transition *transition)
{
    if (cursor->kind == RECORD_TAKE || cursor->kind == RECORD_GOTO)
        return transition->position;
    if (transition->guard != NULL && (cursor->kind == RECORD_GUARD || !cursor->has_chosen))
        return transition->guard->position;
    /* An ask or a fault belongs to the action that has yet to give its record. */
    bool is_under_way = cursor->kind == RECORD_ASK || cursor->kind == RECORD_FAULT;
    bool is_otherwise = cursor->has_chosen && !cursor->guard_held;
    const Action *action =
        find_action(object, is_otherwise ? &transition->otherwise : &transition->then,
                    cursor->action_records + is_under_way);
    return action != NULL ? action->position : transition->position;
}

Position cursor_position(const Cursor *cursor, const Program *program)
{
    if (cursor->object == NONE || cursor->kind == RECORD_WAIT || cursor->kind == RECORD_TIME ||
        cursor->kind == RECORD_STOP)
        return (Position){.file = NONE};
    const Object *object = &program->objects.items[cursor->object];
    const Class *class = program_class(program, cursor->object);
    if (cursor->kind == RECORD_START)
        return object->position;
    if (cursor->kind == RECORD_INPUT)
        return class->interfaces.items[cursor->event].position;

    bool has_entered = cursor->entered != NONE && cursor->kind != RECORD_GOTO;
    const State *state = &class->states.items[has_entered ? cursor->entered : cursor->state];
    const Transition *transition =
        state_transition(state, has_entered ? EVENT_AFTER : cursor->event);
    if (transition == NULL)
        return state->position;
    return has_entered ? transition->position : position_in_step(cursor, object, transition);
}
