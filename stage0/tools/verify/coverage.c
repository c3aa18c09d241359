#include "stage0/tools/verify/coverage.h"

#include <stdlib.h>

#include "stage0/tools/verify/origin.h"

enum { MAX_LISTED = 10 };

typedef struct {
    const Explorer *explorer;
    const Program *program;
    Diagnostics *diagnostics;
    IndexList objects;    /* of the class at hand */
    Table lines;          /* "FILE:LINE" for each that was run, or is in `unrun` */
    LIST(Position) unrun; /* one for each line that was not run */
    int untaken;
} Coverage;

static unsigned branches_taken(const Coverage *coverage, int state, const Transition *transition)
{
    const Explorer *explorer = coverage->explorer;
    unsigned taken = 0;
    LIST_FOR(const int, object, coverage->objects) {
        int column = transition->event == EVENT_AFTER
                         ? explorer->machine.code.objects.items[*object].after
                         : transition->event;
        taken |= explorer->taken[explorer->snapshot.objects[*object].states[state] + column];
    }
    return taken;
}

/* A class of states. */

static void note_transition(Coverage *coverage, const Class *class, const State *state,
                            const Transition *transition, unsigned taken)
{
    static const char *const parts[] = {
        [0] = "the transition",
        [TAKEN_THEN] = "the [else] branch",
        [TAKEN_OTHERWISE] = "the guarded branch",
    };
    unsigned all = transition->guard != NULL ? TAKEN_THEN | TAKEN_OTHERWISE : TAKEN_THEN;
    if (taken == all || ++coverage->untaken > MAX_LISTED)
        return;
    diagnostics_note(coverage->diagnostics, transition->position,
                     "never taken: %s for '%s' in state '%s' of class '%s'", parts[taken],
                     transition->event == EVENT_AFTER
                         ? "after"
                         : class->interfaces.items[transition->event].name,
                     state->name, class->name);
}

/* A lowered class. One line may be in many transitions, and counts as run if any of them was. */

typedef enum { PASS_TAKEN, PASS_UNTAKEN } Pass;

static void visit_line(Coverage *coverage, Position position, Pass pass)
{
    Arena *arena = coverage->diagnostics->arena;
    if (position.file == NONE || position.line == 0)
        return;
    const char *line = arena_format(arena, "%d:%d", position.file, position.line);
    if (table_find(&coverage->lines, line) != NONE)
        return;
    table_set(arena, &coverage->lines, line, 0);
    if (pass == PASS_UNTAKEN)
        LIST_ADD(arena, coverage->unrun, position);
}

static int compare_lines(const void *left, const void *right)
{
    const Position *one = left, *other = right;
    return one->file != other->file ? one->file - other->file : one->line - other->line;
}

static void note_lines(Coverage *coverage)
{
    if (coverage->unrun.count > 0)
        qsort(coverage->unrun.items, (size_t)coverage->unrun.count, sizeof(Position),
              compare_lines);
    LIST_FOR(const Position, position, coverage->unrun) {
        const char *context = coverage->program->files.items[position->file].context;
        if (++coverage->untaken <= MAX_LISTED)
            diagnostics_note(coverage->diagnostics, *position, "never taken: line %d%s%s",
                             position->line, context != NULL ? ", " : "",
                             context != NULL ? context : "");
    }
}

/* A branch that fails is as often a check that the lowering added, and is better never taken. */
static void visit_branch(Coverage *coverage, const Branch *branch, bool is_taken, Pass pass)
{
    LIST_FOR(const Action, action, branch->actions)
        if (is_taken == (pass == PASS_TAKEN) && (is_taken || action->kind != ACTION_FAIL))
            visit_line(coverage, action->position, pass);
}

static void visit_lines(Coverage *coverage, const Transition *transition, unsigned taken, Pass pass)
{
    if (transition->guard != NULL && (taken != 0) == (pass == PASS_TAKEN))
        visit_line(coverage, transition->guard->position, pass);
    visit_branch(coverage, &transition->then, (taken & TAKEN_THEN) != 0, pass);
    visit_branch(coverage, &transition->otherwise, (taken & TAKEN_OTHERWISE) != 0, pass);
}

/* Any class. */

static bool is_lowered(const Program *program, const Class *class)
{
    LIST_FOR(const State, state, class->states)
        if (program->notation != NULL || state->note != NULL)
            return true;
    return false;
}

static void visit_class(Coverage *coverage, const Class *class, Pass pass)
{
    bool by_lines = is_lowered(coverage->program, class);
    for (int i = 0; i < class->states.count; i++) {
        const State *state = &class->states.items[i];
        LIST_FOR(const Transition, transition, state->transitions) {
            unsigned taken = branches_taken(coverage, i, transition);
            if (by_lines)
                visit_lines(coverage, transition, taken, pass);
            else if (pass == PASS_UNTAKEN)
                note_transition(coverage, class, state, transition, taken);
        }
    }
}

void coverage_note(const Explorer *explorer, Diagnostics *diagnostics)
{
    const Program *program = explorer->checker.requirements->plain->program;
    IndexList *objects = ARENA_ARRAY(diagnostics->arena, IndexList, program->classes.count);
    for (int object = 0; object < program->objects.count; object++)
        LIST_ADD(diagnostics->arena, objects[program->objects.items[object].class], object);

    Coverage coverage = {.explorer = explorer, .program = program, .diagnostics = diagnostics};
    for (Pass pass = PASS_TAKEN; pass <= PASS_UNTAKEN; pass++) {
        for (int i = 0; i < program->classes.count; i++) {
            coverage.objects = objects[i];
            if (objects[i].count > 0)
                visit_class(&coverage, &program->classes.items[i], pass);
        }
    }
    note_lines(&coverage);
    if (coverage.untaken > MAX_LISTED)
        diagnostics_note(diagnostics, NOWHERE, "never taken: %d more",
                         coverage.untaken - MAX_LISTED);
}
