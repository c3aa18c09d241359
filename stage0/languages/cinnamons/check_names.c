/* check_names.c - declares variables and constants, and tells the shared checker of expressions
 * what their names stand for. */
#include <strings.h>

#include "stage0/front/check/fold.h"
#include "stage0/languages/cinnamons/check.h"

#define FAILURE "FAILURE"

static void report_unknown(NetworkChecker *checker, Name name)
{
    if (!scope_is_news(&checker->scope, checker->routine->name.text, name.text))
        return;
    if (strcmp(name.text, FAILURE) == 0) {
        diagnostics_error(checker->diagnostics, name.position,
                          "'FAILURE' exists only in the 'forward' block of a primitive");
        return;
    }
    Suggestion suggestion = {.written = name.text};
    LIST_FOR(const Slot, slot, checker->routine->slots)
        suggest_offer(&suggestion, slot->name.text, slot->name.position);
    LIST_FOR(const Global, global, checker->network->globals)
        suggest_offer(&suggestion, global->name.text, global->name.position);
    suggest_offer(&suggestion, "true", NOWHERE);
    suggest_offer(&suggestion, "false", NOWHERE);
    diagnostics_error(checker->diagnostics, name.position, "'%s' is not declared", name.text);
    if (strcmp(name.text, "FORW") == 0)
        diagnostics_note(checker->diagnostics, name.position,
                         "in place of FORW, a primitive has a 'forward' and a 'backward' block");
    else if (!suggest_note(&suggestion, checker->diagnostics, name.position))
        diagnostics_note(checker->diagnostics, checker->routine->name.position,
                         "to make it a variable of '%s', write 'var %s' after this head",
                         checker->routine->name.text, name.text);
}

static Slot *find_slot(const NetworkChecker *checker, const char *name)
{
    if (checker->is_backward && strcmp(name, FAILURE) == 0)
        return NULL;
    return routine_slot(checker->routine, name);
}

/* What a name stands for: a slot, else a global, else neither, after reporting. */
typedef struct {
    Slot *slot;
    Global *global;
} NameMeaning;

static NameMeaning look_up(NetworkChecker *checker, Name name, bool is_element)
{
    Slot *slot = find_slot(checker, name.text);
    Global *global = slot == NULL ? network_global(checker->network, name.text) : NULL;
    bool is_array = global != NULL && global->kind == GLOBAL_ARRAY;
    if (global != NULL)
        global->is_used = true;
    if (slot == NULL && global == NULL)
        report_unknown(checker, name);
    else if (is_element == is_array)
        return (NameMeaning){slot, global};
    else if (is_element)
        diagnostics_error(checker->diagnostics, name.position, "'%s' is not an array", name.text);
    else
        diagnostics_error(checker->diagnostics, name.position,
                          "'%s' is an array, and only its elements hold values", name.text);
    return (NameMeaning){0};
}

bool network_check_place(NetworkChecker *checker, Name name, bool is_element, Type *type)
{
    NameMeaning meaning = look_up(checker, name, is_element);
    if (meaning.slot != NULL) {
        meaning.slot->is_written = true;
        *type = slot_written_type(meaning.slot);
        return true;
    }
    if (meaning.global == NULL)
        return false;
    *type = meaning.global->type;
    if (meaning.global->kind == GLOBAL_CONSTANT)
        diagnostics_error(checker->diagnostics, name.position,
                          "'%s' is a constant, and only a variable can be set", name.text);
    else if (meaning.global == &checker->network->globals.items[GLOBAL_PATHCOST])
        diagnostics_error(checker->diagnostics, name.position,
                          "'PATHCOST' can only be read: the search keeps it");
    else
        return true;
    return false;
}

/* The check keeps nothing of an expression but its type. */
static Expression *of_type(NetworkChecker *checker, Type type)
{
    Expression *expression = ARENA_NEW(checker->scope.arena, Expression);
    *expression = (Expression){.kind = EXPRESSION_VARIABLE, .type = type};
    return expression;
}

static Expression *check_read(NetworkChecker *checker, const SyntaxExpression *syntax)
{
    bool is_element = syntax->kind == SYNTAX_ELEMENT;
    NameMeaning meaning = look_up(checker, (Name){syntax->name, syntax->position}, is_element);
    if (is_element)
        check_typed(&checker->scope, syntax->operands.items[0], TYPE_INTEGER, "an index");
    Slot *slot = meaning.slot;
    if (slot == NULL)
        return meaning.global == NULL ? NULL : of_type(checker, meaning.global->type);
    slot->reads++;
    slot->needs_initial |= !slot->is_surely_set;
    slot->is_read_backward |= checker->is_backward;
    return of_type(checker, slot_written_type(slot));
}

static bool is_array_length(const NetworkChecker *checker, const SyntaxExpression *call)
{
    if (strcmp(call->name, "len") != 0 || call->operands.count != 1)
        return false;
    const SyntaxExpression *operand = call->operands.items[0];
    if (operand->kind != SYNTAX_NAME || find_slot(checker, operand->name) != NULL)
        return false;
    const Global *global = network_global(checker->network, operand->name);
    return global != NULL && global->kind == GLOBAL_ARRAY;
}

/* Returns false after reporting that there is no such function. */
static bool check_function(NetworkChecker *checker, const SyntaxExpression *call)
{
    if (operator_named(call->name) != NONE)
        return true;
    Suggestion suggestion = {.written = call->name};
    for (Operator operation = OPERATOR_IF; operation < OPERATOR_COUNT; operation++)
        suggest_offer(&suggestion, operator_syntax(operation)->spelling, NOWHERE);
    suggest_offer(&suggestion, "readLine", NOWHERE);
    suggest_offer(&suggestion, "readFile", NOWHERE);
    diagnostics_error(checker->diagnostics, call->position, "'%s' is not a built-in function",
                      call->name);
    suggest_note(&suggestion, checker->diagnostics, call->position);
    return false;
}

static Expression *check_reading(NetworkChecker *checker, const SyntaxExpression *call)
{
    if (checker->scope.wants_constant) {
        diagnostics_error(checker->diagnostics, call->position,
                          "an initial value cannot read; write 'x := %s(...)' on an arrow",
                          call->name);
        return NULL;
    }
    if (call->operands.count != call_reads_file(call)) {
        diagnostics_error(checker->diagnostics, call->position, "write %s",
                          call_reads_file(call) ? "readFile(PATH)"
                                                : "readLine(), with no argument");
        return NULL;
    }
    LIST_FOR(SyntaxExpression *, path, call->operands)
        check_typed(&checker->scope, *path, TYPE_STRING, "a file's name");
    return of_type(checker, TYPE_STRING);
}

static bool resolve(Scope *scope, const SyntaxExpression *syntax, Expression **result)
{
    NetworkChecker *checker = scope->context;
    *result = NULL;
    if (call_reads_line(syntax) || call_reads_file(syntax)) {
        *result = check_reading(checker, syntax);
        return true;
    }
    if (syntax->kind == SYNTAX_CALL && !check_function(checker, syntax))
        return true;
    if (scope->wants_constant)
        return false;
    if (syntax->kind == SYNTAX_NAME || syntax->kind == SYNTAX_ELEMENT)
        *result = check_read(checker, syntax);
    else if (syntax->kind == SYNTAX_CALL && is_array_length(checker, syntax))
        *result = of_type(checker, TYPE_INTEGER);
    else
        return false;
    return true;
}

/* Declarations. */

static void report_built_in(NetworkChecker *checker, Name name)
{
    diagnostics_error(checker->diagnostics, name.position, "'%s' is declared twice: it is built in",
                      name.text);
}

static void declare_global(NetworkChecker *checker, Global global, Value initial)
{
    Network *network = checker->network;
    Name name = global.name;
    if (global.kind != GLOBAL_ARRAY && global.initial.count == 0)
        LIST_ADD(checker->scope.arena, global.initial, initial);
    int first =
        scope_declare(&checker->scope, &network->global_names, name.text, network->globals.count);
    if ((first != NONE && first < BUILT_IN_GLOBALS) || strcmp(name.text, FAILURE) == 0)
        report_built_in(checker, name);
    else if (first != NONE && global.kind != GLOBAL_CONSTANT) /* the scope sees to constants */
        scope_report_twice(&checker->scope, "the name", name,
                           network->globals.items[first].name.position);
    LIST_ADD(checker->scope.arena, network->globals, global);
}

static void declare_constant(NetworkChecker *checker, const SyntaxConstant *syntax)
{
    Scope *scope = &checker->scope;
    scope_define_constant(scope, syntax);
    Value value = scope->constants.items[scope->constants.count - 1].constant.value;
    declare_global(checker, (Global){syntax->name, GLOBAL_CONSTANT, .type = value.type}, value);
}

static void declare_variable(NetworkChecker *checker, const SyntaxVariable *syntax)
{
    Name name = syntax->name;
    Global global = {name, syntax->is_array ? GLOBAL_ARRAY : GLOBAL_SCALAR,
                     .type = scope_type(&checker->scope, syntax->type)};
    if (syntax->initial_is_list && !syntax->is_array)
        diagnostics_error(checker->diagnostics, name.position,
                          "'%s' is not an array, so its value has no brackets", name.text);
    if (syntax->is_array && !syntax->initial_is_list && syntax->initial.count > 0)
        diagnostics_error(checker->diagnostics, name.position,
                          "'%s' is an array, so its values go in brackets", name.text);
    LIST_FOR(SyntaxExpression *, written, syntax->initial) {
        Value value = value_unset();
        check_constant(&checker->scope, *written, global.type, name.text, &value);
        LIST_ADD(checker->scope.arena, global.initial, value);
    }
    declare_global(checker, global, value_unset());
}

void network_check_globals(NetworkChecker *checker)
{
    checker->scope.resolve = resolve;
    checker->scope.context = checker;
    Global built_in = {{"PATHCOST", NOWHERE}, GLOBAL_SCALAR, .type = TYPE_INTEGER};
    declare_global(checker, built_in, value_integer(0));
    built_in.name.text = "MAXPATHCOST";
    declare_global(checker, built_in, value_unset());
    LIST_FOR(const SyntaxConstant, constant, checker->network->constants)
        declare_constant(checker, constant);
    LIST_FOR(const SyntaxVariable, variable, checker->network->variables)
        declare_variable(checker, variable);
}

/* The type that a name has in SpiderCNP's Pascal, or NONE. */
static int pascal_type(const char *name)
{
    static const struct {
        const char *name;
        Type type;
    } types[] = {
        {"integer", TYPE_INTEGER}, {"longint", TYPE_INTEGER}, {"int64", TYPE_INTEGER},
        {"byte", TYPE_INTEGER},    {"word", TYPE_INTEGER},    {"real", TYPE_REAL},
        {"double", TYPE_REAL},     {"boolean", TYPE_BOOLEAN}, {"string", TYPE_STRING},
        {"char", TYPE_STRING},
    };
    for (int i = 0; i < COUNT_OF(types); i++)
        if (strcasecmp(name, types[i].name) == 0)
            return (int)types[i].type;
    return NONE;
}

static void give_type(Scope *scope, Slot *slot, bool is_copied_parameter)
{
    slot->declared = slot->required = TYPE_VALUE;
    if (slot->type_name.text == NULL)
        return;
    int in_pascal = pascal_type(slot->type_name.text);
    if (is_copied_parameter)
        slot->declared = scope_type(scope, slot->type_name);
    else
        slot->required = in_pascal != NONE ? (Type)in_pascal : scope_type(scope, slot->type_name);
    slot->takes_words = in_pascal == TYPE_STRING;
}

void network_check_slots(NetworkChecker *checker, Routine *routine)
{
    Scope *scope = &checker->scope;
    for (int i = 0; i < routine->slots.count; i++) {
        Slot *slot = &routine->slots.items[i];
        int first = scope_declare(scope, &routine->slot_names, slot->name.text, i);
        if (routine->kind == ROUTINE_PRIMITIVE && strcmp(slot->name.text, FAILURE) == 0)
            report_built_in(checker, slot->name);
        else if (first != NONE)
            scope_report_twice(scope, "the name", slot->name,
                               routine->slots.items[first].name.position);
        give_type(scope, slot,
                  routine->kind == ROUTINE_PRIMITIVE && i < routine->arity && !slot->is_var);
        slot->initial = fold_default(scope->arena, slot->required);
        if (slot->written_initial != NULL)
            check_constant(scope, slot->written_initial, slot->required, slot->name.text,
                           &slot->initial);
        slot->outermost = slot->initial;
    }
    if (routine->kind != ROUTINE_PRIMITIVE)
        return;
    table_set(scope->arena, &routine->slot_names, FAILURE, routine->slots.count);
    LIST_ADD(scope->arena, routine->slots,
             (Slot){{FAILURE, NOWHERE},
                    .declared = TYPE_BOOLEAN,
                    .required = TYPE_VALUE,
                    .initial = value_boolean(false)});
}
