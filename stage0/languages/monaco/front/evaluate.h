/* evaluate.h - works out, before a run, the terms that need none: those of SETUP, initial values,
 * and any that read only parameters. The operators are those of a run. */
#ifndef CIAO_FRONT_EVALUATE_H
#define CIAO_FRONT_EVALUATE_H

#include "stage0/front/check/fold.h"
#include "stage0/languages/monaco/front/tree.h"

/* `Evaluator evaluator = {0}` is a new one. Its holder frees `heap`, which owns the strings made.
 */
typedef struct {
    Heap heap;
    int64_t steps; /* so far: see MAX_SETUP_STEPS */
    Fault fault;   /* why the latest term had no value, */
    Position fault_position;
} Evaluator;

/* Evaluates a term that was checked without error. `cells` holds the data that it reads. Returns
 * false at a fault, or with FAULT_NONE once the steps are over their limit. */
bool monaco_evaluate(Evaluator *evaluator, const Term *term, const Value *cells, Value *value);

/* Whether an INT term reads only parameters, and has a value for those in `cells`. */
bool monaco_fixed_integer(const Term *term, const Value *cells, int64_t *integer);

/* The same for an index, which must also be that of one of `count` elements. */
bool monaco_fixed_index(const Term *index, const Value *cells, int count, int *element);

#endif
