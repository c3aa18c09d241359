/* services.h - what compiled steps call for: all that is rare, or too long to repeat. A function
 * that returns a Fault leaves it to its caller, who knows the place, to end the run. */
#ifndef CIAO_NATIVE_SERVICES_H
#define CIAO_NATIVE_SERVICES_H

#include "stage0/native/runtime/run.h"

#define SERVICE __attribute__((noinline))

/* Ends the run. The message of FAULT_FAILED is in `run->result`. */
SERVICE __attribute__((cold)) void run_fault(Run *run, Fault fault, int64_t object_and_file,
                                             int64_t line_and_column);

static inline Message *run_message(const Run *run, size_t number)
{
    return (Message *)(run->messages +
                       (number & run->mask) * MESSAGE_BYTES(run->compiled->max_arity));
}

/* Doubles the ring, which is full. */
SERVICE Fault run_grow_queue(Run *run);
/* Makes `index`, which is not within the array, its last element. */
SERVICE Fault run_extend(Run *run, Vector *array, size_t element_bytes, int64_t index);
SERVICE Fault run_set_timer(Run *run, int object, Type type, int64_t delay);

/* operator_apply and value_equal. */
SERVICE Fault run_apply(Run *run, Operator operation, Type left_type, int64_t left, Type right_type,
                        int64_t right);
SERVICE __attribute__((pure)) bool run_equal(Type left_type, int64_t left, Type right_type,
                                             int64_t right);

/* These take the call's arguments from `run->arguments`. */
SERVICE Fault run_ask(Run *run, int object, int condition);
SERVICE void run_report_call(Run *run, RecordKind kind, int object, int interface);

/* Records of a trace. */
void run_report(const Run *run, const Record *record);
SERVICE void run_report_value(Run *run, RecordKind kind, Type type, int64_t bits);
SERVICE void run_report_message(Run *run, RecordKind kind, const Message *message);
SERVICE void run_report_state(Run *run, RecordKind kind, int object);
SERVICE void run_report_set(Run *run, int object, int variable, int64_t index, Type type,
                            int64_t bits);

/* The state that an object is in, as an index into its class's states. */
static inline int run_state(const Run *run, int object)
{
    return run->states[object] - run->compiled->objects[object].first_state;
}

#endif
