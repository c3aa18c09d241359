/* tree.c - the syntax tree as an outline: a part on a line, and its own parts indented below it.
 * Expressions are S-expressions, which show how the operators are grouped: (+ 1 (* 2 3)). */
#include "stage0/front/dump/dump.h"
#include "stage0/front/syntax/statements.h"

/* Expressions. Each is written after a space. */

static void add_expression(Buffer *out, const SyntaxExpression *expression);

static void add_expressions(Buffer *out, SyntaxExpressionList expressions)
{
    for (int i = 0; i < expressions.count; i++)
        add_expression(out, expressions.items[i]);
}

/* The head of the list is `name` between `before` and `after`. */
static void add_list(Buffer *out, const char *before, const char *name, const char *after,
                     SyntaxExpressionList operands)
{
    buffer_format(out, " (%s%s%s", before, name, after);
    add_expressions(out, operands);
    buffer_add_byte(out, ')');
}

static void add_expression(Buffer *out, const SyntaxExpression *expression)
{
    SyntaxExpressionList operands = expression->operands;
    switch (expression->kind) {
    case SYNTAX_LITERAL:
        buffer_add_byte(out, ' ');
        value_print(out, expression->value);
        break;
    case SYNTAX_NAME:
        buffer_format(out, " %s", expression->name);
        break;
    case SYNTAX_CALL:
        add_list(out, "", expression->name, "", operands);
        break;
    case SYNTAX_ELEMENT:
        add_list(out, "", expression->name, "[]", operands);
        break;
    case SYNTAX_OPERATION:
        add_list(out, "", operator_syntax(expression->operation)->spelling, "", operands);
        break;
    case SYNTAX_FIELD:
        add_list(out, ".", expression->name, operands.count > 1 ? "[]" : "", operands);
        break;
    case SYNTAX_NEW:
        add_list(out, "new ", expression->name, "", operands);
        break;
    }
}

/* Starts a line of the outline. */
static void start_line(Buffer *out, int depth, const char *word)
{
    buffer_format(out, "\n%*s%s", 2 * depth, "", word);
}

static void add_line(Buffer *out, int depth, const char *word, const SyntaxExpression *expression)
{
    start_line(out, depth, word);
    add_expression(out, expression);
}

/* Declarations. */

static void add_variable(Buffer *out, int depth, const char *word, const SyntaxVariable *variable)
{
    start_line(out, depth, word);
    buffer_format(out, " %s : %s%s", variable->name.text, variable->is_array ? "array of " : "",
                  variable->type.text);
    add_expressions(out, variable->initial);
}

static void add_signature(Buffer *out, SyntaxParameterList parameters, Name result)
{
    LIST_FOR(const SyntaxParameter, parameter, parameters)
        buffer_format(out, " (%s %s)", parameter->name.text, parameter->type.text);
    if (result.text != NULL)
        buffer_format(out, " : %s", result.text);
}

static void add_interface(Buffer *out, const SyntaxInterface *interface)
{
    static const char *const words[] = {"event", "effect", "condition", "assertion"};
    start_line(out, 2, words[interface->kind]);
    buffer_format(out, " %s", interface->name.text);
    add_signature(out, interface->parameters, interface->result);
    if (interface->body != NULL)
        add_expression(out, interface->body);
}

/* States. */

static void add_trigger(Buffer *out, int depth, const char *word, SyntaxTrigger trigger)
{
    start_line(out, depth, word);
    add_list(out, "", trigger.name.text, "", trigger.arguments);
}

static void add_action(Buffer *out, int depth, const SyntaxAction *action)
{
    start_line(out, depth, action->value != NULL ? "assign" : "call");
    SyntaxExpression *index = action->index;
    if (action->value == NULL)
        add_list(out, "", action->name.text, "", action->arguments);
    else if (index != NULL)
        add_list(out, "", action->name.text, "[]",
                 (SyntaxExpressionList){.items = &index, .count = 1});
    else
        buffer_format(out, " %s", action->name.text);
    if (action->value != NULL)
        add_expression(out, action->value);
}

static void add_branch(Buffer *out, int depth, const SyntaxBranch *branch)
{
    LIST_FOR(const SyntaxAction, action, branch->actions)
        add_action(out, depth, action);
    start_line(out, depth, "goto ");
    buffer_add_text(out, branch->target.text);
}

static void add_state(Buffer *out, const SyntaxState *state)
{
    start_line(out, 2, "state ");
    buffer_add_text(out, state->name.text);
    LIST_FOR(const SyntaxTransition, transition, state->transitions) {
        add_trigger(out, 3, "on", transition->trigger);
        if (transition->guard == NULL) {
            add_branch(out, 4, &transition->then);
            continue;
        }
        add_line(out, 4, "if", transition->guard);
        add_branch(out, 5, &transition->then);
        start_line(out, 4, "else");
        add_branch(out, 5, &transition->otherwise);
    }
}

/* Steps. */

static void add_statement(Buffer *out, int depth, const Statement *statement);

static void add_block(Buffer *out, int depth, Block block)
{
    for (int i = 0; i < block.count; i++)
        add_statement(out, depth, block.items[i]);
}

/* The `elsif` branches or the cases, and then any `else`. */
static void add_arms(Buffer *out, int depth, const char *word, const Statement *choice)
{
    LIST_FOR(const SwitchCase, arm, choice->cases) {
        start_line(out, depth, word);
        add_expressions(out, arm->values);
        add_block(out, depth + 1, arm->body);
    }
    if (choice->otherwise.count > 0)
        start_line(out, depth, "else");
    add_block(out, depth + 1, choice->otherwise);
}

/* The first line of a statement. */
static void add_head(Buffer *out, int depth, const Statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_ACTION:
        add_action(out, depth, &statement->action);
        break;
    case STATEMENT_SET_FIELD:
        add_line(out, depth, "assign", statement->place);
        add_expression(out, statement->expression);
        break;
    case STATEMENT_LOCAL:
        add_variable(out, depth, "var", statement->local);
        break;
    case STATEMENT_SKIP:
    case STATEMENT_BREAK:
        start_line(out, depth, statement->kind == STATEMENT_SKIP ? "skip" : "break");
        break;
    case STATEMENT_RETURN:
        add_line(out, depth, "return", statement->expression);
        break;
    case STATEMENT_AWAIT:
        add_trigger(out, depth, "await", statement->trigger);
        break;
    case STATEMENT_REFINEMENT:
        start_line(out, depth, "refine");
        add_list(out, "<", statement->name.text, ">", statement->arguments);
        break;
    case STATEMENT_IF:
        add_line(out, depth, "if", statement->expression);
        break;
    case STATEMENT_WHILE:
        add_line(out, depth, "while", statement->expression);
        break;
    case STATEMENT_SWITCH:
        add_line(out, depth, "switch", statement->expression);
        break;
    case STATEMENT_FOR:
        start_line(out, depth, "for ");
        buffer_add_text(out, statement->name.text);
        add_expression(out, statement->expression);
        add_expression(out, statement->last);
        break;
    }
}

static void add_statement(Buffer *out, int depth, const Statement *statement)
{
    add_head(out, depth, statement);
    add_block(out, depth + 1, statement->body);
    if (statement->kind == STATEMENT_IF)
        add_arms(out, depth, "elsif", statement);
    if (statement->kind == STATEMENT_SWITCH)
        add_arms(out, depth + 1, "case", statement);
}

static void add_routine(Buffer *out, const SyntaxRoutine *routine)
{
    start_line(out, 2, routine->is_refinement ? "refinement" : "procedure");
    buffer_format(out, routine->is_refinement ? " <%s>" : " %s", routine->name.text);
    add_signature(out, routine->parameters, routine->result);
    add_block(out, 3, routine->body);
}

static void add_steps(Buffer *out, const Steps *steps)
{
    LIST_FOR(const SyntaxRecord, record, steps->records) {
        start_line(out, 2, "record ");
        buffer_add_text(out, record->name.text);
        LIST_FOR(const SyntaxField, field, record->fields)
            add_variable(out, 3, "field", &field->declared);
    }
    LIST_FOR(const Name, event, steps->deferred) {
        start_line(out, 2, "defer ");
        buffer_add_text(out, event->text);
    }
    LIST_FOR(const Handler, handler, steps->handlers) {
        add_trigger(out, 2, "on", handler->trigger);
        add_block(out, 3, handler->body);
    }
    LIST_FOR(const SyntaxRoutine, refinement, steps->refinements)
        add_routine(out, refinement);
    LIST_FOR(const SyntaxRoutine, procedure, steps->procedures)
        add_routine(out, procedure);
}

/* The program. */

static void add_class(Buffer *out, const SyntaxClass *class)
{
    start_line(out, 1, "class ");
    buffer_add_text(out, class->name.text);
    LIST_FOR(const SyntaxInterface, interface, class->interfaces)
        add_interface(out, interface);
    LIST_FOR(const SyntaxVariable, variable, class->variables)
        add_variable(out, 2, "variable", variable);
    LIST_FOR(const SyntaxState, state, class->states)
        add_state(out, state);
    if (class->steps != NULL)
        add_steps(out, class->steps);
}

/* A short link is shown in full. */
static void add_scheme(Buffer *out, const SyntaxProgram *program)
{
    LIST_FOR(const SyntaxObject, object, program->objects) {
        start_line(out, 1, "object");
        buffer_format(out, " %s %s %s", object->name.text, object->class.text, object->state.text);
    }
    LIST_FOR(const SyntaxLink, link, program->links) {
        const char *required = link->required.interface.text;
        const char *provided = link->provided.interface.text;
        start_line(out, 1, "link");
        buffer_format(out, " %s.%s %s.%s", link->required.object.text,
                      required != NULL ? required : provided, link->provided.object.text, provided);
    }
    LIST_FOR(const SyntaxExposure, exposure, program->exposures) {
        start_line(out, 1, exposure->is_private ? "private" : "public");
        buffer_format(out, " %s.%s", exposure->port.object.text, exposure->port.interface.text);
    }
}

void dump_tree(Buffer *out, const SyntaxProgram *program)
{
    buffer_format(out, "program %s", program->name.text);
    LIST_FOR(const SyntaxConstant, constant, program->constants) {
        start_line(out, 1, "constant ");
        buffer_add_text(out, constant->name.text);
        add_expression(out, constant->value);
    }
    LIST_FOR(const SyntaxClass, class, program->classes)
        add_class(out, class);
    add_scheme(out, program);
    buffer_add_byte(out, '\n');
}
