/* faults.h - how a compiled program's run ends in a fault.
 *
 * Nothing jumps. An operation that faults ends the run and returns a harmless value. Its step then
 * goes on to its end unseen, since an ended run reports and asks nothing, and takes no more events.
 * So the generated code needs no test after an operation, and can nest them as C expressions. */
#ifndef CIAO_NATIVE_FAULTS_H
#define CIAO_NATIVE_FAULTS_H

#include "stage0/engine/runtime/fault_details.h"
#include "stage0/native/runtime/run.h"

/* Ends the run, unless it has ended, and returns the harmless value. `details` may be NULL. It has
 * the use and the operands' values, and gains from the site what they are called. */
COLD Box run_fault(Site *at, Fault fault, FaultDetails *details);
/* The same for the one operand of a test, an index, a delay or a `fail`. It is unset, or of the
 * wrong type, or else an index that is negative or a delay that is too long. */
COLD Box run_misuse(Site *at, OperandUse use, Box operand);

/* The action `fail`. */
COLD void run_fail(Box message, Site *at);

#endif
