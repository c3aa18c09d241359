/* steps.c - what a `steps` section declares, and which of its routines reach themselves. */
#include "stage0/front/check/steps.h"

#include "ir/support/depth_first.h"

enum { MAX_SHOWN_REFINEMENTS = 8 };

/* Records. */

static void declare_records(StepsChecker *checker)
{
    Scope *scope = checker->scope;
    const Steps *steps = checker->steps;
    scope->records = (Table){0};
    for (int i = 0; i < steps->records.count; i++) {
        Name name = steps->records.items[i].name;
        bool is_built_in = type_named(name.text) != NONE;
        int earlier = is_built_in ? NONE : scope_declare(scope, &scope->records, name.text, i);
        if (is_built_in)
            diagnostics_error(scope->diagnostics, name.position,
                              "'%s' is a built-in type; give the record another name", name.text);
        else if (earlier != NONE)
            scope_report_twice(scope, "record", name, steps->records.items[earlier].name.position);
    }
}

static void check_initial_reference(StepsChecker *checker, const SyntaxVariable *variable)
{
    if (steps_place(checker, variable->type.text).record == NULL)
        return;
    LIST_FOR(SyntaxExpression *, initial, variable->initial)
        if ((*initial)->kind != SYNTAX_NEW && /* which no initial value may hold */
            ((*initial)->kind != SYNTAX_LITERAL || (*initial)->value.type != TYPE_UNSET))
            diagnostics_error(checker->scope->diagnostics, (*initial)->position,
                              "'%s' refers to a record, so it can only start as '?'",
                              variable->name.text);
}

static void check_field(StepsChecker *checker, SyntaxField *field)
{
    Scope *scope = checker->scope;
    const SyntaxVariable *declared = &field->declared;
    Type type = scope_type(scope, declared->type);
    if (declared->initial_is_list || (declared->is_array && declared->initial.count > 0)) {
        diagnostics_error(scope->diagnostics, declared->name.position,
                          "the field '%s' cannot start with elements; an array field starts empty",
                          declared->name.text);
    } else if (declared->initial.count > 0) {
        check_initial_reference(checker, declared);
        check_constant(scope, declared->initial.items[0], type, declared->name.text,
                       &field->initial);
        field->initial = value_keep(scope->diagnostics->arena, field->initial);
    }
}

static void declare_fields(StepsChecker *checker, SyntaxRecord *record, Table *names)
{
    for (int i = 0; i < record->fields.count; i++) {
        Name name = record->fields.items[i].declared.name;
        int earlier = scope_declare(checker->scope, names, name.text, i);
        if (earlier != NONE)
            scope_report_twice(checker->scope, "field", name,
                               record->fields.items[earlier].declared.name.position);
        check_field(checker, &record->fields.items[i]);
    }
}

/* A type among the interface's parameters and result that names a record, or NULL. */
static const Name *find_record_type(const StepsChecker *checker, const SyntaxInterface *interface)
{
    LIST_FOR(const SyntaxParameter, parameter, interface->parameters)
        if (steps_place(checker, parameter->type.text).record != NULL)
            return &parameter->type;
    return steps_place(checker, interface->result.text).record != NULL ? &interface->result : NULL;
}

static void check_references_in_interface(StepsChecker *checker, int index)
{
    Scope *scope = checker->scope;
    const SyntaxInterface *interface = &checker->syntax->interfaces.items[index];
    const char *name = interface->name.text;
    const Name *record = find_record_type(checker, interface);
    if (record != NULL && interface->kind == INTERFACE_ASSERTION)
        table_set(scope->arena, &checker->names->private_assertions, name, index);
    else if (record != NULL)
        diagnostics_error(scope->diagnostics, record->position,
                          "a reference cannot leave its object, so the %s '%s' cannot carry the "
                          "record '%s'; pass its fields",
                          interface_kind_name(interface->kind), name, record->text);
    if (checker->class->interfaces.items[index].body != NULL)
        steps_require_record(checker, interface->body,
                             steps_place(checker, interface->result.text).record,
                             arena_format(scope->arena, "the result of assertion '%s'", name));
}

/* Routines. */

static void declare_routines(StepsChecker *checker)
{
    Scope *scope = checker->scope;
    const Steps *steps = checker->steps;
    for (int i = 0; i < steps->refinements.count; i++) {
        Name name = steps->refinements.items[i].name;
        int earlier = scope_declare(scope, &checker->refinements, name.text, i);
        if (earlier == NONE)
            continue;
        diagnostics_error(scope->diagnostics, name.position, "<%s> is refined twice", name.text);
        diagnostics_note(scope->diagnostics, steps->refinements.items[earlier].name.position,
                         "it was first refined here");
    }
    for (int i = 0; i < steps->procedures.count; i++) {
        Name name = steps->procedures.items[i].name;
        int earlier = scope_declare(scope, &checker->procedures, name.text, i);
        if (earlier != NONE)
            scope_report_twice(scope, "procedure", name,
                               steps->procedures.items[earlier].name.position);
    }
}

static void refuse_namesake(StepsChecker *checker, Name procedure)
{
    const Class *class = checker->class;
    int index = table_find(&checker->names->variables, procedure.text);
    const char *what = index == NONE ? NULL : "variable";
    Position position = index == NONE ? NOWHERE : class->variables.items[index].position;
    for (int kind = 0; kind < INTERFACE_KINDS && what == NULL; kind++) {
        index = table_find(&checker->names->interfaces[kind], procedure.text);
        if (index != NONE) {
            what = interface_kind_name((InterfaceKind)kind);
            position = class->interfaces.items[index].position;
        }
    }
    if (what == NULL)
        return;
    diagnostics_error(checker->scope->diagnostics, procedure.position,
                      "procedure '%s' has the name of the class's %s; rename one of them",
                      procedure.text, what);
    diagnostics_note(checker->scope->diagnostics, position, "the %s is declared here", what);
}

static void check_handlers(StepsChecker *checker)
{
    const Steps *steps = checker->steps;
    Diagnostics *diagnostics = checker->scope->diagnostics;
    Table handled = {0};
    for (int i = 0; i < steps->handlers.count; i++) {
        Name event = steps->handlers.items[i].trigger.name;
        int first = scope_declare(checker->scope, &handled, event.text, i);
        if (first != NONE) {
            diagnostics_error(diagnostics, event.position, "'%s' has two handlers", event.text);
            diagnostics_note(diagnostics, steps->handlers.items[first].trigger.name.position,
                             "the first is here");
        }
        steps_check_handler(checker, &steps->handlers.items[i]);
    }
}

static void check_deferred(StepsChecker *checker, Name event)
{
    int index = table_find(&checker->names->interfaces[INTERFACE_EVENT], event.text);
    scope_observe_interface(checker->scope, ROLE_EVENT, event, index);
    if (index != NONE)
        return;
    Suggestion suggestion = {.written = event.text};
    if (!diagnostics_full(checker->scope->diagnostics))
        suggest_interfaces(&suggestion, checker->class, INTERFACE_EVENT);
    scope_report_missing(checker->scope, checker->class, checker->names, "event", event,
                         &suggestion);
}

/* The call graph. */

static int next_callee(void *client, int caller, int edge)
{
    const RoutineUseList *uses = &((const StepsChecker *)client)->uses[caller];
    return edge < uses->count ? uses->items[edge].callee : NONE;
}

/* The same graph with no way out of a procedure, so that any cycle is of refinements alone. */
typedef struct {
    StepsChecker *checker;
    Position latest_use;
} RefinementGraph;

static int next_refinement(void *client, int caller, int edge)
{
    RefinementGraph *graph = client;
    const RoutineUseList *uses = &graph->checker->uses[caller];
    if (caller >= graph->checker->steps->refinements.count || edge == uses->count)
        return NONE;
    graph->latest_use = uses->items[edge].position;
    return uses->items[edge].callee;
}

static bool report_endless_refinement(const DepthFirst *search, int start)
{
    const RefinementGraph *graph = search->client;
    const SyntaxRoutine *refinements = graph->checker->steps->refinements.items;
    int length = search->path.count - start;
    Buffer chain = {0};
    for (int i = 0; i < length && i < MAX_SHOWN_REFINEMENTS; i++)
        buffer_format(&chain, "<%s> uses ", refinements[search->path.items[start + i]].name.text);
    Diagnostics *diagnostics = graph->checker->scope->diagnostics;
    diagnostics_error(diagnostics, graph->latest_use, "a refinement may not reach itself: %s%s<%s>",
                      buffer_text(&chain), length > MAX_SHOWN_REFINEMENTS ? "... " : "",
                      refinements[search->path.items[start]].name.text);
    diagnostics_note(diagnostics, NOWHERE, "for recursion, write a 'procedure'");
    buffer_free(&chain);
    return true;
}

static void search_call_graph(StepsChecker *checker)
{
    Arena *arena = checker->scope->arena;
    Steps *steps = checker->steps;
    RefinementGraph graph = {.checker = checker};
    DepthFirst refinements = {arena, &graph, next_refinement,
                              .found_cycle = report_endless_refinement};
    for (int i = 0; i < steps->refinements.count; i++)
        depth_first_search(&refinements, i);

    DepthFirst calls = {arena, checker, .successor = next_callee};
    LIST_FOR(const RoutineUse, use, checker->handler_uses)
        depth_first_search(&calls, use->callee);
    LIST_FOR(const int, node, calls.postorder) {
        int index = *node - steps->refinements.count;
        if (index < 0)
            continue;
        steps->procedures.items[index].is_used = true;
        steps->procedures.items[index].is_recursive = depth_first_is_on_cycle(&calls, *node);
    }
}

StepsChecker *steps_open(Scope *scope, const SyntaxClass *syntax, Class *class, ClassNames *names)
{
    Steps *steps = syntax->steps;
    StepsChecker *checker = ARENA_NEW(scope->arena, StepsChecker);
    *checker = (StepsChecker){
        .scope = scope,
        .syntax = syntax,
        .steps = steps,
        .class = class,
        .names = names,
        .fields = ARENA_ARRAY(scope->arena, Table, steps->records.count),
        .uses = ARENA_ARRAY(scope->arena, RoutineUseList,
                            steps->refinements.count + steps->procedures.count),
        .forbids_calls = "an assertion",
        .first_local = syntax->variables.count,
    };
    scope->steps = steps;
    scope->resolve = steps_resolve;
    scope->context = checker;
    table_set(scope->arena, &names->states, IDLE_STATE, 0);
    LIST_ADD(scope->arena, class->states, (State){.name = IDLE_STATE, .position = steps->position});
    declare_records(checker);
    for (int i = 0; i < steps->records.count; i++)
        declare_fields(checker, &steps->records.items[i], &checker->fields[i]);
    declare_routines(checker);
    return checker;
}

void steps_check(StepsChecker *checker)
{
    Scope *scope = checker->scope;
    const Steps *steps = checker->steps;
    LIST_FOR(const SyntaxVariable, variable, checker->syntax->variables)
        check_initial_reference(checker, variable);
    for (int i = 0; i < checker->class->interfaces.count; i++)
        check_references_in_interface(checker, i);
    LIST_FOR(const SyntaxRoutine, procedure, steps->procedures)
        refuse_namesake(checker, procedure->name);
    LIST_FOR(const Name, event, steps->deferred)
        check_deferred(checker, *event);

    checker->own_uses = &checker->handler_uses;
    check_handlers(checker);
    for (int i = 0; i < steps->refinements.count + steps->procedures.count; i++) {
        checker->own_uses = &checker->uses[i];
        steps_check_routine(checker, steps_callee(steps, i));
    }
    search_call_graph(checker);

    LIST_ADD(scope->arena, checker->class->states.items[0].transitions, checker->everything);
    scope->steps = NULL;
    scope->records = (Table){0};
    scope->resolve = NULL;
}
