/* report.h - how a machine tells its environment what happens. */
#ifndef CIAO_INTERPRETER_REPORT_H
#define CIAO_INTERPRETER_REPORT_H

#include "stage0/engine/interpreter/machine.h"

/* Passes on a record if the environment wants a trace. */
void report(const Machine *machine, const Record *record);
/* A record whose one field is a time or a count. */
void report_number(const Machine *machine, RecordKind kind, int64_t number);
/* A take, a drop or a send. */
void report_event(const Machine *machine, RecordKind kind, const Event *event);
/* A start or a goto: the state that the object is in now. */
void report_state(const Machine *machine, RecordKind kind, int object);
void report_assignment(const Machine *machine, const BytecodeAction *action);

void report_emit(const Machine *machine, const BytecodeCall *effect);
/* Asks the environment. Returns FAULT_NO_ANSWER or a limit if there is nothing to put in `answer`.
 */
Fault report_ask(Machine *machine, const BytecodeCall *condition, Value *answer);

/* Ends the run, and returns false. `message` is the string of a FAULT_FAILED. */
bool report_fault(Machine *machine, Site site, Fault fault, Value message);

#endif
