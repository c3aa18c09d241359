/* transitions.c - the states of a class, with their triggers, guards and actions. */
#include <stdlib.h>

#include "stage0/front/check/checker.h"

static State *declare_state(Scope *scope, Name name, Class *class, ClassNames *names)
{
    int earlier = scope_declare(scope, &names->states, name.text, class->states.count);
    scope_observe(scope, ROLE_STATE, name,
                  earlier != NONE ? class->states.items[earlier].position : name.position);
    if (earlier != NONE)
        return &class->states.items[earlier];
    LIST_ADD(scope->arena, class->states, (State){.name = name.text, .position = name.position});
    return &class->states.items[class->states.count - 1];
}

/* Final states come last, so that a program keeps its numbers when it is printed and read again. */
void declare_states(Scope *scope, const SyntaxClass *syntax, Class *class, ClassNames *names)
{
    LIST_FOR(const SyntaxState, opened, syntax->states) {
        State *state = declare_state(scope, opened->name, class, names);
        if (state->note == NULL)
            state->note = opened->note;
    }
    LIST_FOR(const SyntaxState, opened, syntax->states) {
        LIST_FOR(const SyntaxTransition, transition, opened->transitions) {
            declare_state(scope, transition->then.target, class, names);
            if (transition->guard != NULL)
                declare_state(scope, transition->otherwise.target, class, names);
        }
    }
}

/* Actions. */

static void add_operand(Scope *scope, Action *action, Expression *operand)
{
    LIST_ADD(scope->arena, action->operands, operand);
}

static void check_assignment(Scope *scope, const SyntaxAction *syntax, Action *action)
{
    action->kind = syntax->index != NULL ? ACTION_STORE : ACTION_ASSIGN;
    action->index = scope_find_variable(scope, syntax->name);
    Type type = TYPE_VALUE;
    if (action->index != NONE) {
        const Variable *variable = &scope->class->variables.items[action->index];
        if (variable->is_array != (syntax->index != NULL)) {
            diagnostics_error(scope->diagnostics, action->position,
                              variable->is_array ? "'%s' is an array; set its elements one by one"
                                                 : "'%s' is not an array",
                              variable->name);
            return;
        }
        type = variable->type;
    }
    if (syntax->index != NULL)
        add_operand(scope, action, check_typed(scope, syntax->index, TYPE_INTEGER, "an index"));
    add_operand(scope, action,
                check_typed(scope, syntax->value, type, "a value for '%s'", syntax->name.text));
}

static void check_fail(Scope *scope, const SyntaxAction *syntax, Action *action)
{
    action->kind = ACTION_FAIL;
    action->index = 0;
    if (syntax->arguments.count != 1) {
        diagnostics_error(scope->diagnostics, action->position,
                          "'fail' takes 1 argument, a String, but gets %d",
                          syntax->arguments.count);
        return;
    }
    add_operand(
        scope, action,
        check_typed(scope, syntax->arguments.items[0], TYPE_STRING, "the argument of 'fail'"));
}

static void check_call(Scope *scope, const SyntaxAction *syntax, Action *action)
{
    Name name = syntax->name;
    action->kind = ACTION_CALL;
    action->index = find_callable(scope->names, name.text);
    scope_observe_interface(scope, ROLE_ACTION, name, action->index);
    if (action->index != NONE) {
        check_arguments(scope, &scope->class->interfaces.items[action->index], name.position,
                        syntax->arguments, &action->operands);
    } else if (strcmp(name.text, "fail") == 0) {
        check_fail(scope, syntax, action);
    } else if (scope_is_news(scope, "member", name.text)) {
        Suggestion suggestion = {.written = name.text};
        suggest_interfaces(&suggestion, scope->class, INTERFACE_EFFECT);
        suggest_interfaces(&suggestion, scope->class, INTERFACE_EVENT);
        suggest_offer(&suggestion, "fail", NOWHERE);
        bool has_procedures = suggest_procedures(&suggestion, scope);
        scope_report_missing(scope, scope->class, scope->names,
                             has_procedures ? "procedure, effect or event" : "effect or event",
                             name, &suggestion);
    }
}

Action check_action(Scope *scope, const SyntaxAction *syntax)
{
    Action action = {.position = syntax->name.position};
    if (syntax->value != NULL)
        check_assignment(scope, syntax, &action);
    else
        check_call(scope, syntax, &action);
    check_skipped(scope, syntax->arguments);
    return action;
}

static Branch check_branch(Scope *scope, const SyntaxBranch *syntax)
{
    Branch branch = {.target = table_find(&scope->names->states, syntax->target.text)};
    LIST_FOR(const SyntaxAction, written, syntax->actions) {
        Action action = check_action(scope, written);
        LIST_ADD(scope->arena, branch.actions, action);
    }
    return branch;
}

/* Triggers. */

static bool is_plain_name(const SyntaxExpression *syntax)
{
    return syntax->kind == SYNTAX_NAME && !syntax->parenthesised;
}

/* Whether the trigger's arguments are variables that could take the event's. */
static bool can_bind(const Scope *scope, const SyntaxTrigger *syntax, const Interface *event)
{
    if (syntax->arguments.count != event->parameters.count)
        return false;
    for (int i = 0; i < syntax->arguments.count; i++) {
        const SyntaxExpression *argument = syntax->arguments.items[i];
        int index =
            is_plain_name(argument) ? table_find(&scope->names->variables, argument->name) : NONE;
        if (index == NONE || scope->class->variables.items[index].is_array ||
            !type_fits(event->parameters.items[i].type, scope->class->variables.items[index].type))
            return false;
    }
    return true;
}

static int check_binding(Scope *scope, const SyntaxExpression *syntax, const Parameter *parameter)
{
    if (!is_plain_name(syntax)) {
        diagnostics_error(scope->diagnostics, syntax->position,
                          "a trigger names the variables that receive the event's arguments; "
                          "test their values in a guard");
        return NONE;
    }
    int errors_before = scope->diagnostics->errors;
    int index = scope_find_variable(scope, (Name){syntax->name, syntax->position});
    if (scope->diagnostics->errors > errors_before)
        diagnostics_note(scope->diagnostics, NOWHERE,
                         "a trigger puts the event's arguments into variables of the class; add "
                         "'%s : %s' under 'variables'",
                         syntax->name, type_written(parameter->type, parameter->type_alias));
    if (index == NONE)
        return NONE;
    const Variable *variable = &scope->class->variables.items[index];
    if (variable->is_array || !type_fits(parameter->type, variable->type))
        diagnostics_error(scope->diagnostics, syntax->position,
                          "'%s' is %s, so it cannot receive parameter '%s', which is %s",
                          variable->name,
                          variable->is_array ? "an array" : type_with_article(variable->type),
                          parameter->name, type_with_article(parameter->type));
    return index;
}

static void check_bindings(Scope *scope, const SyntaxTrigger *syntax, Transition *transition)
{
    const Interface *event = &scope->class->interfaces.items[transition->event];
    int wanted = event->parameters.count, named = syntax->arguments.count;
    if (named != wanted) {
        diagnostics_error(scope->diagnostics, syntax->name.position,
                          "event '%s' has %d parameter%s, but this trigger names %d variable%s",
                          event->name, wanted, plural(wanted), named, plural(named));
        diagnostics_note(scope->diagnostics, event->position, "it is declared here");
        return;
    }
    for (int i = 0; i < wanted; i++) {
        int variable =
            check_binding(scope, syntax->arguments.items[i], &event->parameters.items[i]);
        LIST_ADD(scope->arena, transition->variables, variable);
    }
}

static bool is_timer(const Scope *scope, const SyntaxTrigger *syntax, int event)
{
    return strcmp(syntax->name.text, "after") == 0 && syntax->arguments.count == 1 &&
           (event == NONE || !can_bind(scope, syntax, &scope->class->interfaces.items[event]));
}

void check_trigger(Scope *scope, const SyntaxTrigger *syntax, Transition *transition)
{
    Name name = syntax->name;
    transition->event = table_find(&scope->names->interfaces[INTERFACE_EVENT], name.text);
    bool waits_for_time = is_timer(scope, syntax, transition->event);
    scope_observe_interface(scope, ROLE_EVENT, name, waits_for_time ? NONE : transition->event);
    if (waits_for_time) {
        transition->event = EVENT_AFTER;
        transition->delay = check_typed(scope, syntax->arguments.items[0], TYPE_INTEGER, "a delay");
    } else if (transition->event != NONE) {
        check_bindings(scope, syntax, transition);
    } else if (strcmp(name.text, "after") == 0) {
        diagnostics_error(scope->diagnostics, name.position,
                          "'after' takes one delay, as in after(30)");
    } else if (scope_is_news(scope, "member", name.text)) {
        Suggestion suggestion = {.written = name.text};
        suggest_interfaces(&suggestion, scope->class, INTERFACE_EVENT);
        suggest_offer(&suggestion, "after", NOWHERE);
        scope_report_missing(scope, scope->class, scope->names, "event", name, &suggestion);
    }
    if (transition->variables.count == 0)
        check_skipped(scope, syntax->arguments);
}

static Transition check_transition(Scope *scope, const SyntaxTransition *syntax)
{
    Transition transition = {.position = syntax->trigger.name.position};
    check_trigger(scope, &syntax->trigger, &transition);
    if (syntax->guard != NULL)
        transition.guard = check_typed(scope, syntax->guard, TYPE_BOOLEAN, "a guard");
    transition.then = check_branch(scope, &syntax->then);
    if (syntax->guard != NULL)
        transition.otherwise = check_branch(scope, &syntax->otherwise);
    return transition;
}

/* A state has one transition for an event at most, and one `after`. */
static void refuse_rivals(Scope *scope, const Class *class)
{
    /* For each event, and last for `after`: where it was met last. */
    struct Use {
        const State *state;
        Position position;
    } *uses = memory_allocate((size_t) class->interfaces.count + 1, sizeof *uses);

    LIST_FOR(const State, state, class->states) {
        LIST_FOR(const Transition, transition, state->transitions) {
            if (transition->event == NONE)
                continue;
            bool is_after = transition->event == EVENT_AFTER;
            struct Use *use = &uses[is_after ? class->interfaces.count : transition->event];
            if (use->state != state) {
                *use = (struct Use){state, transition->position};
                continue;
            }
            diagnostics_error(scope->diagnostics, transition->position,
                              "state '%s' has a second transition for '%s'", state->name,
                              is_after ? "after" : class->interfaces.items[transition->event].name);
            diagnostics_note(scope->diagnostics, use->position,
                             "the first is here; to choose, write [GUARD] ... [else] ...");
        }
    }
    free(uses);
}

void check_transitions(Scope *scope, const SyntaxClass *syntax, Class *class)
{
    LIST_FOR(const SyntaxState, opened, syntax->states) {
        State *state = &class->states.items[table_find(&scope->names->states, opened->name.text)];
        LIST_FOR(const SyntaxTransition, written, opened->transitions) {
            Transition transition = check_transition(scope, written);
            LIST_ADD(scope->arena, state->transitions, transition);
        }
    }
    refuse_rivals(scope, class);
}
