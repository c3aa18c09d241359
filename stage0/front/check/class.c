/* class.c - the declarations of a class. All come first, since sections stand in any order. */
#include "stage0/front/check/checker.h"
#include "stage0/front/check/steps.h"

static ParameterList declare_parameters(Scope *scope, SyntaxParameterList syntax)
{
    ParameterList parameters = {0};
    LIST_FOR(const SyntaxParameter, parameter, syntax) {
        Type type = scope_type(scope, parameter->type);
        const char *alias = type == TYPE_VALUE ? parameter->type.text : NULL;
        LIST_ADD(scope->arena, parameters, (Parameter){parameter->name.text, type, alias});
    }
    return parameters;
}

static void declare_interface(Scope *scope, const SyntaxInterface *syntax, Class *class,
                              ClassNames *names)
{
    Name name = syntax->name;
    Interface interface = {
        .name = name.text,
        .kind = syntax->kind,
        .parameters = declare_parameters(scope, syntax->parameters),
        .own_event = syntax->kind == INTERFACE_EVENT ? class->interfaces.count : NONE,
        .position = name.position,
        .is_generated = syntax->is_generated,
    };
    if (syntax->kind == INTERFACE_CONDITION || syntax->kind == INTERFACE_ASSERTION)
        interface.result =
            syntax->result.text != NULL ? scope_type(scope, syntax->result) : TYPE_BOOLEAN;
    if (interface.result == TYPE_VALUE)
        interface.result_alias = syntax->result.text;

    int earlier =
        scope_declare(scope, &names->interfaces[syntax->kind], name.text, class->interfaces.count);
    if (earlier != NONE)
        scope_report_twice(scope, interface_kind_name(syntax->kind), name,
                           class->interfaces.items[earlier].position);
    LIST_ADD(scope->arena, class->interfaces, interface);
}

int find_callable(const ClassNames *names, const char *name)
{
    int effect = table_find(&names->interfaces[INTERFACE_EFFECT], name);
    return effect != NONE ? effect : table_find(&names->interfaces[INTERFACE_EVENT], name);
}

static ValueList check_initial_values(Scope *scope, const SyntaxVariable *syntax, Type type)
{
    ValueList values = {0};
    const char *name = syntax->name.text;
    bool has_initial = syntax->initial_is_list || syntax->initial.count > 0;
    if (has_initial && syntax->initial_is_list != syntax->is_array) {
        diagnostics_error(scope->diagnostics, syntax->name.position,
                          syntax->is_array
                              ? "'%s' is an array, so its initial values stand in '[' and ']'"
                              : "'%s' has a list of initial values, but is not an 'array of'",
                          name);
        check_skipped(scope, syntax->initial);
        return values;
    }
    LIST_FOR(SyntaxExpression *, initial, syntax->initial) {
        Value value = value_unset();
        check_constant(scope, *initial, type, name, &value);
        if (syntax->is_array || value.type != TYPE_UNSET)
            LIST_ADD(scope->arena, values, value);
    }
    return values;
}

static void declare_variable(Scope *scope, const SyntaxVariable *syntax, Class *class,
                             ClassNames *names)
{
    Name name = syntax->name;
    Variable variable = {.name = name.text,
                         .type = scope_type(scope, syntax->type),
                         .shown_name = syntax->shown_name,
                         .is_array = syntax->is_array,
                         .position = name.position};
    variable.type_alias = variable.type == TYPE_VALUE ? syntax->type.text : NULL;
    variable.initial = check_initial_values(scope, syntax, variable.type);
    int earlier = scope_declare(scope, &names->variables, name.text, class->variables.count);
    if (earlier != NONE)
        scope_report_twice(scope, "variable", name, class->variables.items[earlier].position);
    LIST_ADD(scope->arena, class->variables, variable);
}

/* Only an assertion refers to its parameters by name, so only there must they differ. */
static void check_assertion(Scope *scope, const SyntaxInterface *syntax, Interface *assertion)
{
    scope->parameters = assertion->parameters;
    scope->written_parameters = syntax->parameters.items;
    for (int i = 0; i < syntax->parameters.count; i++) {
        Name name = syntax->parameters.items[i].name;
        int earlier = scope_declare(scope, &scope->parameter_names, name.text, i);
        if (earlier != NONE)
            scope_report_twice(scope, "parameter", name,
                               syntax->parameters.items[earlier].name.position);
    }
    assertion->body = check_typed(scope, syntax->body, assertion->result,
                                  "the result of assertion '%s'", assertion->name);
    scope->parameters = (ParameterList){0};
    scope->parameter_names = (Table){0};
}

void check_class(Checker *checker, int index)
{
    Scope *scope = &checker->scope;
    const SyntaxClass *syntax = &checker->syntax->classes.items[index];
    Class *class = &checker->program->classes.items[index];
    ClassNames *names = &checker->members[index];
    class->debug = syntax->debug;
    scope_enter(scope, class, names);
    StepsChecker *steps = syntax->steps != NULL ? steps_open(scope, syntax, class, names) : NULL;

    LIST_FOR(const SyntaxInterface, interface, syntax->interfaces)
        if (!diagnostics_full(scope->diagnostics)) /* a million twins need not be stored */
            declare_interface(scope, interface, class, names);
    LIST_FOR(const SyntaxVariable, variable, syntax->variables)
        declare_variable(scope, variable, class, names);
    declare_states(scope, syntax, class, names);

    for (int i = 0; i < class->interfaces.count; i++) {
        Interface *interface = &class->interfaces.items[i];
        if (interface->kind == INTERFACE_EFFECT)
            interface->own_event = table_find(&names->interfaces[INTERFACE_EVENT], interface->name);
        else if (interface->kind == INTERFACE_ASSERTION)
            check_assertion(scope, &syntax->interfaces.items[i], interface);
    }
    check_transitions(scope, syntax, class);
    if (steps != NULL)
        steps_check(steps);
    scope_enter(scope, NULL, NULL);
}
