/* shorthand.h - the assignments and comparisons that section 2.1 of the cinnamons paper writes on
 * an arrow in place of its primitives. Each becomes a use of that built-in primitive. */
#ifndef CIAO_CINNAMONS_SHORTHAND_H
#define CIAO_CINNAMONS_SHORTHAND_H

#include "stage0/languages/cinnamons/network.h"

/* `x := x + 1` is inc(x), and any other is a copy. */
Step shorthand_assignment(Arena *arena, Name variable, SyntaxExpression *value);
/* What follows `if`: a primitive with its arguments, or else a condition. */
Step shorthand_test(Arena *arena, SyntaxExpression *test);

#endif
