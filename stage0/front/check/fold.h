/* fold.h - applies an operator at compile time, for any kind of expression tree. */
#ifndef CIAO_CHECK_FOLD_H
#define CIAO_CHECK_FOLD_H

#include "ir/values/operator.h"

/* Works out operand number `index` of the client's operation. Returns false if it has no value. */
typedef bool (*OperandFolder)(void *client, int index, Value *value);

/* Folds the operands that a run would evaluate, in its order, and applies the operator. Returns
 * false if an operand has no value, or after setting `*fault` to the operator's own. */
bool fold_operator(Heap *heap, Operator operation, OperandFolder fold, void *client, Value *value,
                   Fault *fault);

/* What a typed variable starts as in a notation that has no `?`: false, 0.0, "", or else 0. */
Value fold_default(Arena *arena, Type type);

#endif
