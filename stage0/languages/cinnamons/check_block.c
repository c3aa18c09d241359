/* check_block.c - checks the statements of a primitive, and notes on the way what lets the lowering
 * spare a copy, an initial value or the variable FAILURE. */
#include "stage0/languages/cinnamons/check.h"

/* Where a statement stands in its block. */
typedef enum { STANDS_NESTED, STANDS_OUTERMOST, STANDS_LAST } Standing;

static void check_block(NetworkChecker *checker, Block block, bool is_nested);

static void check_values(NetworkChecker *checker, SyntaxExpressionList values)
{
    LIST_FOR(SyntaxExpression *, value, values)
        check_expression(&checker->scope, *value);
}

static void note_write(NetworkChecker *checker, Name name, Standing standing)
{
    Slot *slot = routine_slot(checker->routine, name.text);
    if (checker->is_backward)
        return;
    if (slot != NULL && standing != STANDS_NESTED)
        slot->is_surely_set = true;
    if ((slot == NULL || slot->is_var) && standing != STANDS_LAST)
        checker->routine->writes_early = true;
}

static void check_assignment(NetworkChecker *checker, const SyntaxAction *action, Standing standing)
{
    Type type = TYPE_VALUE;
    if (!network_check_place(checker, action->name, action->index != NULL, &type))
        type = TYPE_VALUE;
    if (action->index != NULL)
        check_typed(&checker->scope, action->index, TYPE_INTEGER, "an index");
    check_typed(&checker->scope, action->value, type, "the value of '%s'", action->name.text);
    if (action->index == NULL)
        note_write(checker, action->name, standing);
}

static void check_print(NetworkChecker *checker, const SyntaxAction *action)
{
    Name name = action->name;
    if (strcmp(name.text, "print") != 0) {
        Suggestion suggestion = {.written = name.text};
        suggest_offer(&suggestion, "print", NOWHERE);
        diagnostics_error(checker->diagnostics, name.position,
                          "'%s' is no action: a primitive can only assign and print", name.text);
        suggest_note(&suggestion, checker->diagnostics, name.position);
    }
    check_values(checker, action->arguments);
}

static void check_for(NetworkChecker *checker, const Statement *loop)
{
    Type type = TYPE_VALUE;
    if (network_check_place(checker, loop->name, false, &type) && !type_fits(TYPE_INTEGER, type))
        diagnostics_error(checker->diagnostics, loop->name.position,
                          "'%s' is %s, so it cannot count", loop->name.text,
                          type_with_article(type));
    note_write(checker, loop->name, STANDS_NESTED);
    check_typed(&checker->scope, loop->expression, TYPE_INTEGER, "a bound");
    check_typed(&checker->scope, loop->last, TYPE_INTEGER, "a bound");
}

static void check_statement(NetworkChecker *checker, const Statement *statement, Standing standing)
{
    if (statement->kind == STATEMENT_ACTION && statement->action.value != NULL)
        check_assignment(checker, &statement->action, standing);
    else if (statement->kind == STATEMENT_ACTION)
        check_print(checker, &statement->action);
    else if (statement->kind == STATEMENT_IF || statement->kind == STATEMENT_WHILE)
        check_typed(&checker->scope, statement->expression, TYPE_BOOLEAN, "a condition");
    else if (statement->kind == STATEMENT_FOR)
        check_for(checker, statement);
    else if (statement->kind == STATEMENT_SWITCH)
        check_expression(&checker->scope, statement->expression);
    LIST_FOR(const SwitchCase, arm, statement->cases) {
        check_values(checker, arm->values);
        check_block(checker, arm->body, true);
    }
    check_block(checker, statement->body, true);
    check_block(checker, statement->otherwise, true);
}

static void check_block(NetworkChecker *checker, Block block, bool is_nested)
{
    LIST_FOR(Statement *, statement, block)
        check_statement(checker, *statement, is_nested ? STANDS_NESTED : STANDS_OUTERMOST);
}

void network_check_primitive(NetworkChecker *checker)
{
    Routine *primitive = checker->routine;
    Slot *failure = &primitive->slots.items[primitive->slots.count - 1];
    Block leading = primitive->forward;
    const Statement *last = leading.items[--leading.count];
    check_block(checker, leading, false);
    bool fails_early = failure->is_written;
    check_statement(checker, last, STANDS_LAST);

    primitive->can_fail = failure->is_written;
    primitive->tests_last = !fails_early && failure->is_surely_set && failure->reads == 0;
    primitive->has_backward = primitive->backward.count > 0;
    failure->needs_initial |= failure->is_written && !failure->is_surely_set;

    checker->is_backward = true;
    check_block(checker, primitive->backward, false);
    checker->is_backward = false;
}
