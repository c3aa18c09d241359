/* patterns.h - the structured statements of the CIAO paper's Table 1, and jumps by number, written
 * with the tests and jumps of flow.h. The client writes each body between the calls:
 *
 *     Choice choice = flow_if(flow, condition);
 *     ...
 *     flow_else(flow, &choice);
 *     ...
 *     flow_end_if(flow, choice);
 */
#ifndef CIAO_LOWER_PATTERNS_H
#define CIAO_LOWER_PATTERNS_H

#include "stage0/front/lower/flow.h"

/* Conditional branching. */

typedef struct {
    Label otherwise, end;
} Choice;

Choice flow_if(Flow *flow, SyntaxExpression *condition);
/* Both are optional, and flow_else_if may be repeated. */
void flow_else_if(Flow *flow, Choice *choice, SyntaxExpression *condition);
void flow_else(Flow *flow, Choice *choice);
void flow_end_if(Flow *flow, Choice choice);

/* Precondition loop. A jump to `again` is a `continue`, and one to `end` a `break`. */

typedef struct {
    Label again, end;
} Loop;

/* For a condition that needs code of its own, pass `true`, and leave with flow_test. */
Loop flow_while(Flow *flow, SyntaxExpression *condition);
void flow_end_while(Flow *flow, Loop loop);

/* Counter loop. Both bounds are Integers, evaluated once, `first` first. An empty range leaves the
 * counter, a name or an element, as it was. After each round the loop ends unless the counter is
 * below `last`; so it never overflows, and stays at its last value. */

typedef struct {
    Label body, end;
    SyntaxExpression *counter, *last;
    Position position;
    const char *construct;
} CounterLoop;

CounterLoop flow_for(Flow *flow, SyntaxExpression *counter, SyntaxExpression *first,
                     SyntaxExpression *last);
void flow_end_for(Flow *flow, CounterLoop loop);

/* Value-driven branching on any values: a chain of choices. The subject is evaluated once, and the
 * values in order, as far as the first that equals it. */

typedef struct {
    SyntaxExpression *subject;
    Choice choice; /* for flow_else and flow_end_if, which end the switch */
} Switch;

Switch flow_switch(Flow *flow, SyntaxExpression *subject);
/* Starts the case for one or more values. */
void flow_case(Flow *flow, Switch *statement, SyntaxExpressionList values);

/* Value-driven branching on dense Integers: a balanced tree of choices, so n labels cost about
 * log2 n events. Each choice evaluates `number` again: it must be pure, and should be a variable.
 * It is not checked: one that is too small takes the first label, one too large the last. */

/* Jumps to labels.items[number - first]. With no labels, the code ends. */
void flow_jump_table(Flow *flow, SyntaxExpression *number, int64_t first, LabelList labels);

/* Computed jumps, for return points and the places where a thread rests: the code stores a label's
 * number, and later jumps by it. `points` starts as `{0}` and must last until flow_finish; labels
 * may be added to it after a jump. Keep sets small: a set of one costs nothing. Each call of
 * flow_jump_to_point writes a whole tree, so let many returns share one through a label. */

/* Adds a label to the set, and returns its number there: 0, 1, 2 and so on. */
int flow_add_point(Flow *flow, LabelList *points, Label label);
void flow_jump_to_point(Flow *flow, const LabelList *points, SyntaxExpression *number);
/* The same, with states that are named as the return of a subroutine. */
void flow_return_to_point(Flow *flow, const LabelList *points, SyntaxExpression *number);

#endif
