/* steps.h - the `.steps` notation: structured pseudocode with stepwise refinement. docs/lowering.md
 * specifies what it becomes. */
#ifndef CIAO_STEPS_STEPS_H
#define CIAO_STEPS_STEPS_H

#include "stage0/front/source/diagnostics.h"
#include "stage0/front/syntax/tree.h"

/* Puts states in place of the steps of each class, in a program that has passed check_as_written.
 * Returns false after reporting that it has grown past a limit. */
bool steps_lower(Diagnostics *diagnostics, SyntaxProgram *program);

/* Warns of each event that can come, and be dropped, while its object ticks. */
void steps_warn_of_races(Diagnostics *diagnostics, const Program *program);

#endif
