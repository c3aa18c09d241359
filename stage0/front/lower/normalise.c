/* The CIAO paper's normalisation: runs of actions merge into one effect, and tests become states.
 * Each pass visits a node a fixed number of times, and keeps its own stack. */
#include "stage0/front/lower/graph.h"

/* A test may serve so many triggers as their guard whatever its size, and more if it is small. */
enum { FREE_GUARD_COPIES = 2 };

/* Returns the first node from `start` on that is no jump, and points the jumps on the way straight
 * at it. It inherits their name. Jumps that only lead to each other become an endless tick. */
static Node *skip_jumps(Node *start)
{
    Node *end = start;
    for (; end->kind == NODE_JUMP && !end->is_on_path; end = end->next)
        end->is_on_path = true;
    for (Node *jump = start, *next = NULL; jump->is_on_path; jump = next) {
        next = jump->next;
        jump->is_on_path = false;
        jump->next = end;
        if (end->hint == NULL && end->note == NULL && end->kind != NODE_WAIT) {
            end->hint = jump->hint;
            end->note = jump->note;
        }
    }
    if (end->kind == NODE_JUMP)
        end->kind = NODE_PAUSE;
    return end;
}

static void enter(Arena *arena, LabelList *pending, Node **arrow)
{
    *arrow = skip_jumps(*arrow);
    if ((*arrow)->entries++ == 0)
        LIST_ADD(arena, *pending, *arrow);
}

/* Step 1. Removes the jumps, and counts the ways into each node. One with none is dropped. */
static void count_entries(Flow *flow)
{
    Arena *arena = flow->builder->arena;
    LabelList pending = {0};
    LIST_FOR(Label, root, flow->roots)
        enter(arena, &pending, root);
    while (pending.count > 0) {
        Node *node = pending.items[--pending.count];
        if (node->kind == NODE_BLANK)
            LIST_ADD(arena, flow->nodes, node);
        if (node->next != NULL)
            enter(arena, &pending, &node->next);
        if (node->otherwise != NULL)
            enter(arena, &pending, &node->otherwise);
        LIST_FOR(Exit, way, node->exits)
            enter(arena, &pending, &way->next);
    }
}

/* A comparison or a logical operation is never `?`, so the `&` or `|` around it cannot fault. */
static bool is_always_boolean(const SyntaxExpression *condition)
{
    return condition->kind == SYNTAX_OPERATION &&
           (operator_syntax(condition->operation)->precedence <= PRECEDENCE_COMPARISON ||
            condition->operation == OPERATOR_NOT);
}

bool graph_may_join(const SyntaxExpression *first, const SyntaxExpression *second)
{
    return is_always_boolean(first) && is_always_boolean(second);
}

/* `test` leads along `arrow` to a second test, and both lead to `shared`: makes one of the two. */
static bool join_tests(Flow *flow, Node *test, Node **arrow, Node *shared)
{
    Node *second = *arrow;
    if (second->kind != NODE_TEST || second->entries != 1 ||
        (second->next != shared && second->otherwise != shared) ||
        test->parts + second->parts > DEFAULT_COPY_LIMIT ||
        !graph_may_join(test->condition, second->condition))
        return false;
    Builder *builder = flow->builder;
    bool needs_both = arrow == &test->next;
    bool shared_if_true = second->next == shared;
    builder->position = second->position;
    SyntaxExpression *condition =
        needs_both == shared_if_true ? build_not(builder, second->condition) : second->condition;
    test->condition =
        build_binary(builder, test->condition, needs_both ? OPERATOR_AND : OPERATOR_OR, condition);
    test->parts += second->parts + 2;
    *arrow = shared_if_true ? second->otherwise : second->next;
    second->entries = 0;
    shared->entries--;
    return true;
}

/* Step 2, our addition: `if a then if b then S end end` needs one state. */
static void join_all_tests(Flow *flow)
{
    LIST_FOR(Label, item, flow->nodes) {
        Node *test = *item;
        bool may_grow = test->kind == NODE_TEST && test->entries > 0;
        while (may_grow)
            may_grow = join_tests(flow, test, &test->next, test->otherwise) ||
                       join_tests(flow, test, &test->otherwise, test->next);
    }
}

/* Measures the run of actions from `start`, last action first. */
static void measure_run(Flow *flow, Node *start, LabelList *path)
{
    Node *node = start;
    for (; node->kind == NODE_ACTION && node->run_end == NULL && !node->is_on_path;
         node = node->next) {
        node->is_on_path = true;
        LIST_ADD(flow->builder->arena, *path, node);
    }
    if (node->is_on_path) /* a loop with no test in it */
        node->is_cut = true;
    while (path->count > 0) {
        node = path->items[--path->count];
        bool runs_on = graph_runs_on(node->next);
        node->is_on_path = false;
        node->run_end = runs_on ? node->next->run_end : node->next;
        node->run_parts = node->parts + (runs_on ? node->next->run_parts : 0);
        if (node->entries > 1 && node->run_parts > node->copy_limit)
            node->is_cut = true;
    }
}

/* Step 3. Merges actions into runs. Where paths meet, a short run goes into each of them, and a
 * long one gets a state of its own. */
static void merge_actions(Flow *flow)
{
    LabelList path = {0};
    LIST_FOR(Label, node, flow->nodes)
        if ((*node)->entries > 0)
            measure_run(flow, *node, &path);
}

/* Notes the state in which a branch that starts at `start` ends. */
static void follow(Flow *flow, LabelList *pending, Node *start)
{
    Node *state = graph_state_after(graph_runs_on(start) ? start->run_end : start);
    if (state != NULL && !state->is_state) {
        state->is_state = true;
        LIST_ADD(flow->builder->arena, *pending, state);
    }
}

static bool takes_as_guard(const Flow *flow, Node *test)
{
    return test->kind == NODE_TEST &&
           (test->guard_copies++ < FREE_GUARD_COPIES ||
            test->parts + test->next->run_parts + test->otherwise->run_parts <= flow->copy_limit);
}

static void follow_exit(Flow *flow, LabelList *pending, Exit *way)
{
    way->is_guarded = takes_as_guard(flow, way->next);
    follow(flow, pending, way->is_guarded ? way->next->next : way->next);
    if (way->is_guarded)
        follow(flow, pending, way->next->otherwise);
}

/* Step 4. Whatever a transition ends at is a state. A test that only follows triggers is not. */
static void find_states(Flow *flow)
{
    LabelList pending = {0};
    LIST_FOR(Label, root, flow->roots)
        follow(flow, &pending, *root);
    while (pending.count > 0) {
        Node *state = pending.items[--pending.count];
        if (state->kind == NODE_ACTION)
            follow(flow, &pending, state->run_end);
        if (state->kind == NODE_PAUSE)
            follow(flow, &pending, state);
        if (state->kind == NODE_TEST) {
            follow(flow, &pending, state->next);
            follow(flow, &pending, state->otherwise);
        }
        LIST_FOR(Exit, way, state->exits)
            follow_exit(flow, &pending, way);
    }
}

void graph_normalise(Flow *flow)
{
    count_entries(flow);
    join_all_tests(flow);
    merge_actions(flow);
    find_states(flow);
}
