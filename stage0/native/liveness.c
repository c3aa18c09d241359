#include "stage0/native/liveness.h"

/* Visits of an arrow. Past them, the rest of a huge class's variables count as live everywhere. */
enum { MAX_LIVENESS_WORK = 32 * 1024 * 1024 };

/* A branch of a transition, seen from its target. */
typedef struct {
    int source, number;
} Arrow;

typedef struct {
    IndexList readers; /* the states whose transitions read it before they assign it */
    IndexList writers; /* the arrows that assign it */
    int written_on;    /* the latest of those */
    bool is_always_live;
} Uses;

typedef struct {
    Arena *arena;
    Uses *uses;            /* by variable */
    LIST(Arrow) *entering; /* by state */
    int arrows;            /* numbered from 1 */
    int *blocked_for;      /* by arrow: one more than the variable that it was found to assign */
    int *reached_for;      /* by state, likewise */
    IndexList pending;
    long work;
} Flowchart;

/* `state` is NONE within an assertion. */
static void note_reads(Flowchart *chart, const Expression *expression, int state)
{
    if (expression == NULL)
        return;
    if (expression->kind == EXPRESSION_VARIABLE) {
        Uses *uses = &chart->uses[expression->index];
        if (state == NONE)
            uses->is_always_live = true;
        else if (uses->written_on != chart->arrows)
            LIST_ADD(chart->arena, uses->readers, state);
    }
    for (int i = 0; i < expression->operands.count; i++)
        note_reads(chart, expression->operands.items[i], state);
}

static void note_write(Flowchart *chart, int variable)
{
    chart->uses[variable].written_on = chart->arrows;
    LIST_ADD(chart->arena, chart->uses[variable].writers, chart->arrows);
}

static void note_branch(Flowchart *chart, int state, const Transition *transition,
                        const Branch *branch)
{
    chart->arrows++;
    LIST_ADD(chart->arena, chart->entering[branch->target], (Arrow){state, chart->arrows});
    note_reads(chart, transition->delay, state);
    LIST_FOR(const int, variable, transition->variables)
        note_write(chart, *variable);
    note_reads(chart, transition->guard, state);
    LIST_FOR(const Action, action, branch->actions) {
        for (int i = 0; i < action->operands.count; i++)
            note_reads(chart, action->operands.items[i], state);
        if (action->kind == ACTION_ASSIGN)
            note_write(chart, action->index);
    }
}

static void reach(Flowchart *chart, int variable, int state)
{
    if (chart->reached_for[state] != variable + 1) {
        chart->reached_for[state] = variable + 1;
        LIST_ADD(chart->arena, chart->pending, state);
    }
}

/* Searches backwards from the reads, along the arrows that leave the variable alone. */
static bool is_live_at_start(Flowchart *chart, int variable, const bool *starts)
{
    LIST_FOR(const int, arrow, chart->uses[variable].writers)
        chart->blocked_for[*arrow] = variable + 1;
    chart->pending.count = 0;
    LIST_FOR(const int, state, chart->uses[variable].readers)
        reach(chart, variable, *state);
    while (chart->pending.count > 0) {
        int state = chart->pending.items[--chart->pending.count];
        chart->work += chart->entering[state].count;
        if (starts[state] || chart->work > MAX_LIVENESS_WORK)
            return true;
        LIST_FOR(const Arrow, arrow, chart->entering[state])
            if (chart->blocked_for[arrow->number] != variable + 1)
                reach(chart, variable, arrow->source);
    }
    return false;
}

Liveness *liveness_find(Arena *arena, const Class *class, const bool *starts)
{
    Flowchart chart = {
        .arena = arena,
        .uses = ARENA_ARRAY(arena, Uses, class->variables.count),
        .entering = arena_allocate(arena, (size_t) class->states.count, sizeof *chart.entering),
        .reached_for = ARENA_ARRAY(arena, int, class->states.count),
    };
    LIST_FOR(const Interface, interface, class->interfaces)
        note_reads(&chart, interface->body, NONE);
    for (int state = 0; state < class->states.count; state++) {
        LIST_FOR(const Transition, transition, class->states.items[state].transitions) {
            note_branch(&chart, state, transition, &transition->then);
            if (transition->guard != NULL)
                note_branch(&chart, state, transition, &transition->otherwise);
        }
    }
    chart.blocked_for = ARENA_ARRAY(arena, int, chart.arrows + 1);

    Liveness *found = ARENA_ARRAY(arena, Liveness, class->variables.count);
    for (int i = 0; i < class->variables.count; i++) {
        bool always = chart.uses[i].is_always_live || class->variables.items[i].is_array;
        found[i].anywhere = always || chart.uses[i].readers.count > 0;
        found[i].at_start = always || is_live_at_start(&chart, i, starts);
    }
    return found;
}
