/* coverage.h - notes what no run of a finished search took: the transitions and branches of a class
 * that is written as states, and the lines of one that was lowered. */
#ifndef CIAO_VERIFY_COVERAGE_H
#define CIAO_VERIFY_COVERAGE_H

#include "stage0/tools/verify/explorer.h"

void coverage_note(const Explorer *explorer, Diagnostics *diagnostics);

#endif
