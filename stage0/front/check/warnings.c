/* warnings.c - states that no object can reach, and variables that are read but never set. */
#include "stage0/front/check/checker.h"

typedef struct {
    Arena *arena;
    bool *is_reached;  /* of each state */
    IndexList reached; /* the same states, in the order they were found */
} Search;

static void reach(Search *search, int state)
{
    if (!search->is_reached[state])
        LIST_ADD(search->arena, search->reached, state);
    search->is_reached[state] = true;
}

/* A misspelt target makes a new final state, and cuts off the one that was meant. */
static void note_misspelt_target(Scope *scope, const Class *class, const Search *search,
                                 const State *lost)
{
    Suggestion suggestion = {.written = lost->name};
    LIST_FOR(const int, index, search->reached) {
        const State *state = &class->states.items[*index];
        if (state->transitions.count == 0)
            suggest_offer(&suggestion, state->name, state->position);
    }
    if (suggestion.best != NULL)
        diagnostics_note(scope->diagnostics, suggestion.declared_at,
                         "'%s' has no way out; did you mean '%s'?", suggestion.best, lost->name);
}

static void warn_of_unreachable(Scope *scope, const Class *class, Search *search)
{
    for (int i = 0; i < search->reached.count; i++) {
        const State *state = &class->states.items[search->reached.items[i]];
        LIST_FOR(const Transition, transition, state->transitions) {
            reach(search, transition->then.target);
            if (transition->guard != NULL)
                reach(search, transition->otherwise.target);
        }
    }
    Diagnostics *diagnostics = scope->diagnostics;
    for (int i = 0; i < class->states.count && diagnostics->dropped[SEVERITY_WARNING] == 0; i++) {
        const State *state = &class->states.items[i];
        if (search->is_reached[i])
            continue;
        diagnostics_warning(diagnostics, state->position,
                            "state '%s' is unreachable: no object of class '%s' starts in it or "
                            "has a way to it",
                            state->name, class->name);
        note_misspelt_target(scope, class, search, state);
    }
}

/* A class with no objects has no start, so nothing can be said of it. */
static void check_reachability(Checker *checker)
{
    Arena *arena = checker->scope.arena;
    const Program *program = checker->program;
    Search *searches = ARENA_ARRAY(arena, Search, program->classes.count);
    for (int i = 0; i < program->classes.count; i++)
        searches[i] =
            (Search){arena, ARENA_ARRAY(arena, bool, program->classes.items[i].states.count), {0}};
    LIST_FOR(const Object, object, program->objects)
        reach(&searches[object->class], object->initial_state);
    for (int i = 0; i < program->classes.count; i++)
        if (searches[i].reached.count > 0 && !checker->syntax->classes.items[i].generated)
            warn_of_unreachable(&checker->scope, &program->classes.items[i], &searches[i]);
}

/* What is done to one variable. */
typedef struct {
    const Expression *first_read;
    bool is_set;
} Usage;

static void mark_reads(Usage *usages, const Expression *expression)
{
    if (expression == NULL)
        return;
    bool reads = expression->kind == EXPRESSION_VARIABLE ||
                 expression->kind == EXPRESSION_ELEMENT ||
                 expression->kind == EXPRESSION_ARRAY_LENGTH;
    if (reads && usages[expression->index].first_read == NULL)
        usages[expression->index].first_read = expression;
    LIST_FOR(Expression *, operand, expression->operands)
        mark_reads(usages, *operand);
}

static void mark_branch(Usage *usages, const Branch *branch)
{
    LIST_FOR(const Action, action, branch->actions) {
        if (action->kind == ACTION_ASSIGN || action->kind == ACTION_STORE)
            usages[action->index].is_set = true;
        LIST_FOR(Expression *, operand, action->operands)
            mark_reads(usages, *operand);
    }
}

static void mark_transition(Usage *usages, const Transition *transition)
{
    LIST_FOR(const int, variable, transition->variables)
        usages[*variable].is_set = true;
    mark_reads(usages, transition->delay);
    mark_reads(usages, transition->guard);
    mark_branch(usages, &transition->then);
    mark_branch(usages, &transition->otherwise);
}

static void warn_of_unset(Scope *scope, const SyntaxClass *syntax, const Class *class)
{
    Usage *usages = ARENA_ARRAY(scope->arena, Usage, class->variables.count);
    LIST_FOR(const Interface, interface, class->interfaces)
        mark_reads(usages, interface->body);
    LIST_FOR(const State, state, class->states)
        LIST_FOR(const Transition, transition, state->transitions)
            mark_transition(usages, transition);

    for (int i = 0; i < syntax->variables.count; i++) {
        const SyntaxVariable *variable = &syntax->variables.items[i];
        bool has_initial = variable->initial_is_list || variable->initial.count > 0;
        if (usages[i].first_read == NULL || usages[i].is_set || has_initial)
            continue;
        diagnostics_warning(scope->diagnostics, variable->name.position,
                            "variable '%s' is read but never set", variable->name.text);
        diagnostics_note(scope->diagnostics, usages[i].first_read->position, "it is read here");
    }
}

void check_warnings(Checker *checker)
{
    check_reachability(checker);
    for (int i = 0; i < checker->program->classes.count; i++)
        warn_of_unset(&checker->scope, &checker->syntax->classes.items[i],
                      &checker->program->classes.items[i]);
}
