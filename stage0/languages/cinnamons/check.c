#include "stage0/languages/cinnamons/check.h"

#include "stage0/languages/cinnamons/arguments.h"

const char *routine_kind_name(const Routine *routine)
{
    static const char *const names[] = {"primitive", "macro", "subnet"};
    return names[routine->kind];
}

static void declare_main(NetworkChecker *checker, Routine *routine)
{
    const Routine *first = checker->network->main;
    if (first == NULL) {
        checker->network->main = routine;
        return;
    }
    diagnostics_error(checker->diagnostics, routine->name.position,
                      "'%s' is a second Main; make one of them a Sub", routine->name.text);
    diagnostics_note(checker->diagnostics, first->name.position, "the first is here");
}

static void declare_states(NetworkChecker *checker, Routine *subnet)
{
    for (int i = 0; i < subnet->states.count; i++) {
        Name name = subnet->states.items[i].name;
        int first = scope_declare(&checker->scope, &subnet->state_names, name.text, i);
        if (first != NONE)
            scope_report_twice(&checker->scope, "state", name,
                               subnet->states.items[first].name.position);
    }
}

static void declare_routine(NetworkChecker *checker, int index)
{
    Routine *const *routines = checker->network->routines.items;
    Routine *routine = routines[index];
    Table *names =
        routine->kind == ROUTINE_SUBNET ? &checker->subnet_names : &checker->primitive_names;
    int first = scope_declare(&checker->scope, names, routine->name.text, index);
    if (first != NONE && routines[first]->is_built_in)
        diagnostics_error(checker->diagnostics, routine->name.position,
                          "'%s' is declared twice: it is a built-in primitive", routine->name.text);
    else if (first != NONE)
        scope_report_twice(&checker->scope, routine_kind_name(routine), routine->name,
                           routines[first]->name.position);
    if (routine->is_main)
        declare_main(checker, routine);
    network_check_slots(checker, routine);
    declare_states(checker, routine);
}

static void check_arrow(NetworkChecker *checker, Arrow *arrow)
{
    network_check_steps(checker, arrow->steps);
    if (arrow->kind == TARGET_STATE)
        arrow->target = network_find_state(checker, checker->routine, arrow->target_name);
    if (arrow->cost != NULL)
        check_typed(&checker->scope, arrow->cost, TYPE_INTEGER, "a cost");
}

static void check_state(NetworkChecker *checker, const Vertex *state)
{
    if (state->control == CONTROL_SELECT && state->bounds.count != 1)
        diagnostics_error(checker->diagnostics, state->name.position,
                          "a SELECT state has one selector: write 'SELECT(COST) %s:'",
                          state->name.text);
    else if (state->control == CONTROL_RANGE && state->bounds.count != 2)
        diagnostics_error(checker->diagnostics, state->name.position,
                          "a RANGE state has two bounds: write 'RANGE(LEAST, MOST) %s:'",
                          state->name.text);
    LIST_FOR(SyntaxExpression *, bound, state->bounds)
        check_typed(&checker->scope, *bound, TYPE_INTEGER, "a cost");
    LIST_FOR(Arrow, arrow, state->arrows)
        check_arrow(checker, arrow);
}

static void check_routine(NetworkChecker *checker, Routine *routine)
{
    checker->routine = routine;
    if (routine->kind == ROUTINE_PRIMITIVE)
        network_check_primitive(checker);
    network_check_steps(checker, routine->steps);
    LIST_FOR(Vertex, state, routine->states)
        check_state(checker, state);
}

bool network_check(Diagnostics *diagnostics, Network *network)
{
    int errors_before = diagnostics->errors;
    NetworkChecker checker = {scope_empty(diagnostics), diagnostics, .network = network};
    network_check_globals(&checker);
    network_read_options(diagnostics, network);
    for (int i = 0; i < network->routines.count; i++)
        declare_routine(&checker, i);
    LIST_FOR(Routine *, routine, network->routines)
        check_routine(&checker, *routine);
    network_measure_macros(&checker);
    return diagnostics->errors == errors_before;
}
