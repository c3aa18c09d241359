/* fault_details.h - what an engine knows of a fault beside its kind: the operation, its operands
 * and their names. Every engine fills in the same structure, so all give the same note. A trace
 * shows none of it. */
#ifndef CIAO_RUNTIME_FAULT_DETAILS_H
#define CIAO_RUNTIME_FAULT_DETAILS_H

#include "ir/program/program.h"

/* What the operands were wanted for. */
typedef enum {
    USE_OPERATOR,   /* `operation`, but for `&`, `|` and `if` */
    USE_TEST,       /* a guard, an operand of `&` or `|`, or the first of `if` */
    USE_INDEX,      /* the index of an element of `array`, which is read or written */
    USE_CONVERSION, /* a place of the type `wanted` */
    USE_DELAY,      /* of `after` */
    USE_MESSAGE,    /* of `fail` */
} OperandUse;

/* An operand has a name if its expression is just a variable, an element, a parameter, a condition
 * or an assertion. The name of a variable or an array is its variable_shown_name. */
typedef struct {
    Value value;
    const char *name;    /* or NULL */
    Value index, length; /* of an element, its index and its array's length; otherwise unset */
} FaultOperand;

/* All zero, but for the fields that `use` mentions. Only an operator has more than one operand. */
typedef struct {
    OperandUse use;
    Operator operation;
    Type wanted;
    const char *array;
    Value length; /* of `array` */
    FaultOperand operands[MAX_OPERANDS];
} FaultDetails;

static inline bool fault_has_details(Fault fault)
{
    return fault >= FAULT_UNSET && fault <= FAULT_INDEX;
}

int fault_details_count_operands(const FaultDetails *details);
/* Appends one sentence, or nothing if the details would add nothing to the fault's name. */
void fault_details_print(Buffer *out, Fault fault, const FaultDetails *details);

#endif
