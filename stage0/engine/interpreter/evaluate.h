/* evaluate.h - runs three-address code. */
#ifndef CIAO_INTERPRETER_EVALUATE_H
#define CIAO_INTERPRETER_EVALUATE_H

#include "stage0/engine/interpreter/fast_path.h"
#include "stage0/engine/interpreter/hints.h"

/* Runs the instruction of this number. Returns that of the next, or NONE if the run has ended. */
int evaluate_instruction(Machine *machine, int number);
/* Counts the call that the instruction is about to make. Returns false if the run has ended. */
bool evaluate_may_call(Machine *machine, int number);

/* Leaves the formula's value in its result. Returns false if the run has ended. */
ALWAYS_INLINE bool evaluate(Machine *machine, const StoredFormula *formula)
{
    int number = formula->first;
    if (number != formula->end && USUALLY(machine->uses_fast_paths))
        return fast_path_evaluate(machine, formula);
    while (number != formula->end && number != NONE)
        number = evaluate_instruction(machine, number);
    return number != NONE;
}

#endif
