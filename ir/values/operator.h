/* operator.h - the operators and built-in functions: spelling, typing and meaning. */
#ifndef CIAO_VALUES_OPERATOR_H
#define CIAO_VALUES_OPERATOR_H

#include "ir/values/heap.h"
#include "ir/values/value.h"

/* Images know these numbers, so a new operator goes at the end. */
typedef enum {
    OPERATOR_OR,
    OPERATOR_AND,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_NOT,
    OPERATOR_NEGATE,
    OPERATOR_IF,
    OPERATOR_LEN, /* of a string; an array's is EXPRESSION_ARRAY_LENGTH */
    OPERATOR_BYTE,
    OPERATOR_CHAR,
    OPERATOR_INT,
    OPERATOR_TEXT,
    OPERATOR_TYPE,
    OPERATOR_SLICE,
    OPERATOR_NUMBER,
    OPERATOR_COUNT,
} Operator;

/* How tightly an operator binds, loosest first. */
typedef enum {
    PRECEDENCE_OR,
    PRECEDENCE_AND,
    PRECEDENCE_COMPARISON,
    PRECEDENCE_SUM,
    PRECEDENCE_PRODUCT,
    PRECEDENCE_UNARY,
    PRECEDENCE_FUNCTION, /* a built-in, written as a call */
} Precedence;

enum { MAX_OPERANDS = 3 };

typedef struct {
    const char *spelling;
    int arity;
    Precedence precedence;
    const char *takes; /* for messages: "two numbers or two strings" */
} OperatorSyntax;

const OperatorSyntax *operator_syntax(Operator operation);
/* The Operator of the built-in function `name`, or NONE. */
int operator_named(const char *name);

/* Finds the type of the result, or returns false if known operand types cannot fit. */
bool operator_type(Operator operation, const Type *operands, Type *result);

/* Applies an operator; a unary one ignores `right`. Not for `&`, `|` and `if`, whose evaluator
 * chooses which operands to evaluate. A string result belongs to `heap`, or is an operand. */
Fault operator_apply(Heap *heap, Operator operation, Value left, Value right, Value *result);
/* The same for `slice`, which has three operands. */
Fault operator_slice(Heap *heap, Value string, Value from, Value to, Value *result);

/* The fault of using `value` where a set value of type `type` is needed, if any. */
static inline Fault value_expect(const Value *value, Type type)
{
    if (value->type == type)
        return FAULT_NONE;
    return value->type == TYPE_UNSET ? FAULT_UNSET : FAULT_MISMATCH;
}

#endif
