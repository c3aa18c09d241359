/* check.h - the static rules that need no instances: names, types, and what may stand where. */
#ifndef CIAO_FRONT_CHECK_H
#define CIAO_FRONT_CHECK_H

#include "stage0/front/source/diagnostics.h"
#include "stage0/languages/monaco/front/tree.h"

/* Fills in the tree's `Checked` fields, and reports what is wrong. Returns whether the declarations
 * and SETUP are sound, so that SETUP can run, even if a member's body is in error. */
bool monaco_check(Diagnostics *diagnostics, Monaco *monaco);

#endif
