/* references.c - what `.steps` adds to expressions: fields, `new`, calls of procedures, and the
 * rule that a reference goes nowhere but into a place of its own type. */
#include "stage0/front/check/steps.h"

PlaceType steps_place(const StepsChecker *checker, const char *type)
{
    int built_in = type == NULL ? TYPE_VALUE : type_named(type);
    if (built_in != NONE)
        return (PlaceType){(Type)built_in, NULL};
    int record = table_find(&checker->scope->records, type);
    return (PlaceType){TYPE_VALUE, record == NONE ? NULL : &checker->steps->records.items[record]};
}

void steps_bind_variable(const StepsChecker *checker, int variable, Binding *binding)
{
    binding->kind = variable < checker->syntax->variables.count ? BOUND_PLAINLY : BOUND_TO_LOCAL;
    binding->index = variable - checker->first_local;
    binding->record =
        steps_place(checker, checker->class->variables.items[variable].type_alias).record;
}

/* The rules of references. */

static const char *describe_record(const StepsChecker *checker, const SyntaxRecord *record)
{
    const char *name = record->name.text;
    return arena_format(checker->scope->arena, "%s %s", strchr("AEIOaeio", name[0]) ? "an" : "a",
                        name);
}

static const char *describe_value(const StepsChecker *checker, const SyntaxExpression *syntax)
{
    const Binding *binding = &syntax->binding;
    return binding->record != NULL ? describe_record(checker, binding->record)
                                   : type_with_article((Type)binding->type);
}

static bool is_none(const SyntaxExpression *syntax)
{
    return syntax->binding.type == TYPE_UNSET;
}

bool steps_require_record(StepsChecker *checker, const SyntaxExpression *syntax,
                          const SyntaxRecord *record, const char *what)
{
    Diagnostics *diagnostics = checker->scope->diagnostics;
    if (syntax->binding.record == record || is_none(syntax))
        return true;
    if (record != NULL)
        diagnostics_error(diagnostics, syntax->position, "%s must be %s, but this is %s", what,
                          describe_record(checker, record), describe_value(checker, syntax));
    else
        diagnostics_error(diagnostics, syntax->position,
                          "%s cannot be a record, but this is %s; use one of its fields", what,
                          describe_value(checker, syntax));
    return false;
}

bool steps_require_alike(StepsChecker *checker, Position position, const char *what,
                         const SyntaxExpression *left, const SyntaxExpression *right)
{
    if (left->binding.record == right->binding.record || is_none(left) || is_none(right))
        return true;
    diagnostics_error(checker->scope->diagnostics, position,
                      "%s takes a record only with another of its type or '?', but gets %s and %s",
                      what, describe_value(checker, left), describe_value(checker, right));
    return false;
}

Expression *steps_check_value(StepsChecker *checker, const SyntaxExpression *syntax,
                              PlaceType place, const char *what)
{
    Expression *value = check_typed(checker->scope, syntax, place.type, "%s", what);
    return value != NULL && steps_require_record(checker, syntax, place.record, what) ? value
                                                                                      : NULL;
}

static bool check_references_in_operation(StepsChecker *checker, const SyntaxExpression *syntax,
                                          Operator operation, Binding *binding)
{
    SyntaxExpression *const *operands = syntax->operands.items;
    const OperatorSyntax *form = operator_syntax(operation);
    if (operation == OPERATOR_IF || operation == OPERATOR_AND || operation == OPERATOR_OR)
        binding->kind = BOUND_TO_CONDITIONAL;
    if (operation == OPERATOR_EQUAL || operation == OPERATOR_NOT_EQUAL)
        return steps_require_alike(checker, syntax->position, "a comparison", operands[0],
                                   operands[1]);
    if (operation == OPERATOR_IF) {
        binding->record = operands[is_none(operands[1]) ? 2 : 1]->binding.record;
        return steps_require_record(checker, operands[0], NULL, "the test of 'if'") &&
               steps_require_alike(checker, syntax->position, "'if'", operands[1], operands[2]);
    }
    for (int i = 0; i < syntax->operands.count; i++)
        if (operands[i]->binding.record != NULL)
            return steps_require_record(
                checker, operands[i], NULL,
                arena_format(checker->scope->arena, "an operand of '%s'", form->spelling));
    return true;
}

static bool check_references_in_query(StepsChecker *checker, const SyntaxExpression *syntax,
                                      const Interface *query, Binding *binding)
{
    bool is_sound = true;
    binding->record = steps_place(checker, query->result_alias).record;
    for (int i = 0; i < syntax->operands.count; i++) {
        const Parameter *parameter = &query->parameters.items[i];
        const char *what = arena_format(checker->scope->arena, "argument '%s' of '%s'",
                                        parameter->name, query->name);
        is_sound &= steps_require_record(checker, syntax->operands.items[i],
                                         steps_place(checker, parameter->type_alias).record, what);
    }
    return is_sound;
}

/* A node of plain CIAO, whose operands may still be of `.steps`. */
static Expression *check_plain(StepsChecker *checker, const SyntaxExpression *syntax,
                               Binding *binding)
{
    Scope *scope = checker->scope;
    checker->plain = syntax;
    Expression *node = check_expression(scope, syntax);
    if (node == NULL)
        return NULL;
    bool is_sound = true;
    if (node->kind == EXPRESSION_VARIABLE || node->kind == EXPRESSION_ELEMENT)
        steps_bind_variable(checker, node->index, binding);
    if (node->kind == EXPRESSION_ELEMENT)
        is_sound = steps_require_record(checker, syntax->operands.items[0], NULL, "an index");
    else if (node->kind == EXPRESSION_CONSTANT)
        binding->kind = BOUND_TO_CONSTANT;
    else if (node->kind == EXPRESSION_PARAMETER)
        binding->record =
            steps_place(checker, scope->parameters.items[node->index].type_alias).record;
    else if (node->kind == EXPRESSION_QUERY)
        is_sound = check_references_in_query(
            checker, syntax, &checker->class->interfaces.items[node->index], binding);
    else if (node->kind == EXPRESSION_OPERATION)
        is_sound = check_references_in_operation(checker, syntax, node->operation, binding);
    return is_sound ? node : NULL;
}

/* Plain CIAO has no node for a field, a call or `new`. What the rest of the checker asks of one is
 * only its type and what it reads, and for that any operation will do. */
static Expression *stand_in(StepsChecker *checker, const SyntaxExpression *syntax, PlaceType type,
                            ExpressionList operands, Binding *binding)
{
    Expression *node = ARENA_NEW(checker->scope->arena, Expression);
    *node = (Expression){.kind = EXPRESSION_OPERATION,
                         .operation = OPERATOR_INT,
                         .type = type.type,
                         .position = syntax->position,
                         .operands = operands};
    binding->record = type.record;
    return node;
}

/* Fields. */

static void report_unknown_field(StepsChecker *checker, const SyntaxExpression *syntax,
                                 const SyntaxRecord *record)
{
    Diagnostics *diagnostics = checker->scope->diagnostics;
    Suggestion suggestion = {.written = syntax->name};
    if (!diagnostics_full(diagnostics))
        LIST_FOR(const SyntaxField, field, record->fields)
            suggest_offer(&suggestion, field->declared.name.text, field->declared.name.position);
    diagnostics_error(diagnostics, syntax->position, "record '%s' has no field '%s'",
                      record->name.text, syntax->name);
    if (!suggest_note(&suggestion, diagnostics, syntax->position))
        diagnostics_note(diagnostics, record->name.position, "it is declared here");
}

/* Checks the reference before the dot and appends it to `operands`. Returns the field after it. */
static const SyntaxVariable *select_field(StepsChecker *checker, SyntaxExpression *syntax,
                                          ExpressionList *operands)
{
    const SyntaxExpression *reference = syntax->operands.items[0];
    Expression *checked = check_expression(checker->scope, reference);
    if (checked == NULL)
        return NULL;
    LIST_ADD(checker->scope->arena, *operands, checked);
    const SyntaxRecord *record = reference->binding.record;
    if (record == NULL) {
        diagnostics_error(checker->scope->diagnostics, syntax->position,
                          "only a record has fields, but '.%s' follows %s", syntax->name,
                          describe_value(checker, reference));
        return NULL;
    }
    int field = table_find(&checker->fields[record - checker->steps->records.items], syntax->name);
    Position declared =
        field != NONE ? record->fields.items[field].declared.name.position : NOWHERE;
    scope_observe_use(
        checker->scope,
        (NameUse){ROLE_FIELD, {syntax->name, syntax->position}, declared, record->name.position});
    if (field == NONE) {
        report_unknown_field(checker, syntax, record);
        return NULL;
    }
    syntax->binding.index = field;
    return &record->fields.items[field].declared;
}

/* `r.f` or `r.f[i]`. Only where `len` measures it may an array field stand alone. */
static Expression *check_field(StepsChecker *checker, SyntaxExpression *syntax, bool is_measured)
{
    Scope *scope = checker->scope;
    ExpressionList operands = {0};
    const SyntaxVariable *field = select_field(checker, syntax, &operands);
    if (field == NULL)
        return NULL;
    bool has_index = syntax->operands.count == 2;
    if (has_index && !field->is_array) {
        diagnostics_error(scope->diagnostics, syntax->position, "the field '%s' is not an array",
                          syntax->name);
        return NULL;
    }
    if (field->is_array && !has_index && !is_measured) {
        diagnostics_error(scope->diagnostics, syntax->position,
                          "the field '%s' is an array, which is no value; write %s[INDEX], or "
                          "measure it with len",
                          syntax->name, syntax->name);
        return NULL;
    }
    if (has_index) {
        Expression *index = steps_check_value(checker, syntax->operands.items[1],
                                              (PlaceType){TYPE_INTEGER, NULL}, "an index");
        if (index == NULL)
            return NULL;
        LIST_ADD(scope->arena, operands, index);
    }
    bool is_whole = field->is_array && !has_index;
    syntax->binding.kind = is_whole ? BOUND_TO_ARRAY_FIELD : BOUND_PLAINLY;
    /* `len` takes an array as it would a string. */
    PlaceType type =
        is_whole ? (PlaceType){TYPE_STRING, NULL} : steps_place(checker, field->type.text);
    return stand_in(checker, syntax, type, operands, &syntax->binding);
}

/* Calls, and `new`. */

static bool allows_call(StepsChecker *checker, const SyntaxExpression *syntax)
{
    if (checker->forbids_calls == NULL)
        return true;
    diagnostics_error(checker->scope->diagnostics, syntax->position,
                      syntax->kind == SYNTAX_NEW
                          ? "%s changes nothing, so it cannot make a new '%s'"
                          : "%s changes nothing, so it cannot call the procedure '%s'",
                      checker->forbids_calls, syntax->name);
    return false;
}

static bool check_argument(StepsChecker *checker, const SyntaxExpression *argument, Name type,
                           const char *what, ExpressionList *checked)
{
    Expression *value = steps_check_value(checker, argument, steps_place(checker, type.text), what);
    LIST_ADD(checker->scope->arena, *checked, value);
    return value != NULL;
}

bool steps_check_call(StepsChecker *checker, int callee, Position position,
                      SyntaxExpressionList arguments, ExpressionList *checked)
{
    Scope *scope = checker->scope;
    const SyntaxRoutine *routine = steps_callee(checker->steps, callee);
    bool is_refinement = callee < checker->steps->refinements.count;
    LIST_ADD(scope->arena, *checker->own_uses, (RoutineUse){callee, position});
    int wanted = routine->parameters.count;
    if (arguments.count != wanted) {
        diagnostics_error(scope->diagnostics, position,
                          is_refinement ? "<%s> takes %d argument%s, not %d"
                                        : "procedure '%s' takes %d argument%s, but gets %d",
                          routine->name.text, wanted, plural(wanted), arguments.count);
        diagnostics_note(scope->diagnostics, routine->name.position, "it is declared here");
        return false;
    }
    bool is_sound = true;
    for (int i = 0; i < wanted; i++) {
        const SyntaxParameter *parameter = &routine->parameters.items[i];
        const char *what = arena_format(
            scope->arena, is_refinement ? "a value for '%s of <%.80s>'" : "argument '%s' of '%s'",
            parameter->name.text, routine->name.text);
        is_sound &= check_argument(checker, arguments.items[i], parameter->type, what, checked);
    }
    return is_sound;
}

static Expression *check_procedure_call(StepsChecker *checker, const SyntaxExpression *syntax,
                                        int index, Binding *binding)
{
    Diagnostics *diagnostics = checker->scope->diagnostics;
    const SyntaxRoutine *procedure = &checker->steps->procedures.items[index];
    scope_observe(checker->scope, ROLE_OPERAND, (Name){syntax->name, syntax->position},
                  procedure->name.position);
    if (!allows_call(checker, syntax))
        return NULL;
    if (syntax->kind == SYNTAX_ELEMENT) {
        diagnostics_error(diagnostics, syntax->position,
                          "'%s' is a procedure, not an array; its arguments stand in '(' and ')'",
                          syntax->name);
        return NULL;
    }
    if (procedure->result.text == NULL) {
        diagnostics_error(diagnostics, syntax->position,
                          "procedure '%s' has no result, so it cannot stand in an expression",
                          syntax->name);
        diagnostics_note(diagnostics, procedure->name.position,
                         "to give it one, write ': TYPE' before its 'do'");
        return NULL;
    }
    ExpressionList arguments = {0};
    if (!steps_check_call(checker, checker->steps->refinements.count + index, syntax->position,
                          syntax->operands, &arguments))
        return NULL;
    *binding = (Binding){.kind = BOUND_TO_PROCEDURE, .index = index, .has_call = true};
    return stand_in(checker, syntax, steps_place(checker, procedure->result.text), arguments,
                    binding);
}

static bool check_first_fields(StepsChecker *checker, const SyntaxExpression *syntax,
                               const SyntaxRecord *record, ExpressionList *checked)
{
    Scope *scope = checker->scope;
    if (syntax->operands.count > record->fields.count) {
        diagnostics_error(scope->diagnostics, syntax->position,
                          "record '%s' has %d field%s, but 'new' gets %d argument%s", syntax->name,
                          record->fields.count, plural(record->fields.count),
                          syntax->operands.count, plural(syntax->operands.count));
        diagnostics_note(scope->diagnostics, record->name.position, "it is declared here");
        return false;
    }
    bool is_sound = true;
    for (int i = 0; i < syntax->operands.count; i++) {
        const SyntaxVariable *field = &record->fields.items[i].declared;
        const char *what =
            arena_format(scope->arena, "the field '%s' of '%s'", field->name.text, syntax->name);
        if (field->is_array) {
            diagnostics_error(scope->diagnostics, syntax->operands.items[i]->position,
                              "%s is an array, which 'new' cannot fill; declare it after the "
                              "fields that it does",
                              what);
            return false;
        }
        is_sound &= check_argument(checker, syntax->operands.items[i], field->type, what, checked);
    }
    return is_sound;
}

static Expression *check_new(StepsChecker *checker, const SyntaxExpression *syntax,
                             Binding *binding)
{
    Scope *scope = checker->scope;
    PlaceType type = steps_place(checker, syntax->name);
    scope_observe(scope, ROLE_RECORD, (Name){syntax->name, syntax->position},
                  type.record != NULL ? type.record->name.position : NOWHERE);
    if (type.record == NULL) {
        if (!scope_is_news(scope, "record", syntax->name))
            return NULL;
        Suggestion suggestion = {.written = syntax->name};
        suggest_records(&suggestion, scope);
        diagnostics_error(scope->diagnostics, syntax->position, "class '%s' has no record '%s'",
                          checker->class->name, syntax->name);
        if (!suggest_note(&suggestion, scope->diagnostics, syntax->position))
            diagnostics_note(scope->diagnostics, NOWHERE,
                             "here 'new' makes a record; only the scheme makes objects");
        return NULL;
    }
    ExpressionList arguments = {0};
    if (!allows_call(checker, syntax) ||
        !check_first_fields(checker, syntax, type.record, &arguments))
        return NULL;
    binding->has_call = true;
    return stand_in(checker, syntax, type, arguments, binding);
}

/* The procedure that a name stands for, or NONE. */
static int find_procedure(const StepsChecker *checker, const SyntaxExpression *syntax)
{
    int index = syntax->name == NULL ? NONE : table_find(&checker->procedures, syntax->name);
    if (index == NONE || syntax->kind == SYNTAX_CALL)
        return index;
    bool is_hidden = table_find(&checker->names->variables, syntax->name) != NONE ||
                     table_find(&checker->scope->parameter_names, syntax->name) != NONE;
    return is_hidden ? NONE : index;
}

static bool is_built_in_len(const StepsChecker *checker, const SyntaxExpression *syntax)
{
    const Table *interfaces = checker->names->interfaces;
    return syntax->kind == SYNTAX_CALL && syntax->operands.count == 1 &&
           strcmp(syntax->name, "len") == 0 &&
           table_find(&interfaces[INTERFACE_CONDITION], "len") == NONE &&
           table_find(&interfaces[INTERFACE_ASSERTION], "len") == NONE;
}

static Expression *check_node(StepsChecker *checker, SyntaxExpression *syntax)
{
    if (syntax->kind == SYNTAX_FIELD)
        return check_field(checker, syntax, syntax == checker->measured);
    if (syntax->kind == SYNTAX_NEW)
        return check_new(checker, syntax, &syntax->binding);
    int procedure = find_procedure(checker, syntax);
    if (procedure != NONE)
        return check_procedure_call(checker, syntax, procedure, &syntax->binding);
    if (is_built_in_len(checker, syntax))
        checker->measured = syntax->operands.items[0];
    return check_plain(checker, syntax, &syntax->binding);
}

bool steps_resolve(Scope *scope, const SyntaxExpression *syntax, Expression **result)
{
    StepsChecker *checker = scope->context;
    if (syntax == checker->plain || scope->wants_constant)
        return false;
    /* The parser shares no node, so each may hold what is found out about it. */
    SyntaxExpression *node = (SyntaxExpression *)syntax;
    *result = check_node(checker, node);
    if (*result != NULL)
        node->binding.type = (*result)->type;
    LIST_FOR(SyntaxExpression *, operand, node->operands)
        node->binding.has_call |= (*operand)->binding.has_call;
    return true;
}
