#include "stage0/fixpoint/place.h"

void place_follow(Place *place, const Record *record)
{
    switch (record->kind) {
    case RECORD_START:
        *place = (Place){.object = record->call.object, .entered = record->state};
        break;
    case RECORD_INPUT:
    case RECORD_TAKE:
    case RECORD_DROP:
        *place = (Place){.object = record->call.object,
                         .state = record->state,
                         .event = record->call.interface,
                         .entered = NONE};
        break;
    case RECORD_GUARD:
        place->has_chosen = true;
        place->guard_held = record->value.integer != 0;
        break;
    case RECORD_SET:
    case RECORD_SEND:
    case RECORD_EMIT:
        place->action_records++;
        break;
    case RECORD_GOTO:
        place->entered = record->state;
        break;
    default:
        break;
    }
    place->kind = record->kind;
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

static Position position_in_step(const Place *place, const Object *object,
                                 const Transition *transition)
{
    if (place->kind == RECORD_TAKE || place->kind == RECORD_GOTO)
        return transition->position;
    if (transition->guard != NULL && (place->kind == RECORD_GUARD || !place->has_chosen))
        return transition->guard->position;
    /* An ask or a fault belongs to the action that has yet to give its record. */
    bool is_under_way = place->kind == RECORD_ASK || place->kind == RECORD_FAULT;
    bool is_otherwise = place->has_chosen && !place->guard_held;
    const Action *action =
        find_action(object, is_otherwise ? &transition->otherwise : &transition->then,
                    place->action_records + is_under_way);
    return action != NULL ? action->position : transition->position;
}

Position place_position(const Place *place, const Program *program)
{
    if (place->object == NONE || place->kind == RECORD_WAIT || place->kind == RECORD_TIME ||
        place->kind == RECORD_STOP)
        return (Position){.file = NONE};
    const Object *object = &program->objects.items[place->object];
    const Class *class = program_class(program, place->object);
    if (place->kind == RECORD_START)
        return object->position;
    if (place->kind == RECORD_INPUT)
        return class->interfaces.items[place->event].position;

    bool has_entered = place->entered != NONE && place->kind != RECORD_GOTO;
    const State *state = &class->states.items[has_entered ? place->entered : place->state];
    const Transition *transition =
        state_transition(state, has_entered ? EVENT_AFTER : place->event);
    if (transition == NULL)
        return state->position;
    return has_entered ? transition->position : position_in_step(place, object, transition);
}
