/* check.h - resolves the names and links of a tree and checks its types. */
#ifndef CIAO_CHECK_CHECK_H
#define CIAO_CHECK_CHECK_H

#include "stage0/front/check/observer.h"
#include "stage0/front/source/diagnostics.h"
#include "stage0/front/syntax/tree.h"

/* Returns a program that the diagnostics' arena owns, or NULL after reporting at least one error.
 * Any `steps` have been lowered to states. The tree's `generated` flags turn warnings off. */
Program *check_program(Diagnostics *diagnostics, const SyntaxProgram *syntax);

/* Checks a program whose `steps` are not yet lowered, and notes in them what the lowering needs.
 * Returns false after reporting at least one error. */
bool check_as_written(Diagnostics *diagnostics, SyntaxProgram *syntax);

/* The same, telling `observer` of each name that is looked up. So as to miss few, it looks into
 * operands that an error would make it pass over, and may report more than the others do. */
bool check_observed(Diagnostics *diagnostics, SyntaxProgram *syntax, const NameObserver *observer);

#endif
