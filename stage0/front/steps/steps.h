/* steps.h - the `.steps` notation: structured pseudocode with stepwise refinement. */
#ifndef CIAO_STEPS_STEPS_H
#define CIAO_STEPS_STEPS_H

#include "stage0/front/lower/block.h"

/* Returns a class for the checker that holds each piece of the class's steps once, as block.h
 * explains, and reports the mistakes that only steps can have. */
SyntaxClass steps_typecheck(Builder *builder, const SyntaxClass *class);

/* Returns the class with states in place of its steps, which has passed the type check. `*tick` is
 * the name of the event that joins them, or NULL if they need none. */
SyntaxClass steps_lower(Builder *builder, const SyntaxClass *class, const char **tick);

/* Warns of each `await` whose event can come while its object is still on its way there. `ticks`
 * has one name from steps_lower for each class, and NULL for a class without steps. */
void steps_warn_of_races(Diagnostics *diagnostics, const Program *program,
                         const char *const *ticks);

#endif
