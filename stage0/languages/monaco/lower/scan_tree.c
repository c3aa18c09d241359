/* The scan starts again from the top after each transition, so n routines that each fire once
 * would take n * n tests. But a routine that could not fire still cannot, unless something that its
 * conditions read has changed since. So a large system gets a tree of flags over its routines, and
 * the scan enters only the nodes that are *awake*. Starting again then costs the tree's height, and
 * the order of the transitions stays as the language defines it.
 *
 * A leaf stands for a few routines, and sleeps once none of them can fire. It is woken, with all
 * the nodes above it, by an assignment to what it reads, by a call of its routines, and by the end
 * of a call for which it waits. The branches of a wide PARALLEL get a tree too, below their
 * routine's leaf. To wake a whole subtree, as each new cycle does, sets just a second flag in its
 * root, which the scan hands down as it goes. */
#include "stage0/languages/monaco/lower/translation.h"

enum {
    MAX_PLAIN_ITEMS = 32, /* routines or branches that are quicker to test than to skip */
    FAN_OUT = 4,
    MAX_READERS = 8,
};

struct ScanNode {
    ScanNode *parent;
    int depth, number;
    int first, end; /* the routines or branches that it covers */
    bool is_leaf;   /* it tests those itself; any children are of their PARALLELs */
    LIST(ScanNode *) children;
    SyntaxExpression *is_awake;
    SyntaxExpression *wakes_all; /* its children are still to be woken; NULL without any */
};

/* The nodes whose conditions read something. Too many are summed up by the subtrees that hold
 * them, which bounds both this analysis and the code that an assignment needs. */
typedef struct {
    int count;
    ScanNode *nodes[MAX_READERS + 1];
    bool is_whole[MAX_READERS + 1]; /* with all that is below the node */
} Readers;

struct ScanTree {
    LIST(ScanNode *) nodes; /* the root first */
    bool is_needed;
    Readers **of_callees; /* by monaco_callee_number; NULL for none */
    Readers ***of_data;   /* by instance and Datum.index */
};

/* Building the tree. */

static ScanNode *add_subtree(Controller *controller, ScanNode *parent, int first, int end)
{
    ScanTree *tree = controller->tree;
    ScanNode *node = ARENA_NEW(controller->arena, ScanNode);
    *node = (ScanNode){.parent = parent,
                       .depth = parent != NULL ? parent->depth + 1 : 0,
                       .number = tree->nodes.count,
                       .first = first,
                       .end = end,
                       .is_leaf = end - first <= FAN_OUT};
    LIST_ADD(controller->arena, tree->nodes, node);
    if (parent != NULL)
        LIST_ADD(controller->arena, parent->children, node);
    int width = FAN_OUT;
    while (width * FAN_OUT < end - first)
        width *= FAN_OUT;
    for (int i = first; i < end && !node->is_leaf; i += width)
        add_subtree(controller, node, i, i + width < end ? i + width : end);
    return node;
}

static ScanNode *leaf_of(ScanNode *node, int item)
{
    while (!node->is_leaf) {
        ScanNode **child = node->children.items;
        while ((*child)->end <= item)
            child++;
        node = *child;
    }
    return node;
}

/* Who reads what. */

static void add_if_new(Readers *readers, ScanNode *node, bool is_whole)
{
    for (int i = 0; i < readers->count; i++)
        if (readers->nodes[i] == node) {
            readers->is_whole[i] = readers->is_whole[i] || is_whole;
            return;
        }
    readers->nodes[readers->count] = node;
    readers->is_whole[readers->count++] = is_whole;
}

/* Puts the subtree of its parent in place of each of the deepest nodes. */
static void widen(Readers *readers)
{
    Readers old = *readers;
    int deepest = 0;
    for (int i = 0; i < old.count; i++)
        deepest = old.nodes[i]->depth > deepest ? old.nodes[i]->depth : deepest;
    readers->count = 0;
    for (int i = 0; i < old.count; i++) {
        bool rises = old.nodes[i]->depth == deepest;
        add_if_new(readers, rises ? old.nodes[i]->parent : old.nodes[i], rises || old.is_whole[i]);
    }
}

static void add_readers(Controller *controller, Readers **readers, const Readers *more)
{
    if (*readers == NULL)
        *readers = ARENA_NEW(controller->arena, Readers);
    for (int i = 0; i < more->count; i++) {
        add_if_new(*readers, more->nodes[i], more->is_whole[i]);
        while ((*readers)->count > MAX_READERS)
            widen(*readers);
    }
}

/* Notes who evaluates one of Member.uses or Member.reads. */
static void note_read(Controller *controller, const Instance *instance, const Term *term,
                      const Readers *readers)
{
    ScanTree *tree = controller->tree;
    if (term->kind == MONACO_NAME && term->datum->kind != DATUM_INPUT) {
        /* What a function keeps in its own locals is gone by the next scan. */
        const Member *owner = term->datum->owner;
        if (term->datum->kind != DATUM_PARAMETER &&
            (owner == NULL || owner->kind == MEMBER_ROUTINE))
            add_readers(controller, &tree->of_data[instance->index][term->datum->index], readers);
        return;
    }
    Elements elements = monaco_reach(instance, term);
    for (int i = elements.first; i < elements.end; i++)
        add_readers(controller,
                    &tree->of_callees[monaco_callee_number(monaco_callee(instance, term, i))],
                    readers);
}

static void note_condition(Controller *controller, const Unit *routine, const Term *term,
                           ScanNode *leaf)
{
    if (term->kind == MONACO_NAME || term->kind == MONACO_CALL)
        note_read(controller, routine->instance, term, &(Readers){.count = 1, .nodes = {leaf}});
    const Term *index = term->place != NULL ? term->place->index : term->index;
    if (index != NULL)
        note_condition(controller, routine, index, leaf);
    LIST_FOR(Term *const, operand, term->operands)
        note_condition(controller, routine, *operand, leaf);
}

/* Whoever reads a function reads all that it does. Callers are taken before their callees. */
static void note_functions(Controller *controller)
{
    const System *system = controller->system;
    for (int i = system->callees.count - 1; i >= 0; i--) {
        Callee callee = system->callees.items[i];
        const Readers *readers = controller->tree->of_callees[monaco_callee_number(callee)];
        if (readers == NULL)
            continue;
        LIST_FOR(Term *const, use, callee.member->uses)
            note_read(controller, callee.instance, *use, readers);
        LIST_FOR(Term *const, read, callee.member->reads)
            note_read(controller, callee.instance, *read, readers);
    }
}

/* Notes what the conditions of some code read, and gives each wide PARALLEL in it a subtree. */
static void plan_body(Controller *controller, Unit *routine, Body body, ScanNode *leaf)
{
    LIST_FOR(MonacoStatement *const, each, body) {
        const MonacoStatement *statement = *each;
        if (!statement->rests)
            continue;
        if (statement->kind == MONACO_WAIT)
            note_condition(controller, routine, statement->term, leaf);
        plan_body(controller, routine, statement->body, leaf);
        ScanNode *branches = NULL;
        if (statement->kind == MONACO_PARALLEL && statement->arms.count > MAX_PLAIN_ITEMS) {
            branches = add_subtree(controller, leaf, 0, statement->arms.count);
            routine->points[statement->number].node = branches;
            controller->tree->is_needed = true;
        }
        for (int i = 0; i < statement->arms.count; i++) {
            const Arm *arm = &statement->arms.items[i];
            if (statement->kind == MONACO_BLOCK)
                note_condition(controller, routine, arm->condition, leaf);
            if (branches != NULL)
                routine->points[arm->number].node = leaf_of(branches, i);
            plan_body(controller, routine, arm->body,
                      branches != NULL ? leaf_of(branches, i) : leaf);
        }
    }
}

static SyntaxExpression *declare_flag(Controller *controller, const char *role,
                                      const ScanNode *node)
{
    Builder *builder = controller->builder;
    const char *hint = arena_format(controller->arena, "%s%d", role, node->number);
    return build_name(builder, flow_variable(controller->flow, hint, TYPE_BOOLEAN,
                                             build_boolean(builder, false)));
}

void scan_tree_plan(Controller *controller)
{
    const System *system = controller->system;
    Arena *arena = controller->arena;
    ScanTree *tree = controller->tree = ARENA_NEW(arena, ScanTree);
    tree->is_needed = controller->routines.count > MAX_PLAIN_ITEMS;
    tree->of_callees = ARENA_ARRAY(arena, Readers *, system->member_count);
    tree->of_data = ARENA_ARRAY(arena, Readers **, system->instances.count);
    LIST_FOR(Instance *const, instance, system->instances)
        tree->of_data[(*instance)->index] =
            ARENA_ARRAY(arena, Readers *, (*instance)->component->all_data.count);

    ScanNode *root = add_subtree(controller, NULL, 0, controller->routines.count);
    for (int i = 0; i < controller->routines.count; i++) {
        Unit *routine = controller->routines.items[i];
        MonacoStatement *block = routine->member->block;
        routine->points[0].node = leaf_of(root, i);
        plan_body(controller, routine, (Body){&block, 1, 0}, routine->points[0].node);
    }
    if (!tree->is_needed) {
        controller->tree = NULL;
        return;
    }
    note_functions(controller);
    LIST_FOR(ScanNode *, node, tree->nodes) {
        (*node)->is_awake = declare_flag(controller, "awake", *node);
        if ((*node)->children.count > 0)
            (*node)->wakes_all = declare_flag(controller, "wakes_all", *node);
    }
}

ScanNode *scan_tree_root(const Controller *controller)
{
    return controller->tree != NULL ? controller->tree->nodes.items[0] : NULL;
}

/* Writing the code. */

static void set_flag(Controller *controller, SyntaxExpression *flag, bool value)
{
    if (flag != NULL)
        flow_assign(controller->flow, flag, build_boolean(controller->builder, value));
}

static void hand_down(Controller *controller, const ScanNode *node)
{
    Flow *flow = controller->flow;
    Label done = flow_label(flow);
    flow_pattern(flow, "WakeAll", "whether all below the node are to be woken");
    flow_test(flow, node->wakes_all, NULL, done);
    set_flag(controller, node->wakes_all, false);
    LIST_FOR(ScanNode *const, child, node->children) {
        set_flag(controller, (*child)->is_awake, true);
        set_flag(controller, (*child)->wakes_all, true);
    }
    flow_place(flow, done);
}

void scan_tree_write(Controller *controller, ScanNode *root, int count, ItemWriter write,
                     void *client)
{
    if (root == NULL) {
        write(client, 0, count);
        return;
    }
    Flow *flow = controller->flow;
    Label skipped = flow_label(flow);
    flow_pattern(flow, "Awake", "whether any of these can fire");
    flow_test(flow, root->is_awake, NULL, skipped);
    if (root->wakes_all != NULL)
        hand_down(controller, root);
    if (root->is_leaf)
        write(client, root->first, root->end);
    for (int i = 0; i < root->children.count && !root->is_leaf; i++)
        scan_tree_write(controller, root->children.items[i], count, write, client);
    set_flag(controller, root->is_awake, false);
    flow_place(flow, skipped);
}

/* The scan has come through the node whose transition is running, so that is awake, and all above.
 */
static bool is_surely_awake(const Controller *controller, const ScanNode *node)
{
    const ScanNode *firing = controller->firing;
    while (firing != NULL && firing->depth > node->depth)
        firing = firing->parent;
    return firing == node;
}

void scan_tree_wake(Controller *controller, ScanNode *node)
{
    if (controller->tree == NULL)
        return;
    for (; node != NULL && !is_surely_awake(controller, node); node = node->parent)
        set_flag(controller, node->is_awake, true);
}

void scan_tree_wake_all(Controller *controller, ScanNode *node)
{
    if (node == NULL)
        return;
    set_flag(controller, node->wakes_all, true);
    scan_tree_wake(controller, node);
}

void scan_tree_wake_readers(Controller *controller, const Unit *unit, const Datum *datum)
{
    const ScanTree *tree = controller->tree;
    const Readers *readers =
        tree != NULL ? tree->of_data[unit->instance->index][datum->index] : NULL;
    for (int i = 0; readers != NULL && i < readers->count; i++) {
        if (readers->is_whole[i])
            scan_tree_wake_all(controller, readers->nodes[i]);
        else
            scan_tree_wake(controller, readers->nodes[i]);
    }
}
