/* services.h - what compiled steps call for: all that is rare, or too long to repeat. A service
 * that is given a site may fault there: see faults.h. */
#ifndef CIAO_NATIVE_SERVICES_H
#define CIAO_NATIVE_SERVICES_H

#include "stage0/native/runtime/run.h"

/* Operators on any values. A unary one ignores `right`. */
NOT_INLINED Box run_apply(Operator operation, Box left, Box right, Site *at);
NOT_INLINED const String *run_join(const String *left, const String *right, Site *at);
NOT_INLINED bool run_equal(Box left, Box right);
NOT_INLINED Box run_slice(Box string, Box from, Box to, Site *at);
/* The value as it goes into a place of that type. */
NOT_INLINED Box run_convert(Box value, Type place, Site *at);

/* Returns the index if it is one that an array can have, and otherwise faults. */
NOT_INLINED Box run_check_index(Box index, Site *at);
/* Any assignment to an element, with its trace. */
NOT_INLINED void run_store(Vector *array, Box index, Box value, Site *at);

/* Each is for the object of the site. `arguments` may be NULL if there are none. */
NOT_INLINED Box run_ask(int condition, const Box *arguments, Site *at);
NOT_INLINED void run_set_timer(Box delay, Site *at);

NOT_INLINED void run_cancel_timer(Run *run, int object);
NOT_INLINED void run_emit(Run *run, int object, int effect, const Box *arguments);
/* One of a step's several sends, with its trace. A step's only send is run_post. */
NOT_INLINED void run_send(int object, int event, const Box *arguments, Site *at);
/* For a message that its receiver has no transition for. */
NOT_INLINED void run_drop(Run *run, const Message *message);

int run_arity(const Run *run, int object, int event);

/* The lines of a trace. They do nothing unless the run is traced. */
void run_trace(const Run *run, const Record *record);
void run_trace_number(Run *run, RecordKind kind, int64_t number);
NOT_INLINED void run_trace_take(Run *run, const Message *message);
NOT_INLINED void run_trace_guard(Run *run, bool holds);
NOT_INLINED void run_trace_set(Run *run, int object, int variable, Box value);
NOT_INLINED void run_trace_send(Run *run, int object, int event, const Box *arguments);
NOT_INLINED void run_trace_goto(Run *run, int object);

#endif
