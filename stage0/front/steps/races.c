/* While it ticks, an object drops every event that it does not defer. So one that it will wait for,
 * at an `await` or in Idle, must not come too soon.
 *
 * The queue makes that a matter of counting. An event that is sent beside a tick is taken before
 * it, and what it sends in turn is taken before the second tick. So if the awaited event is n sends
 * away from a request, the object has n ticks to come to rest: one for the usual reply. */
#include "stage0/front/steps/steps.h"

#include "ir/program/debug_info.h"
#include "ir/support/table.h"

enum {
    IDLE = 0,                  /* the first state of a lowered class */
    FAR = 16,                  /* an event more sends away than this is taken to be in time */
    MAX_WORK = 8 * 1024 * 1024 /* arrows looked at; the rest of a huge program gets no warning */
};

/* A node is an event of an object, or a state in which an object takes an event that it has sent
 * itself: what a tick leads to depends on the state. */
typedef struct {
    IndexList senders; /* the nodes whose transitions send to this one */
    bool is_sent;      /* by any transition, a timer's too */
    int distance;      /* in sends, to the awaited event */
    int spare;         /* how many ticks may still follow it; negative once it is too late */
    Position cause;    /* the send that leaves so few */
} RaceNode;

typedef struct {
    Diagnostics *diagnostics;
    const Program *program;
    Arena arena;
    int *first_node; /* of each object: its interfaces, then its states */
    RaceNode *nodes;
    int node_count;
    long work;
    IndexList pending, targets;
    Table warned;
    int object, tick, awaited; /* the question being asked */
} Races;

/* A branch, with the object and the transition that it belongs to. */
typedef struct {
    int object, state;
    const Transition *transition;
    const Branch *branch;
} Step;

static int event_node(const Races *races, int object, int event)
{
    return races->first_node[object] + event;
}

static int state_node(const Races *races, int object, int state)
{
    return event_node(races, object, program_class(races->program, object)->interfaces.count) +
           state;
}

static const State *state_of(const Races *races, int object, int state)
{
    return &program_class(races->program, object)->states.items[state];
}

/* In a lowered state, any further transitions only keep deferred events. */
static bool waits_for(const State *state, int event)
{
    return state->transitions.count > 0 && state->transitions.items[0].event == event;
}

static bool is_ticking(const Races *races, int state)
{
    return waits_for(state_of(races, races->object, state), races->tick);
}

/* The nodes that an action sends to, valid until the next call. */
static IndexList targets_of(Races *races, Step step, const Action *action)
{
    races->targets.count = 0;
    races->work++;
    if (action->kind != ACTION_CALL)
        return races->targets;
    int count = 0;
    const Link *links =
        object_links(&races->program->objects.items[step.object], action->index, &count);
    for (int i = 0; i < count; i++)
        LIST_ADD(&races->arena, races->targets,
                 event_node(races, links[i].object, links[i].served_by));
    races->work += count;
    int own = program_interface(races->program, step.object, action->index)->own_event;
    if (count == 0 && own != NONE)
        LIST_ADD(&races->arena, races->targets,
                 waits_for(state_of(races, step.object, step.branch->target), own)
                     ? state_node(races, step.object, step.branch->target)
                     : event_node(races, step.object, own));
    return races->targets;
}

typedef void (*StepVisitor)(Races *races, Step step);

static void visit_state(Races *races, int object, int state, StepVisitor visit)
{
    LIST_FOR(Transition, transition, state_of(races, object, state)->transitions) {
        if (++races->work > MAX_WORK)
            return;
        visit(races, (Step){object, state, transition, &transition->then});
        if (transition->guard != NULL)
            visit(races, (Step){object, state, transition, &transition->otherwise});
    }
}

static void visit_object(Races *races, int object, StepVisitor visit)
{
    int states = program_class(races->program, object)->states.count;
    for (int state = 0; state < states && races->work <= MAX_WORK; state++)
        visit_state(races, object, state, visit);
}

static void visit_program(Races *races, StepVisitor visit)
{
    for (int object = 0; object < races->program->objects.count; object++)
        visit_object(races, object, visit);
}

static void note_senders(Races *races, Step step)
{
    for (int i = 0; i < step.branch->actions.count && races->work <= MAX_WORK; i++) {
        IndexList targets = targets_of(races, step, &step.branch->actions.items[i]);
        LIST_FOR(int, target, targets) {
            IndexList *senders = &races->nodes[*target].senders;
            races->nodes[*target].is_sent = true;
            if (step.transition->event == EVENT_AFTER) /* it waits until all ticking is over */
                continue;
            LIST_ADD(&races->arena, *senders,
                     event_node(races, step.object, step.transition->event));
            LIST_ADD(&races->arena, *senders, state_node(races, step.object, step.state));
        }
    }
}

static bool is_own_node(const Races *races, int node)
{
    return node >= races->first_node[races->object] && node < races->first_node[races->object + 1];
}

static void reach(Races *races, int node, int distance)
{
    if (distance < races->nodes[node].distance) {
        races->nodes[node].distance = distance;
        LIST_ADD(&races->arena, races->pending, node);
    }
}

/* Breadth first, back from the awaited event, through the other objects. */
static void measure_distances(Races *races)
{
    for (int i = 0; i < races->node_count; i++)
        races->nodes[i].distance = races->nodes[i].spare = FAR;
    races->work += races->node_count;
    races->pending.count = 0;
    reach(races, event_node(races, races->object, races->awaited), 0);
    for (int i = 0; i < races->pending.count; i++) {
        const RaceNode *node = &races->nodes[races->pending.items[i]];
        races->work += node->senders.count;
        LIST_FOR(int, sender, node->senders)
            if (!is_own_node(races, *sender))
                reach(races, *sender, node->distance + 1);
    }
    races->pending.count = 0;
}

static bool tighten(RaceNode *node, int spare, Position cause)
{
    if (spare >= node->spare)
        return false;
    node->spare = spare;
    node->cause = cause;
    return true;
}

/* What a step sends after one of the object's events is already on its way when that is taken. */
static void note_followers(Races *races, Step step)
{
    RaceNode later = {.spare = FAR};
    for (int i = step.branch->actions.count - 1; i >= 0 && races->work <= MAX_WORK; i--) {
        const Action *action = &step.branch->actions.items[i];
        IndexList targets = targets_of(races, step, action);
        for (int j = targets.count - 1; j >= 0; j--) {
            RaceNode *target = &races->nodes[targets.items[j]];
            if (step.object != races->object && is_own_node(races, targets.items[j]))
                tighten(target, later.spare, later.cause);
            tighten(&later, target->distance, action->position);
        }
    }
}

/* `trigger` is that of an `await`, or of a handler. */
static void warn(Races *races, const Transition *trigger, bool is_handler, Position cause)
{
    Position at = trigger->position;
    const char *key = arena_format(&races->arena, "%d:%d:%d", at.file, at.line, at.column);
    if (table_find(&races->warned, key) != NONE)
        return;
    table_set(&races->arena, &races->warned, key, 0);
    const char *event = program_interface(races->program, races->object, races->awaited)->name;
    diagnostics_warning(races->diagnostics, at,
                        "'%s' may come while '%s' is still ticking %s, and so be dropped", event,
                        races->program->objects.items[races->object].name,
                        is_handler ? "through a handler" : "towards this await");
    diagnostics_note(races->diagnostics, cause,
                     "this sets it on its way; each test between here and the %s takes a tick",
                     is_handler ? "handler's end" : "await");
    diagnostics_note(races->diagnostics, NOWHERE,
                     "'defer %s' in the steps of class '%s' keeps it until it can be taken", event,
                     program_class(races->program, races->object)->name);
}

/* Carries the spare ticks of the object along one of its steps. */
static void spend_ticks(Races *races, Step step)
{
    int event = step.transition->event;
    if (step.state != IDLE && !waits_for(state_of(races, step.object, step.state), event))
        return;
    RaceNode now = {.spare = FAR};
    if (event != EVENT_AFTER)
        now = races->nodes[event == races->tick ? state_node(races, step.object, step.state)
                                                : event_node(races, step.object, event)];
    int target = step.branch->target;
    if (!is_ticking(races, target)) {
        const Transition *trigger =
            now.spare < 0 ? state_transition(state_of(races, step.object, target), races->awaited)
                          : NULL;
        if (trigger != NULL)
            warn(races, trigger, target == IDLE, now.cause);
        return;
    }
    LIST_FOR(Action, action, step.branch->actions) {
        IndexList targets = targets_of(races, step, action);
        LIST_FOR(int, node, targets)
            tighten(&now, races->nodes[*node].distance, action->position);
    }
    RaceNode *next = &races->nodes[state_node(races, step.object, target)];
    if (now.spare < FAR && tighten(next, now.spare < 0 ? now.spare : now.spare - 1, now.cause))
        LIST_ADD(&races->arena, races->pending, target);
}

static void check_awaited(Races *races)
{
    measure_distances(races);
    visit_program(races, note_followers);
    visit_object(races, races->object, spend_ticks);
    while (races->pending.count > 0)
        visit_state(races, races->object, races->pending.items[--races->pending.count],
                    spend_ticks);
}

static bool build_nodes(Races *races)
{
    const Program *program = races->program;
    races->first_node = ARENA_ARRAY(&races->arena, int, program->objects.count + 1);
    for (int object = 0; object < program->objects.count; object++) {
        const Class *class = program_class(program, object);
        races->node_count += class->interfaces.count + class->states.count;
        races->first_node[object + 1] = races->node_count;
        if (races->node_count > MAX_WORK / 8)
            return false;
    }
    races->nodes = ARENA_ARRAY(&races->arena, RaceNode, races->node_count);
    visit_program(races, note_senders);
    return true;
}

/* The event that joins the states of a lowered class, or NONE. It is declared last. */
static int find_tick(const Class *class)
{
    int last = class->interfaces.count - 1;
    if (last == NONE || !class->interfaces.items[last].is_generated)
        return NONE;
    return strncmp(class->interfaces.items[last].name, "tick", strlen("tick")) == 0 ? last : NONE;
}

static bool is_deferred(Races *races, const Class *class, const Interface *event)
{
    if (class->debug == NULL)
        return false;
    races->work += class->debug->queues.count;
    LIST_FOR(const DebugQueue, queue, class->debug->queues)
        if (strcmp(queue->event, event->name) == 0)
            return true;
    return false;
}

static void check_object(Races *races)
{
    const Class *class = program_class(races->program, races->object);
    races->tick = find_tick(class);
    for (int i = 0; i < races->tick && races->work <= MAX_WORK; i++) {
        const Interface *event = &class->interfaces.items[i];
        races->awaited = i;
        if (races->nodes[event_node(races, races->object, i)].is_sent && !event->is_generated &&
            !is_deferred(races, class, event))
            check_awaited(races);
    }
}

void steps_warn_of_races(Diagnostics *diagnostics, const Program *program)
{
    Races races = {.diagnostics = diagnostics, .program = program};
    if (build_nodes(&races))
        for (; races.object < program->objects.count; races.object++)
            check_object(&races);
    arena_free(&races.arena);
}
