/* outline.h - an element with parameters in it, laid out flat, so that neither matching it (as a
 * pattern) nor filling it in (as a template) needs recursion. With `var (x) seq (rest)`,
 *
 *     (sum [1 2] x rest)   is   OPEN  CONSTANT sum  CONSTANT [1 2]  ONE x  RUN rest  CLOSE
 */
#ifndef CIAO_RULES_OUTLINE_H
#define CIAO_RULES_OUTLINE_H

#include "stage0/languages/mpl/rules/hash_cons.h"

/* Distinct names, numbered in this order: the `var` ones, the `seq` ones, and any others. The
 * binding of a `seq` parameter is a list of its items; that of any other is the element itself. */
typedef struct {
    ElementList names;
    int first_run, end_of_runs; /* the range of the `seq` ones */
} Parameters;

static inline bool parameters_is_run(const Parameters *parameters, int number)
{
    return number >= parameters->first_run && number < parameters->end_of_runs;
}

/* Returns the number of the first name that repeats an earlier one, or NONE. */
int parameters_find_repeat(const Parameters *parameters);
/* Returns the number of each name, or NONE for one that is no parameter. */
IndexList parameters_find_all(Arena *arena, const Parameters *parameters, ElementList names);

typedef enum { PART_CONSTANT, PART_ONE, PART_RUN, PART_OPEN, PART_CLOSE } OutlinePartKind;

typedef struct {
    OutlinePartKind kind;
    int number;       /* of a parameter; in a CLOSE, the index of its OPEN */
    Element *element; /* what was written here */
    bool is_tail; /* a RUN that is written `.:: x`, for a `var` parameter that stands for a list */
} OutlinePart;

typedef LIST(OutlinePart) Outline;

/* Lays out `element` in `arena`. The outline borrows from the element. */
Outline outline_new(Arena *arena, Element *element, const Parameters *parameters);

/* Substitutes all parameters at once in an outline that is not itself a `seq` one. What it puts in
 * is left as it is. */
Element *outline_fill(const Outline *outline, HashCons *elements, Element *const *bindings);

#endif
