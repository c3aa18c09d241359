/* trace.h - records as text. */
#ifndef CIAO_RUNTIME_TRACE_H
#define CIAO_RUNTIME_TRACE_H

#include "stage0/engine/runtime/environment.h"

/* Appends OBJECT.INTERFACE(ARGUMENTS). */
void trace_print_call(Buffer *out, const Program *program, const Call *call);
/* Appends the record's line of a trace, with its newline. */
void trace_print(Buffer *out, const Program *program, const Record *record);
/* Appends an ask as it is put to a person: "shop.price(\"bolt\") : Real? ". */
void trace_print_question(Buffer *out, const Program *program, const Call *condition);

/* Not a record: in a counterexample, it stands before the lines that repeat for ever. */
#define TRACE_LOOP_LINE "loop for ever\n"

#endif
