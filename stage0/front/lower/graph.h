/* graph.h - the flow graph, private to this folder: flow.c builds it, normalise.c decides which of
 * its nodes become states, and emit.c writes those. */
#ifndef CIAO_LOWER_GRAPH_H
#define CIAO_LOWER_GRAPH_H

#include "stage0/front/lower/flow.h"

typedef enum {
    NODE_BLANK,  /* nothing stands here yet; if nothing ever does, the code ends here */
    NODE_JUMP,   /* to `next` */
    NODE_ACTION, /* the CIAO paper's rectangle: `action`, then `next` */
    NODE_TEST,   /* the CIAO paper's diamond: `next` if `condition` holds, else `otherwise` */
    NODE_PAUSE,  /* `next`, but in a later step */
    NODE_WAIT,   /* one of `exits` */
    NODE_FAILED, /* follows the action `fail` */
} NodeKind;

typedef struct Node Node;

typedef struct {
    SyntaxTrigger trigger;
    Node *next;
    bool is_guarded; /* `next` is a test, and serves as this transition's guard */
} Exit;

struct Node {
    NodeKind kind;
    int parts; /* the size of its action or condition */
    Position position;
    int scope, copy_limit; /* the flow's */
    Node *next, *otherwise;
    const SyntaxAction *action;
    SyntaxExpression *condition;
    LIST(Exit) exits;
    const char *hint, *note;                 /* of flow_name */
    const char *topic, *construct, *pattern; /* of flow_pattern */

    /* What normalising finds. */
    int entries;      /* the arrows that lead here */
    int guard_copies; /* of a test: how many triggers took it as their guard */
    int run_parts;    /* of an action: the size of the run that starts with it */
    Node *run_end;    /* of an action: the node that follows that run */
    bool is_on_path;  /* of the walk under way */
    bool is_cut;      /* of an action: a run ends before it */
    bool is_state;
    const char *state; /* its name */
};

/* A jump by number whose labels are not all known yet; see patterns.h. */
struct Dispatch {
    Node *node;
    SyntaxExpression *number;
    const LabelList *labels;
    const char *construct, *pattern; /* of its choices, as in flow_pattern */
};

/* Writes the choices of each Dispatch. */
void graph_expand_dispatches(Flow *flow);
/* Whether two conditions may be joined into one test, with any fault still at its own place. */
bool graph_may_join(const SyntaxExpression *first, const SyntaxExpression *second);
/* Sets `is_state`, `is_cut` and `is_guarded`, and leaves no arrow that leads to a jump. */
void graph_normalise(Flow *flow);

/* Whether a transition that has come to `node` performs it too. */
static inline bool graph_runs_on(const Node *node)
{
    return node->kind == NODE_ACTION && !node->is_cut;
}

/* The state that a transition enters when its run of actions ends at `end`; NULL if it fails. */
static inline Node *graph_state_after(Node *end)
{
    if (end->kind == NODE_PAUSE)
        return end->next;
    return end->kind == NODE_FAILED ? NULL : end;
}

#endif
