#include "ir/program/program.h"

#include <stdlib.h>

/* How many of the object's links serve an interface before `interface`. */
static int links_before(const Object *object, int interface)
{
    int low = 0;
    int high = object->links.count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (object->links.items[middle].interface < interface)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const Link *object_links(const Object *object, int interface, int *count)
{
    int first = links_before(object, interface);
    *count = links_before(object, interface + 1) - first;
    return *count > 0 ? &object->links.items[first] : NULL;
}

static int compare_exposures(const void *left, const void *right)
{
    return ((const Exposure *)left)->interface - ((const Exposure *)right)->interface;
}

bool program_may_send(const Program *program, int object, int event)
{
    if (program_interface(program, object, event)->kind != INTERFACE_EVENT)
        return false;
    const Object *receiver = &program->objects.items[object];
    if (receiver->exposures.count == 0)
        return !program->lists_interfaces;
    return bsearch(&(Exposure){.interface = event}, receiver->exposures.items,
                   (size_t)receiver->exposures.count, sizeof(Exposure), compare_exposures) != NULL;
}

bool program_asks(const Program *program, int object, int interface)
{
    int links = 0;
    object_links(&program->objects.items[object], interface, &links);
    return links == 0 && program_interface(program, object, interface)->kind == INTERFACE_CONDITION;
}

const Transition *state_timer(const State *state)
{
    return state_transition(state, EVENT_AFTER);
}

const Transition *state_transition(const State *state, int event)
{
    LIST_FOR(const Transition, transition, state->transitions)
        if (transition->event == event)
            return transition;
    return NULL;
}
