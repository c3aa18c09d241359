#include "stage0/front/check/fold.h"

static bool fold_boolean(OperandFolder fold, void *client, int index, Value *value, Fault *fault)
{
    return fold(client, index, value) && (*fault = value_expect(value, TYPE_BOOLEAN)) == FAULT_NONE;
}

bool fold_operator(Heap *heap, Operator operation, OperandFolder fold, void *client, Value *value,
                   Fault *fault)
{
    if (operation == OPERATOR_IF)
        return fold_boolean(fold, client, 0, value, fault) &&
               fold(client, value->integer ? 1 : 2, value);
    if (operation == OPERATOR_AND || operation == OPERATOR_OR)
        return fold_boolean(fold, client, 0, value, fault) &&
               (value->integer == (operation == OPERATOR_OR) ||
                fold_boolean(fold, client, 1, value, fault));
    Value operands[MAX_OPERANDS] = {0};
    for (int i = 0; i < operator_syntax(operation)->arity; i++)
        if (!fold(client, i, &operands[i]))
            return false;
    *fault = operation == OPERATOR_SLICE
                 ? operator_slice(heap, operands[0], operands[1], operands[2], value)
                 : operator_apply(heap, operation, operands[0], operands[1], value);
    return *fault == FAULT_NONE;
}

Value fold_default(Arena *arena, Type type)
{
    switch (type) {
    case TYPE_BOOLEAN:
        return value_boolean(false);
    case TYPE_REAL:
        return value_real(0);
    case TYPE_STRING:
        return value_string(string_new(arena, "", 0));
    default:
        return value_integer(0);
    }
}
