/* expression.c - gives each name in an expression its meaning, and each node its type. A node with
 * an error becomes NULL, and so, in silence, does all that holds it. */
#include <strings.h>

#include "ir/support/limits.h"
#include "stage0/front/check/scope.h"

/* What a name stands for: a kind of expression and its index, which is NONE if nothing. */
typedef struct {
    ExpressionKind kind;
    int index;
} Meaning;

static bool sees_class(const Scope *scope)
{
    return scope->class != NULL && !scope->wants_constant;
}

/* First match first. A call passes over what cannot be called. */
static Meaning look_up(const Scope *scope, const char *name, bool is_called)
{
    const ClassNames *names = sees_class(scope) ? scope->names : &(ClassNames){0};
    const struct {
        const Table *table;
        ExpressionKind kind;
    } spaces[] = {
        {&scope->parameter_names, EXPRESSION_PARAMETER},
        {&names->variables, EXPRESSION_VARIABLE},
        {&names->interfaces[INTERFACE_CONDITION], EXPRESSION_QUERY},
        {&names->interfaces[INTERFACE_ASSERTION], EXPRESSION_QUERY},
        {&scope->constant_names, EXPRESSION_CONSTANT},
    };
    for (int i = 0; i < COUNT_OF(spaces); i++) {
        int index = table_find(spaces[i].table, name);
        if (index != NONE && (!is_called || spaces[i].kind == EXPRESSION_QUERY))
            return (Meaning){spaces[i].kind, index};
    }
    return (Meaning){EXPRESSION_OPERATION, is_called ? operator_named(name) : NONE};
}

static Position declaration_of(const Scope *scope, Meaning meaning)
{
    switch (meaning.kind) {
    case EXPRESSION_PARAMETER:
        return scope->written_parameters[meaning.index].name.position;
    case EXPRESSION_VARIABLE:
        return scope->class->variables.items[meaning.index].position;
    case EXPRESSION_QUERY:
        return scope->class->interfaces.items[meaning.index].position;
    case EXPRESSION_CONSTANT:
        return scope->constants.items[meaning.index].position;
    default:
        return NOWHERE;
    }
}

static void observe_operand(const Scope *scope, const SyntaxExpression *syntax, Meaning meaning)
{
    if (scope->observer != NULL)
        scope_observe(scope, ROLE_OPERAND, (Name){syntax->name, syntax->position},
                      declaration_of(scope, meaning));
}

static bool is_array(const Scope *scope, Meaning meaning)
{
    return meaning.kind == EXPRESSION_VARIABLE &&
           scope->class->variables.items[meaning.index].is_array;
}

static Suggestion suggest_operand(const Scope *scope, const char *name, bool is_called)
{
    Suggestion suggestion = {.written = name};
    LIST_FOR(const Parameter, parameter, scope->parameters)
        suggest_offer(&suggestion, parameter->name, NOWHERE);
    if (sees_class(scope)) {
        suggest_variables(&suggestion, scope->class);
        suggest_interfaces(&suggestion, scope->class, INTERFACE_CONDITION);
        suggest_interfaces(&suggestion, scope->class, INTERFACE_ASSERTION);
    }
    LIST_FOR(const DefinedConstant, defined, scope->constants)
        suggest_offer(&suggestion, defined->constant.name, defined->position);
    for (int operation = 0; is_called && operation < OPERATOR_COUNT; operation++)
        suggest_offer(&suggestion, operator_syntax((Operator)operation)->spelling, NOWHERE);
    suggest_offer(&suggestion, "true", NOWHERE);
    suggest_offer(&suggestion, "false", NOWHERE);
    if (sees_class(scope))
        suggest_offer(&suggestion, "state", NOWHERE);
    return suggestion;
}

/* What to write for a word of another language, or NULL. */
static const char *translate_word(const char *name)
{
    static const char *const words[][2] = {
        {"true", "true"},      {"false", "false"},    {"null", "?"},
        {"nil", "?"},          {"none", "?"},         {"undefined", "?"},
        {"not", "!"},          {"length", "len(x)"},  {"size", "len(x)"},
        {"str", "text(x)"},    {"string", "text(x)"}, {"toString", "text(x)"},
        {"ord", "byte(s, 0)"}, {"chr", "char(n)"},    {"substring", "slice(s, i, j)"},
    };
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(name, words[i][0]) == 0)
            return words[i][1];
    return NULL;
}

static Expression *report_unknown(Scope *scope, const SyntaxExpression *syntax)
{
    Diagnostics *diagnostics = scope->diagnostics;
    Name name = {syntax->name, syntax->position};
    if (!scope_is_news(scope, "member", name.text))
        return NULL;
    Suggestion suggestion = suggest_operand(scope, name.text, syntax->kind == SYNTAX_CALL);
    bool has_procedures = sees_class(scope) && suggest_procedures(&suggestion, scope);
    const char *translation = translate_word(name.text);
    if (look_up(scope, name.text, false).index != NONE) {
        diagnostics_error(diagnostics, name.position,
                          "'%s' is not a condition, an assertion or a built-in function, so it "
                          "takes no arguments",
                          name.text);
    } else if (translation != NULL && (syntax->kind == SYNTAX_CALL || !strchr(translation, '('))) {
        diagnostics_error(diagnostics, name.position, "'%s' is not declared; in CIAO, write '%s'",
                          name.text, translation);
    } else if (!sees_class(scope)) {
        diagnostics_error(
            diagnostics, name.position,
            scope->wants_constant
                ? "'%s' is not an earlier constant; this value is built from literals, "
                  "earlier constants and operators"
                : "'%s' is not declared",
            name.text);
        suggest_note(&suggestion, diagnostics, name.position);
    } else if (strcmp(name.text, "state") == 0) {
        diagnostics_error(diagnostics, name.position,
                          "'state' can only be tested, as 'state = NAME' or 'state != NAME'");
    } else {
        scope_report_missing(scope, scope->class, scope->names,
                             arena_format(scope->arena, "%s%scondition or assertion",
                                          syntax->kind == SYNTAX_CALL ? "" : "variable, ",
                                          has_procedures ? "procedure, " : ""),
                             name, &suggestion);
    }
    return NULL;
}

static Expression *new_node(Scope *scope, const SyntaxExpression *syntax, Meaning meaning,
                            Type type)
{
    Expression *node = ARENA_NEW(scope->arena, Expression);
    *node = (Expression){
        .kind = meaning.kind, .index = meaning.index, .type = type, .position = syntax->position};
    return node;
}

static Expression *new_operation(Scope *scope, const SyntaxExpression *syntax, Operator operation,
                                 Type type, ExpressionList operands)
{
    Expression *node = new_node(scope, syntax, (Meaning){.kind = EXPRESSION_OPERATION}, type);
    node->operation = operation;
    node->operands = operands;
    return node;
}

/* Checks expressions for their own mistakes. */
static bool check_each(Scope *scope, SyntaxExpressionList list, ExpressionList *checked)
{
    bool sound = true;
    LIST_FOR(SyntaxExpression *, syntax, list) {
        Expression *expression = check_expression(scope, *syntax);
        LIST_ADD(scope->arena, *checked, expression);
        sound = sound && expression != NULL;
    }
    return sound;
}

bool check_arguments(Scope *scope, const Interface *callee, Position position,
                     SyntaxExpressionList arguments, ExpressionList *checked)
{
    int wanted = callee->parameters.count;
    if (arguments.count != wanted) {
        diagnostics_error(scope->diagnostics, position, "%s '%s' takes %d argument%s, but gets %d",
                          interface_kind_name(callee->kind), callee->name, wanted, plural(wanted),
                          arguments.count);
        diagnostics_note(scope->diagnostics, callee->position, "it is declared here");
        return false;
    }
    bool sound = true;
    for (int i = 0; i < wanted; i++) {
        const Parameter *parameter = &callee->parameters.items[i];
        Expression *argument = check_typed(scope, arguments.items[i], parameter->type,
                                           "argument '%s' of '%s'", parameter->name, callee->name);
        LIST_ADD(scope->arena, *checked, argument);
        sound = sound && argument != NULL;
    }
    return sound;
}

static Expression *check_query(Scope *scope, const SyntaxExpression *syntax, Meaning meaning)
{
    const Interface *query = &scope->class->interfaces.items[meaning.index];
    Expression *node = new_node(scope, syntax, meaning, query->result);
    return check_arguments(scope, query, syntax->position, syntax->operands, &node->operands)
               ? node
               : NULL;
}

/* Whether this is a bare name that stands for no value. */
static bool is_free_name(const Scope *scope, const SyntaxExpression *syntax)
{
    return syntax->kind == SYNTAX_NAME && look_up(scope, syntax->name, false).index == NONE;
}

static bool names_only_a_state(const Scope *scope, const SyntaxExpression *syntax)
{
    return sees_class(scope) && is_free_name(scope, syntax) &&
           table_find(&scope->names->states, syntax->name) != NONE;
}

/* A v.3 class may have a variable called `state`, and still test its own state. */
static bool is_state_test(const Scope *scope, const SyntaxExpression *syntax, Operator operation)
{
    if (!sees_class(scope) || (operation != OPERATOR_EQUAL && operation != OPERATOR_NOT_EQUAL))
        return false;
    const SyntaxExpression *left = syntax->operands.items[0], *right = syntax->operands.items[1];
    return left->kind == SYNTAX_NAME && right->kind == SYNTAX_NAME &&
           strcmp(left->name, "state") == 0 &&
           (is_free_name(scope, left) || names_only_a_state(scope, right));
}

static Expression *check_state_test(Scope *scope, const SyntaxExpression *syntax)
{
    const SyntaxExpression *right = syntax->operands.items[1];
    int state = scope_find_state(scope, (Name){right->name, right->position});
    if (state == NONE)
        return NULL;
    Expression *test = new_node(scope, syntax, (Meaning){EXPRESSION_IN_STATE, state}, TYPE_BOOLEAN);
    if (syntax->operation == OPERATOR_EQUAL)
        return test;
    ExpressionList operands = {0};
    LIST_ADD(scope->arena, operands, test);
    return new_operation(scope, syntax, OPERATOR_NOT, TYPE_BOOLEAN, operands);
}

static Expression *report_operands(Scope *scope, const SyntaxExpression *syntax,
                                   const OperatorSyntax *form, const Type *types)
{
    Buffer given = {0};
    for (int i = 0; i < form->arity; i++) {
        const char *joint = i + 1 == form->arity ? " and " : ", ";
        buffer_format(&given, "%s%s", i == 0 ? "" : joint, type_with_article(types[i]));
    }
    diagnostics_error(scope->diagnostics, syntax->position, "'%s' takes %s, but gets %s",
                      form->spelling, form->takes, buffer_text(&given));
    buffer_free(&given);
    return NULL;
}

void check_comparable(Scope *scope, Position position, Type left, Type right)
{
    bool are_known = left != TYPE_VALUE && right != TYPE_VALUE;
    if (scope->is_quiet || !are_known || left == TYPE_UNSET || right == TYPE_UNSET ||
        type_fits(left, right) || type_fits(right, left))
        return;
    diagnostics_warning(scope->diagnostics, position, "%s never equals %s", type_with_article(left),
                        type_with_article(right));
    if ((left == TYPE_INTEGER && right == TYPE_STRING) ||
        (left == TYPE_STRING && right == TYPE_INTEGER))
        diagnostics_note(
            scope->diagnostics, NOWHERE,
            "a byte is written in single quotes, as 'a'; text(n) and number(s) convert");
}

static Expression *check_operation(Scope *scope, const SyntaxExpression *syntax, Operator operation)
{
    const OperatorSyntax *form = operator_syntax(operation);
    if (syntax->operands.count != form->arity) {
        diagnostics_error(scope->diagnostics, syntax->position,
                          "'%s' takes %d argument%s, but gets %d", form->spelling, form->arity,
                          plural(form->arity), syntax->operands.count);
        return NULL;
    }
    if (is_state_test(scope, syntax, operation))
        return check_state_test(scope, syntax);
    /* `S = state` and `stat = S` are one mistake each, and `S` is not it. */
    for (int i = 0; i < 2 && form->arity == 2 && !scope->is_quiet; i++)
        if (names_only_a_state(scope, syntax->operands.items[i]) &&
            is_free_name(scope, syntax->operands.items[1 - i]))
            return report_unknown(scope, syntax->operands.items[1 - i]);
    if (operation == OPERATOR_LEN && syntax->operands.items[0]->kind == SYNTAX_NAME) {
        Meaning array = look_up(scope, syntax->operands.items[0]->name, false);
        if (is_array(scope, array)) {
            observe_operand(scope, syntax->operands.items[0], array);
            return new_node(scope, syntax, (Meaning){EXPRESSION_ARRAY_LENGTH, array.index},
                            TYPE_INTEGER);
        }
    }

    ExpressionList operands = {0};
    if (!check_each(scope, syntax->operands, &operands))
        return NULL;
    Type types[MAX_OPERANDS] = {TYPE_UNSET}, result = TYPE_UNSET;
    for (int i = 0; i < operands.count; i++)
        types[i] = operands.items[i]->type;
    if (!operator_type(operation, types, &result))
        return report_operands(scope, syntax, form, types);
    if (operation == OPERATOR_EQUAL || operation == OPERATOR_NOT_EQUAL)
        check_comparable(scope, syntax->position, types[0], types[1]);
    return new_operation(scope, syntax, operation, result, operands);
}

static Expression *check_element(Scope *scope, const SyntaxExpression *syntax, Meaning meaning)
{
    if (!is_array(scope, meaning)) {
        diagnostics_error(scope->diagnostics, syntax->position, "'%s' is not an array",
                          syntax->name);
        return NULL;
    }
    Expression *index = check_typed(scope, syntax->operands.items[0], TYPE_INTEGER, "an index");
    if (index == NULL)
        return NULL;
    Expression *node = new_node(scope, syntax, (Meaning){EXPRESSION_ELEMENT, meaning.index},
                                scope->class->variables.items[meaning.index].type);
    LIST_ADD(scope->arena, node->operands, index);
    return node;
}

static Expression *check_variable(Scope *scope, const SyntaxExpression *syntax, Meaning meaning)
{
    if (!is_array(scope, meaning))
        return new_node(scope, syntax, meaning, scope->class->variables.items[meaning.index].type);
    diagnostics_error(scope->diagnostics, syntax->position,
                      "'%s' is an array, which is no value; write %s[INDEX] or len(%s)",
                      syntax->name, syntax->name, syntax->name);
    return NULL;
}

static Expression *check_name(Scope *scope, const SyntaxExpression *syntax)
{
    Meaning meaning = look_up(scope, syntax->name, syntax->kind == SYNTAX_CALL);
    observe_operand(scope, syntax, meaning);
    if (meaning.index == NONE)
        return report_unknown(scope, syntax);
    if (syntax->kind == SYNTAX_ELEMENT)
        return check_element(scope, syntax, meaning);
    switch (meaning.kind) {
    case EXPRESSION_PARAMETER:
        return new_node(scope, syntax, meaning, scope->parameters.items[meaning.index].type);
    case EXPRESSION_VARIABLE:
        return check_variable(scope, syntax, meaning);
    case EXPRESSION_QUERY:
        return check_query(scope, syntax, meaning);
    case EXPRESSION_CONSTANT: {
        const DefinedConstant *defined = &scope->constants.items[meaning.index];
        return defined->is_wrong ? NULL
                                 : new_node(scope, syntax, meaning, defined->constant.value.type);
    }
    default:
        return check_operation(scope, syntax, (Operator)meaning.index);
    }
}

/* Where records are allowed, the check of `steps` has resolved them. */
static Expression *refuse_record(Scope *scope, const SyntaxExpression *syntax)
{
    const char *message = "'new' makes a record, and only a class with 'steps' has those; objects "
                          "are made in the scheme";
    if (scope->wants_constant)
        message = "a constant or an initial value cannot hold a record; make it in a handler";
    else if (syntax->kind == SYNTAX_FIELD)
        message = "only a record has fields, and only a class with 'steps' has records; to look "
                  "into another object, link a condition to its assertion";
    diagnostics_error(scope->diagnostics, syntax->position, "%s", message);
    return NULL;
}

static Expression *check_node(Scope *scope, const SyntaxExpression *syntax)
{
    Expression *node = NULL;
    if (scope->resolve != NULL && scope->resolve(scope, syntax, &node))
        return node;
    if (syntax->kind == SYNTAX_FIELD || syntax->kind == SYNTAX_NEW)
        return refuse_record(scope, syntax);
    if (syntax->kind == SYNTAX_OPERATION)
        return check_operation(scope, syntax, syntax->operation);
    if (syntax->kind != SYNTAX_LITERAL)
        return check_name(scope, syntax);
    node = new_node(scope, syntax, (Meaning){.kind = EXPRESSION_LITERAL}, syntax->value.type);
    node->value = syntax->value;
    node->is_character = syntax->is_character;
    return node;
}

Expression *check_expression(Scope *scope, const SyntaxExpression *syntax)
{
    if (syntax->height > MAX_NESTING) {
        diagnostics_error(scope->diagnostics, syntax->position,
                          "this is nested too deeply: the nesting limit is %d levels", MAX_NESTING);
        return NULL;
    }
    Expression *node = check_node(scope, syntax);
    if (scope->observer != NULL)
        ((SyntaxExpression *)syntax)->is_observed = true;
    if (node == NULL)
        check_skipped(scope, syntax->operands);
    return node;
}

void check_skipped(Scope *scope, SyntaxExpressionList expressions)
{
    if (scope->observer != NULL)
        LIST_FOR(SyntaxExpression *, syntax, expressions)
            if (!(*syntax)->is_observed)
                check_expression(scope, *syntax);
}

Expression *check_typed(Scope *scope, const SyntaxExpression *syntax, Type place,
                        const char *format, ...)
{
    Expression *expression = check_expression(scope, syntax);
    if (expression == NULL || type_fits(expression->type, place))
        return expression;

    Buffer what = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&what, format, arguments);
    va_end(arguments);
    diagnostics_error(scope->diagnostics, syntax->position, "%s must be %s, but this is %s",
                      buffer_text(&what), type_with_article(place),
                      type_with_article(expression->type));
    if (place == TYPE_INTEGER && expression->type == TYPE_REAL)
        diagnostics_note(scope->diagnostics, syntax->position, "int(x) truncates a Real");
    buffer_free(&what);
    return NULL;
}
