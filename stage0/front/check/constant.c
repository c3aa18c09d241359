/* constant.c - works out constants and initial values, by the same operators as a run. */
#include "ir/support/limits.h"
#include "stage0/front/check/fold.h"
#include "stage0/front/check/scope.h"

/* One line can copy the longest string, so all the lines together need a limit of their own. */
enum { MAX_CONSTANT_BYTES = 16 * MAX_STRING_BYTES };

typedef struct {
    Scope *scope;
    Heap heap;
} Folding;

static bool fold(Folding *folding, const Expression *expression, Value *value);

static bool succeeds(Scope *scope, const Expression *expression, Fault fault)
{
    if (fault == FAULT_STRING_LIMIT)
        diagnostics_error(scope->diagnostics, expression->position,
                          "this value is over the string limit of %d bytes", MAX_STRING_BYTES);
    else if (fault != FAULT_NONE)
        diagnostics_error(scope->diagnostics, expression->position,
                          "this value cannot be worked out: %s", fault_name(fault));
    return fault == FAULT_NONE;
}

typedef struct {
    Folding *folding;
    const Expression *operation;
} FoldedOperation;

static bool fold_operand(void *client, int index, Value *value)
{
    const FoldedOperation *of = client;
    return fold(of->folding, of->operation->operands.items[index], value);
}

static bool fold_operation(Folding *folding, const Expression *expression, Value *value)
{
    Fault fault = FAULT_NONE;
    bool has_value = fold_operator(&folding->heap, expression->operation, fold_operand,
                                   &(FoldedOperation){folding, expression}, value, &fault);
    return succeeds(folding->scope, expression, fault) && has_value;
}

static bool can_afford(Scope *scope, const Expression *expression, Value value)
{
    if (value.type != TYPE_STRING)
        return true;
    if (scope->constant_bytes > MAX_CONSTANT_BYTES)
        return false;
    scope->constant_bytes += value.string->length;
    if (scope->constant_bytes > MAX_CONSTANT_BYTES)
        diagnostics_error(scope->diagnostics, expression->position,
                          "the strings in constants and initial values are over their size limit "
                          "of %d bytes in all",
                          MAX_CONSTANT_BYTES);
    return scope->constant_bytes <= MAX_CONSTANT_BYTES;
}

static bool fold(Folding *folding, const Expression *expression, Value *value)
{
    if (expression->kind == EXPRESSION_LITERAL)
        *value = expression->value;
    else if (expression->kind == EXPRESSION_CONSTANT)
        *value = folding->scope->constants.items[expression->index].constant.value;
    else if (!fold_operation(folding, expression, value))
        return false;
    return can_afford(folding->scope, expression, *value);
}

bool check_constant(Scope *scope, const SyntaxExpression *syntax, Type place, const char *owner,
                    Value *value)
{
    scope->wants_constant = true;
    const Expression *expression = check_typed(scope, syntax, place, "the value of '%s'", owner);
    scope->wants_constant = false;
    if (expression == NULL)
        return false;

    Folding folding = {.scope = scope};
    bool folded = fold(&folding, expression, value) &&
                  succeeds(scope, expression, value_convert(value, place));
    if (!folded)
        *value = value_unset();
    else if (expression->kind == EXPRESSION_OPERATION)
        *value = value_keep(scope->arena, *value);
    heap_free(&folding.heap);
    return folded;
}

void scope_define_constant(Scope *scope, const SyntaxConstant *syntax)
{
    Name name = syntax->name;
    DefinedConstant defined = {.constant.name = name.text, .position = name.position};
    defined.is_wrong =
        !check_constant(scope, syntax->value, TYPE_VALUE, name.text, &defined.constant.value);
    int earlier = scope_declare(scope, &scope->constant_names, name.text, scope->constants.count);
    if (earlier != NONE)
        scope_report_twice(scope, "constant", name, scope->constants.items[earlier].position);
    LIST_ADD(scope->arena, scope->constants, defined);
    scope_observe(scope, ROLE_CONSTANT, name, name.position);
}
