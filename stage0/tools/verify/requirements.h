/* requirements.h - what a `.req` file asks of a program. docs/verify.md gives the notation. */
#ifndef CIAO_VERIFY_REQUIREMENTS_H
#define CIAO_VERIFY_REQUIREMENTS_H

#include "ir/bytecode/bytecode.h"
#include "stage0/tools/verify/fairness.h"
#include "stage0/tools/verify/pattern.h"

typedef enum {
    REQUIREMENT_NO_FAULT,
    REQUIREMENT_SETTLES,
    REQUIREMENT_ALWAYS,
    REQUIREMENT_REACHABLE,
    REQUIREMENT_PROTOCOL,
    REQUIREMENT_ORDER,
    REQUIREMENT_HANDLED,
    REQUIREMENT_LIVE,
    REQUIREMENT_EVENTUALLY,
    REQUIREMENT_WHENEVER,
} RequirementKind;

typedef struct {
    RequirementKind kind;
    const char *name;
    Position position; /* of its name; NOWHERE for the first two */
    Pattern pattern;   /* of `protocol` and `order` */

    /* Of the kinds that have an expression. Formulas are in Requirements.code. */
    Formula formula;   /* of `eventually` and `whenever`, their goal */
    Formula premise;   /* of `whenever` */
    IndexList objects; /* all that they can read */

    /* Of `eventually` and `whenever`: the marks of a move in which the goal was true, and of one
     * in which it became awaited and was not true afterwards. */
    int goal_mark, awaits_mark;
} Requirement;

static inline bool requirement_is_liveness(const Requirement *requirement)
{
    return requirement->kind == REQUIREMENT_EVENTUALLY || requirement->kind == REQUIREMENT_WHENEVER;
}

static inline bool requirement_has_expression(const Requirement *requirement)
{
    return requirement->kind == REQUIREMENT_ALWAYS || requirement->kind == REQUIREMENT_REACHABLE ||
           requirement_is_liveness(requirement);
}

typedef struct {
    /* `no-fault` and `settles` come first, so their kinds are also their indices. */
    LIST(Requirement) list;
    bool has_liveness;
    Domains domains;
    Fairness fairness;
    const Bytecode *plain; /* the program as it is run */
    const Bytecode *code;  /* the same with an inspector (inspector.h) as its last object */
} Requirements;

/* Reads the source `file`, or nothing if that is NONE. Returns what the diagnostics' arena owns, or
 * NULL after reporting. */
const Requirements *requirements_read(Diagnostics *diagnostics, int file, const Bytecode *code);

#endif
