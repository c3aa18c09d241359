/* statements.c - the statements of `.steps`, and their locals. A function that returns a bool here
 * tells whether its statement or block can end, and so go on to what follows it. */
#include "stage0/front/check/steps.h"

static const PlaceType integer_place = {TYPE_INTEGER, NULL}, boolean_place = {TYPE_BOOLEAN, NULL};

static bool check_block(StepsChecker *checker, Block block);

static void note_action(StepsChecker *checker, Action action)
{
    LIST_ADD(checker->scope->arena, checker->everything.then.actions, action);
}

/* `fail` is the action that does nothing but read its operands. */
static void note_reads(StepsChecker *checker, ExpressionList expressions)
{
    note_action(checker, (Action){.kind = ACTION_FAIL, .operands = expressions});
}

static bool note_read(StepsChecker *checker, Expression *expression)
{
    ExpressionList list = {0};
    LIST_ADD(checker->scope->arena, list, expression);
    note_reads(checker, list);
    return expression != NULL;
}

static void check_value(StepsChecker *checker, const SyntaxExpression *syntax, PlaceType place,
                        const char *what)
{
    note_read(checker, steps_check_value(checker, syntax, place, what));
}

/* Locals. */

static void declare_local(StepsChecker *checker, Name name, Name type, Binding *binding)
{
    Scope *scope = checker->scope;
    Class *class = checker->class;
    int index = class->variables.count;
    int hidden = table_find(&checker->names->variables, name.text);
    const SyntaxRoutine *routine = checker->routine;
    if (hidden >= checker->first_in_block && binding == NULL && routine->is_refinement)
        diagnostics_error(scope->diagnostics, name.position,
                          "<%.80s> has two parameters named '%s'", routine->name.text, name.text);
    else if (hidden >= checker->first_in_block)
        scope_report_twice(scope, binding == NULL ? "parameter" : "local", name,
                           class->variables.items[hidden].position);
    LIST_ADD(scope->arena, class->variables,
             (Variable){.name = name.text,
                        .type = scope_type(scope, type),
                        .type_alias = type.text,
                        .position = name.position});
    table_set(scope->arena, &checker->names->variables, name.text, index);
    LIST_ADD(scope->arena, checker->hidden, index);
    LIST_ADD(scope->arena, checker->hidden, hidden);
    if (binding != NULL)
        steps_bind_variable(checker, index, binding);
}

/* Returns what close_block needs. */
static int open_block(StepsChecker *checker)
{
    int outer = checker->first_in_block;
    checker->first_in_block = checker->class->variables.count;
    return outer;
}

static void close_block(StepsChecker *checker, int outer)
{
    IndexList *hidden = &checker->hidden;
    for (; hidden->count > 0 && hidden->items[hidden->count - 2] >= checker->first_in_block;
         hidden->count -= 2) {
        Variable *local = &checker->class->variables.items[hidden->items[hidden->count - 2]];
        table_set(checker->scope->arena, &checker->names->variables, local->name,
                  hidden->items[hidden->count - 1]);
        local->name = NULL; /* so that it is never suggested */
    }
    checker->first_in_block = outer;
}

static const char *value_for(StepsChecker *checker, const char *name)
{
    return arena_format(checker->scope->arena, "a value for '%s'", name);
}

static void check_local(StepsChecker *checker, Statement *statement)
{
    const SyntaxVariable *local = statement->local;
    if (local->is_array || local->initial_is_list)
        diagnostics_error(checker->scope->diagnostics, local->name.position,
                          "a local cannot be an array; declare '%s' under 'variables', or as a "
                          "field of a record",
                          local->name.text);
    else if (local->initial.count > 0)
        check_value(checker, local->initial.items[0], steps_place(checker, local->type.text),
                    value_for(checker, local->name.text));
    declare_local(checker, local->name, local->type, &statement->binding);
}

/* Actions. */

static void check_assignment(StepsChecker *checker, const SyntaxAction *syntax, Binding *binding)
{
    Scope *scope = checker->scope;
    Name name = syntax->name;
    if (table_find(&checker->names->variables, name.text) == NONE &&
        table_find(&checker->procedures, name.text) != NONE) {
        diagnostics_error(scope->diagnostics, name.position,
                          "'%s' is a procedure, and only a variable can be set; a procedure gives "
                          "its result by 'return'",
                          name.text);
        return;
    }
    int errors_before = scope->diagnostics->errors;
    Action action = check_action(scope, syntax);
    note_action(checker, action);
    if (action.index == NONE || scope->diagnostics->errors != errors_before ||
        action.operands.items[0] == NULL ||
        action.operands.items[action.operands.count - 1] == NULL)
        return;
    steps_bind_variable(checker, action.index, binding);
    if (syntax->index != NULL)
        steps_require_record(checker, syntax->index, NULL, "an index");
    steps_require_record(checker, syntax->value, binding->record, value_for(checker, name.text));
}

static void check_field_assignment(StepsChecker *checker, const Statement *statement)
{
    const SyntaxExpression *field = statement->place;
    bool is_known = note_read(checker, check_expression(checker->scope, field));
    if (is_known)
        check_value(checker, statement->expression,
                    (PlaceType){field->binding.type, field->binding.record},
                    arena_format(checker->scope->arena, "a value for the field '%s'", field->name));
    else
        check_expression(checker->scope, statement->expression);
}

/* An effect, an event or `fail`. */
static bool check_send(StepsChecker *checker, const SyntaxAction *syntax)
{
    Action action = check_action(checker->scope, syntax);
    note_action(checker, action);
    for (int i = 0; i < action.operands.count; i++) {
        const SyntaxExpression *argument = syntax->arguments.items[i];
        if (action.operands.items[i] != NULL && argument->binding.record != NULL)
            diagnostics_error(checker->scope->diagnostics, argument->position,
                              "a reference cannot leave its object, so '%s' cannot take the record "
                              "'%s'; pass its fields",
                              syntax->name.text, argument->binding.record->name.text);
    }
    /* What a misspelt action would do is unknown, so no missing `return` is blamed on it. */
    return action.kind != ACTION_FAIL && action.index != NONE;
}

static void check_call(StepsChecker *checker, int callee, Name name, SyntaxExpressionList arguments)
{
    const SyntaxRoutine *routine = steps_callee(checker->steps, callee);
    scope_observe(checker->scope, routine->is_refinement ? ROLE_REFINEMENT : ROLE_ACTION, name,
                  routine->name.position);
    ExpressionList checked = {0};
    steps_check_call(checker, callee, name.position, arguments, &checked);
    check_skipped(checker->scope, arguments);
    note_reads(checker, checked);
}

static void check_refinement_use(StepsChecker *checker, Statement *use)
{
    Diagnostics *diagnostics = checker->scope->diagnostics;
    use->binding.index = table_find(&checker->refinements, use->name.text);
    if (use->binding.index != NONE) {
        check_call(checker, use->binding.index, use->name, use->arguments);
        return;
    }
    Suggestion suggestion = {.written = use->name.text};
    if (!diagnostics_full(diagnostics))
        LIST_FOR(const SyntaxRoutine, refinement, checker->steps->refinements)
            suggest_offer(&suggestion, refinement->name.text, refinement->name.position);
    diagnostics_error(diagnostics, use->name.position, "there is no refinement <%s>",
                      use->name.text);
    suggest_note(&suggestion, diagnostics, use->name.position);
    LIST_FOR(SyntaxExpression *, argument, use->arguments)
        check_expression(checker->scope, *argument);
}

static void check_return(StepsChecker *checker, const Statement *statement)
{
    Scope *scope = checker->scope;
    const SyntaxRoutine *routine = checker->routine;
    const char *result = routine != NULL ? routine->result.text : NULL;
    if (result != NULL && statement->expression != NULL) {
        check_value(checker, statement->expression, steps_place(checker, result),
                    arena_format(scope->arena, "the result of '%s'", routine->name.text));
    } else if (result != NULL) {
        diagnostics_error(scope->diagnostics, statement->position,
                          "procedure '%s' has a result of type %s, so this 'return' needs a value",
                          routine->name.text, result);
    } else if (statement->expression == NULL) {
        return;
    } else if (routine == NULL || routine->is_refinement) {
        diagnostics_error(scope->diagnostics, statement->position,
                          "this 'return' ends a %s, which has no result; only a procedure can "
                          "return a value",
                          routine == NULL ? "handler" : "refinement");
    } else {
        diagnostics_error(scope->diagnostics, statement->position,
                          "procedure '%s' has no result, so this 'return' takes no value",
                          routine->name.text);
        diagnostics_note(scope->diagnostics, routine->name.position,
                         "to give it one, write ': TYPE' before its 'do'");
    }
}

static void check_break(StepsChecker *checker, const Statement *statement)
{
    const SyntaxRoutine *routine = checker->routine;
    const char *unit = routine != NULL && routine->is_refinement ? "refinement" : "procedure";
    if (checker->loop_has_break != NULL)
        *checker->loop_has_break = true;
    else
        diagnostics_error(checker->scope->diagnostics, statement->position,
                          "this 'break' is outside any loop of its %s; to end that, write 'return'",
                          routine == NULL ? "handler" : unit);
}

/* `break`, `return` and `return(e)` are parsed as actions, since a class may declare those. */
static void recognise_jump(const StepsChecker *checker, Statement *statement)
{
    const SyntaxAction *action = &statement->action;
    const char *name = action->name.text;
    bool is_break = strcmp(name, "break") == 0 && action->arguments.count == 0;
    bool is_return = strcmp(name, "return") == 0 && action->arguments.count <= 1;
    if ((!is_break && !is_return) || action->value != NULL ||
        find_callable(checker->names, name) != NONE ||
        table_find(&checker->procedures, name) != NONE)
        return;
    statement->kind = is_break ? STATEMENT_BREAK : STATEMENT_RETURN;
    statement->expression = action->arguments.count == 1 ? action->arguments.items[0] : NULL;
}

static bool check_action_statement(StepsChecker *checker, Statement *statement)
{
    const SyntaxAction *action = &statement->action;
    if (action->value != NULL) {
        check_assignment(checker, action, &statement->binding);
        return true;
    }
    int procedure = table_find(&checker->procedures, action->name.text);
    if (procedure == NONE)
        return check_send(checker, action);
    statement->binding = (Binding){.kind = BOUND_TO_PROCEDURE, .index = procedure};
    check_call(checker, checker->steps->refinements.count + procedure, action->name,
               action->arguments);
    return true;
}

/* Returns whether the trigger is a timer. */
static bool check_waiting(StepsChecker *checker, const SyntaxTrigger *trigger)
{
    Transition transition = {0};
    check_trigger(checker->scope, trigger, &transition);
    if (transition.event == EVENT_AFTER && note_read(checker, transition.delay))
        steps_require_record(checker, trigger->arguments.items[0], NULL, "a delay");
    for (int i = 0; i < transition.variables.count; i++) {
        SyntaxExpression *name = trigger->arguments.items[i];
        int variable = transition.variables.items[i];
        if (variable == NONE)
            continue;
        LIST_ADD(checker->scope->arena, checker->everything.variables, variable);
        steps_bind_variable(checker, variable, &name->binding);
        if (name->binding.record != NULL)
            diagnostics_error(checker->scope->diagnostics, name->position,
                              "'%s' refers to a record, and no event carries a reference",
                              name->name);
    }
    return transition.event == EVENT_AFTER;
}

/* Structured statements. */

static bool check_if(StepsChecker *checker, const Statement *statement)
{
    check_value(checker, statement->expression, boolean_place, "the test of 'if'");
    bool can_end = check_block(checker, statement->body);
    LIST_FOR(const SwitchCase, branch, statement->cases) {
        check_value(checker, branch->values.items[0], boolean_place, "the test of 'elsif'");
        can_end |= check_block(checker, branch->body);
    }
    return check_block(checker, statement->otherwise) || can_end;
}

static bool check_switch(StepsChecker *checker, const Statement *statement)
{
    Scope *scope = checker->scope;
    const SyntaxExpression *subject = statement->expression;
    bool is_known = note_read(checker, check_expression(scope, subject));
    bool can_end = false;
    LIST_FOR(const SwitchCase, arm, statement->cases) {
        for (int i = 0; i < arm->values.count; i++) {
            const SyntaxExpression *value = arm->values.items[i];
            if (note_read(checker, check_expression(scope, value)) && is_known &&
                steps_require_alike(checker, value->position, "a 'case'", subject, value))
                check_comparable(scope, value->position, subject->binding.type,
                                 value->binding.type);
        }
        can_end |= check_block(checker, arm->body);
    }
    return check_block(checker, statement->otherwise) || can_end;
}

/* Returns whether the body has a `break`. */
static bool check_loop_body(StepsChecker *checker, Block body)
{
    bool has_break = false;
    bool *outer = checker->loop_has_break;
    checker->loop_has_break = &has_break;
    check_block(checker, body);
    checker->loop_has_break = outer;
    return has_break;
}

static bool check_while(StepsChecker *checker, const Statement *statement)
{
    const SyntaxExpression *test = statement->expression;
    check_value(checker, test, boolean_place, "the test of 'while'");
    bool is_endless =
        test->kind == SYNTAX_LITERAL && test->value.type == TYPE_BOOLEAN && test->value.integer;
    return check_loop_body(checker, statement->body) || !is_endless;
}

static void check_for(StepsChecker *checker, Statement *statement)
{
    SyntaxAction count = {
        .name = statement->name,
        .value = syntax_literal(checker->scope->arena, statement->name.position, value_integer(0))};
    bool is_declared = table_find(&checker->names->variables, count.name.text) != NONE;
    int errors_before = checker->scope->diagnostics->errors;
    check_assignment(checker, &count, &statement->binding);
    if (!is_declared && checker->scope->diagnostics->errors != errors_before)
        diagnostics_note(checker->scope->diagnostics, NOWHERE,
                         "'for' does not declare its counter; write 'var %s : Integer;' before it",
                         count.name.text);
    check_value(checker, statement->expression, integer_place, "the lower bound");
    check_value(checker, statement->last, integer_place, "the upper bound");
    check_loop_body(checker, statement->body);
}

static bool check_statement(StepsChecker *checker, Statement *statement)
{
    if (statement->kind == STATEMENT_ACTION)
        recognise_jump(checker, statement);
    switch (statement->kind) {
    case STATEMENT_ACTION:
        return check_action_statement(checker, statement);
    case STATEMENT_IF:
        return check_if(checker, statement);
    case STATEMENT_WHILE:
        return check_while(checker, statement);
    case STATEMENT_SWITCH:
        return check_switch(checker, statement);
    case STATEMENT_RETURN:
        check_return(checker, statement);
        return false;
    case STATEMENT_BREAK:
        check_break(checker, statement);
        return false;
    case STATEMENT_FOR:
        check_for(checker, statement);
        break;
    case STATEMENT_AWAIT:
        statement->is_timer = check_waiting(checker, &statement->trigger);
        break;
    case STATEMENT_REFINEMENT:
        check_refinement_use(checker, statement);
        break;
    case STATEMENT_LOCAL:
        check_local(checker, statement);
        break;
    case STATEMENT_SET_FIELD:
        check_field_assignment(checker, statement);
        break;
    case STATEMENT_SKIP:
        break;
    }
    return true;
}

static bool check_statements(StepsChecker *checker, Block block)
{
    bool can_end = true;
    LIST_FOR(Statement *, statement, block)
        can_end &= check_statement(checker, *statement);
    return can_end;
}

static bool check_block(StepsChecker *checker, Block block)
{
    int outer = open_block(checker);
    bool can_end = check_statements(checker, block);
    close_block(checker, outer);
    return can_end;
}

void steps_check_handler(StepsChecker *checker, Handler *handler)
{
    checker->routine = NULL;
    checker->first_local = checker->class->variables.count;
    checker->forbids_calls = "the delay of 'on after'";
    handler->is_timer = check_waiting(checker, &handler->trigger);
    checker->forbids_calls = NULL;
    check_block(checker, handler->body);
}

static void report_missing_return(StepsChecker *checker, const SyntaxRoutine *procedure)
{
    Diagnostics *diagnostics = checker->scope->diagnostics;
    const Statement *last = procedure->body.items[procedure->body.count - 1];
    bool is_choice = last->kind == STATEMENT_IF || last->kind == STATEMENT_SWITCH;
    diagnostics_error(diagnostics, procedure->name.position,
                      "procedure '%s' has a result, but can end without a 'return'",
                      procedure->name.text);
    diagnostics_note(diagnostics, last->position,
                     is_choice && last->otherwise.count == 0
                         ? "this has no 'else'; add one, or a 'return' after its 'end'"
                         : "add a 'return' after this statement");
}

void steps_check_routine(StepsChecker *checker, const SyntaxRoutine *routine)
{
    checker->routine = routine;
    checker->first_local = checker->class->variables.count;
    checker->forbids_calls = NULL;
    int outer = open_block(checker);
    LIST_FOR(const SyntaxParameter, parameter, routine->parameters)
        declare_local(checker, parameter->name, parameter->type, NULL);
    if (routine->result.text != NULL)
        scope_type(checker->scope, routine->result);
    if (check_statements(checker, routine->body) && routine->result.text != NULL)
        report_missing_return(checker, routine);
    close_block(checker, outer);
}
