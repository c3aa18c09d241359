/* Writes a normalised graph as states, in the order of the code. CIAO has no spontaneous
 * transitions, so one that enters a state of the lowering's own sends the tick that leaves it. */
#include "ir/support/limits.h"
#include "stage0/front/lower/graph.h"

typedef struct {
    Flow *flow;
    Arena *arena;
    int parts; /* written so far, copies included */
} Emitter;

static bool waits_for_tick(const Node *state)
{
    return state->kind != NODE_WAIT && state->kind != NODE_BLANK;
}

static const char *construct_of(const Node *state)
{
    if (state->construct != NULL)
        return state->construct;
    if (state->kind == NODE_TEST)
        return "Test";
    if (state->kind == NODE_WAIT)
        return "Wait";
    return state->kind == NODE_BLANK ? "End" : "Next";
}

/* Names the state's pattern, and those whose tests have become the guards of its triggers. */
static const char *describe(Arena *arena, const Node *state)
{
    enum { MAX_NOTE_BYTES = 72 };
    const char *pattern = state->pattern;
    if (pattern == NULL && waits_for_tick(state))
        pattern = state->kind == NODE_TEST ? "conditional branching" : "sequential composition";
    const char *note = NULL;
    if (pattern != NULL)
        note = arena_format(arena, "%s, line %d", pattern, state->position.line);
    LIST_FOR(Exit, way, state->exits) {
        if (!way->is_guarded || way->next->pattern == NULL)
            continue;
        if (note != NULL && strlen(note) > MAX_NOTE_BYTES)
            return arena_format(arena, "%s; ...", note);
        note = arena_format(arena, "%s%son %s: %s", note ? note : "", note ? "; " : "",
                            way->trigger.name.text, way->next->pattern);
    }
    return note;
}

static void name_state(Flow *flow, Node *state)
{
    Arena *arena = flow->builder->arena;
    if (state->note == NULL)
        state->note = describe(arena, state);
    if (state->state != NULL)
        return;
    const char *hint = state->hint;
    if (hint == NULL)
        hint = arena_format(arena, "%s%s", state->topic, construct_of(state));
    state->state = naming_fresh(arena, &flow->states, NULL, hint);
}

static Name tick_at(Flow *flow, Position position)
{
    if (flow->tick == NULL)
        flow->tick = flow_generated(flow, "tick", (SyntaxInterface){.kind = INTERFACE_EVENT});
    return (Name){flow->tick, position};
}

/* The branch of a transition from `source` that starts at `node`. */
static SyntaxBranch emit_branch(Emitter *emitter, const Node *source, Node *node, bool starts_state)
{
    SyntaxBranch branch = {0};
    for (; starts_state || graph_runs_on(node); node = node->next) {
        LIST_ADD(emitter->arena, branch.actions, *node->action);
        emitter->parts += node->parts;
        starts_state = false;
    }
    const Node *target = graph_state_after(node);
    if (target == NULL) /* the run is over, so any state will do */
        target = source;
    else if (waits_for_tick(target))
        LIST_ADD(emitter->arena, branch.actions,
                 (SyntaxAction){.name = tick_at(emitter->flow, target->position)});
    branch.target = (Name){target->state, target->position};
    return branch;
}

static SyntaxTransition emit_transition(Emitter *emitter, Node *source, const Exit *way)
{
    SyntaxTransition transition = {.trigger = way->trigger};
    Node *first = way->next;
    if (way->is_guarded) {
        emitter->parts += first->parts;
        transition.guard = first->condition;
        transition.then = emit_branch(emitter, source, first->next, false);
        transition.otherwise = emit_branch(emitter, source, first->otherwise, false);
    } else {
        transition.then = emit_branch(emitter, source, first, source->kind == NODE_ACTION);
    }
    return transition;
}

static void emit_state(Emitter *emitter, Node *node)
{
    SyntaxState state = {
        .name = {node->state, node->position}, .note = node->note, .scope = node->scope};
    state.transitions.capacity = waits_for_tick(node) ? 1 : node->exits.count;
    state.transitions.items =
        ARENA_ARRAY(emitter->arena, SyntaxTransition, state.transitions.capacity);
    if (waits_for_tick(node)) {
        Exit way = {.trigger = {.name = tick_at(emitter->flow, node->position)},
                    .next = node,
                    .is_guarded = node->kind == NODE_TEST};
        LIST_ADD(emitter->arena, state.transitions, emit_transition(emitter, node, &way));
    }
    LIST_FOR(Exit, way, node->exits)
        if (emitter->parts <= MAX_EMITTED_PARTS)
            LIST_ADD(emitter->arena, state.transitions, emit_transition(emitter, node, way));
    LIST_ADD(emitter->arena, emitter->flow->class.states, state);
}

static void emit_states(Flow *flow)
{
    Emitter emitter = {.flow = flow, .arena = flow->builder->arena};
    LIST_FOR(Label, node, flow->nodes)
        if ((*node)->is_state)
            name_state(flow, *node);
    LIST_FOR(Label, node, flow->nodes) {
        if ((*node)->is_state)
            emit_state(&emitter, *node);
        if (emitter.parts > MAX_EMITTED_PARTS) {
            flow->builder->position = (*node)->position;
            build_spend(flow->builder, emitter.parts);
            return;
        }
    }
}

SyntaxClass flow_finish(Flow *flow)
{
    Builder *builder = flow->builder;
    Position position = builder->position;
    graph_expand_dispatches(flow);
    if (!builder->failed) {
        graph_normalise(flow);
        builder->position = flow->class.name.position;
        emit_states(flow);
    }
    builder->position = position;
    return flow->class;
}

const char *flow_add_class(Flow *flow)
{
    SyntaxClass class = flow_finish(flow);
    LIST_ADD(flow->builder->arena, flow->builder->program->classes, class);
    return class.name.text;
}
