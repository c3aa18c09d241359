#include "stage0/languages/cinnamons/plan.h"

typedef struct {
    Arena *arena;
    Network *network;
    LIST(Proposition *) agenda; /* those that hold, whose consequences are still to be drawn */
} Planner;

static void establish(Planner *planner, Proposition *proposition)
{
    if (!proposition->holds)
        LIST_ADD(planner->arena, planner->agenda, proposition);
    proposition->holds = true;
}

static void imply(Planner *planner, Proposition *cause, Proposition *consequence)
{
    LIST_ADD(planner->arena, cause->consequences, consequence);
}

static void draw_consequences(Planner *planner)
{
    while (planner->agenda.count > 0) {
        const Proposition *proposition = planner->agenda.items[--planner->agenda.count];
        LIST_FOR(Proposition *, consequence, proposition->consequences)
            if ((*consequence)->missing-- == 0)
                establish(planner, *consequence);
    }
}

/* `before` is the proposition for the place on the way in. */
static void plan_entry(Planner *planner, Junction *junction, Proposition *before)
{
    junction->entries++;
    imply(planner, &junction->is_left_backward, before);
}

static void plan_step(Planner *planner, Step *step, Proposition *before)
{
    if (step->is_call) {
        plan_entry(planner, &step->entry->junction, before);
        imply(planner, &step->is_reentered, &step->callee->exit.is_left_backward);
    } else {
        imply(planner, &step->is_reentered, before);
    }
    if (step->is_call ? planner->network->controls.recursion != NO_LIMIT : step->callee->can_fail)
        establish(planner, before);
}

static void plan_cost(const Network *network, const Routine *subnet, Arrow *arrow)
{
    const SyntaxExpression *cost = arrow->cost;
    Value value = cost == NULL ? value_integer(network->controls.arrow_cost) : value_unset();
    if (cost != NULL && cost->kind == SYNTAX_LITERAL)
        value = cost->value;
    if (cost != NULL && cost->kind == SYNTAX_NAME && routine_slot(subnet, cost->name) == NULL &&
        network_global(network, cost->name)->kind == GLOBAL_CONSTANT)
        value = network_global(network, cost->name)->initial.items[0];
    arrow->has_fixed_cost = value.type == TYPE_INTEGER;
    arrow->fixed_cost = value.integer;
}

static void plan_arrow(Planner *planner, Routine *subnet, Arrow *arrow)
{
    Network *network = planner->network;
    Proposition *here = &arrow->is_backed_out_of;
    LIST_FOR(Step, step, arrow->steps) {
        plan_step(planner, step, here);
        here = &step->is_reentered;
    }
    if (arrow->kind == TARGET_STATE)
        plan_entry(planner, &arrow->target->junction, here);
    else if (arrow->kind == TARGET_STOP)
        establish(planner, here);
    else
        plan_entry(planner, arrow->kind == TARGET_RETURN ? &subnet->exit : &network->finish, here);

    imply(planner, &arrow->is_backed_out_of, &arrow->is_given_up);
    if (network->limits_cost || (network->controls.loops != NO_LIMIT && arrow->target != NULL))
        establish(planner, &arrow->is_given_up);
    plan_cost(network, subnet, arrow);
}

static void plan_state(Planner *planner, Routine *subnet, Vertex *state)
{
    Proposition *is_exhausted = &state->junction.is_left_backward;
    state->junction.number = planner->network->junction_count++;
    is_exhausted->missing = state->arrows.count - 1;
    if (state->arrows.count == 0)
        establish(planner, is_exhausted);
    LIST_FOR(Arrow, arrow, state->arrows) {
        plan_arrow(planner, subnet, arrow);
        imply(planner, &arrow->is_given_up, is_exhausted);
        if (state->bounds.count > 0)
            establish(planner, &arrow->is_given_up);
    }
}

static void lay_out_frame(const Network *network, Routine *subnet)
{
    int size = FRAME_HEADER;
    LIST_FOR(Slot, slot, subnet->slots) {
        slot->type = (subnet->calls > 0 ? slot->initial : slot->outermost).type;
        if (subnet->calls == 0 && !slot->is_passed_by_reference)
            continue;
        slot->offset = size;
        size += slot->is_reference ? 2 : 1;
        bool is_result = subnet->is_main && slot == subnet->slots.items; /* any FINISH reads it */
        slot->is_cached = slot->is_reference || !(slot->is_passed_by_reference || is_result);
        if (slot->type != TYPE_INTEGER)
            slot->type = TYPE_VALUE;
    }
    subnet->first_count = size;
    subnet->frame_size = size + (network->controls.loops != NO_LIMIT ? subnet->states.count : 0);
}

static void plan_routine(Planner *planner, Routine *routine)
{
    Network *network = planner->network;
    LIST_FOR(Slot, slot, routine->slots) {
        slot->number = network->slot_count++;
        slot->offset = NONE;
        slot->type = slot->declared == TYPE_VALUE ? TYPE_UNSET : slot->declared;
    }
    if (routine->kind != ROUTINE_SUBNET)
        return;
    routine->exit.number = network->junction_count++;
    lay_out_frame(network, routine);
    LIST_FOR(Vertex, state, routine->states)
        plan_state(planner, routine, state);
}

void network_plan(Arena *arena, Network *network)
{
    Planner planner = {.arena = arena, .network = network};
    const Global *limit = &network->globals.items[GLOBAL_MAXPATHCOST];
    network->limits_cost = limit->is_used || limit->initial.items[0].type != TYPE_UNSET;
    network->sums_cost = network->limits_cost || network->globals.items[GLOBAL_PATHCOST].is_used;
    network->finish.number = network->junction_count++;
    LIST_FOR(Routine *, routine, network->routines)
        plan_routine(&planner, *routine);

    /* The start is a call of Main, and its RETURN leads to FINISH. */
    network->main->states.items[0].junction.entries++;
    if (network->main->exit.entries > 0)
        plan_entry(&planner, &network->finish, &network->main->exit.is_left_backward);
    if (network->controls.solutions != 1)
        establish(&planner, &network->finish.is_left_backward);
    draw_consequences(&planner);
}
