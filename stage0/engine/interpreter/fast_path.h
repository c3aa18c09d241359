/* fast_path.h - quick ways to do what step.c and evaluate.c do. A machine that never takes one
 * gives the same results: see Machine.uses_fast_paths.
 *
 * The first time that a transition is taken, or a formula evaluated, it is translated into the
 * larger and more special instructions of fast_code.h. From then on those are run. */
#ifndef CIAO_INTERPRETER_FAST_PATH_H
#define CIAO_INTERPRETER_FAST_PATH_H

#include "stage0/engine/interpreter/machine.h"

/* The holder calls fast_path_free. */
void fast_path_init(FastCode *fast, const Bytecode *code);
void fast_path_free(FastCode *fast);

/* These two return false if the run has ended. */

/* Leaves the value of a formula that is not empty in its result. */
bool fast_path_evaluate(Machine *machine, const StoredFormula *formula);
/* Takes events, with no trace, and counts `*left` down. Returns when that is 0, when the queue is
 * empty, or after a step that makes a collection of strings due. */
bool fast_path_take_events(Machine *machine, int64_t *left);

#endif
