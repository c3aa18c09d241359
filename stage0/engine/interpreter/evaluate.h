/* evaluate.h - runs three-address code. */
#ifndef CIAO_INTERPRETER_EVALUATE_H
#define CIAO_INTERPRETER_EVALUATE_H

#include "stage0/engine/interpreter/machine.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define USUALLY(condition) __builtin_expect((condition), 1)
#define RARELY(condition) __builtin_expect((condition), 0)

/* Runs a formula from `at` on. Returns false if the run has ended. */
bool evaluate_rest(Machine *machine, const StoredInstruction *at, const StoredInstruction *end);

/* The same for all of it. Most formulas are empty, or their fast paths reach the end. */
ALWAYS_INLINE bool evaluate(Machine *machine, const StoredFormula *formula)
{
    const StoredInstruction *at = formula->first;
    if (at == formula->end)
        return true;
    at = at->fast_path(at);
    return USUALLY(at == formula->end) || evaluate_rest(machine, at, formula->end);
}

#endif
