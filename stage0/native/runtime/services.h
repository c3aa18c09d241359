/* services.h - what compiled steps call for: all that is rare, or too long to repeat.
 *
 * A service that faults ends the run and returns a harmless value. The step then goes on to its end
 * unseen, since an ended run reports and asks nothing. That spares the code a test after each call,
 * and tests are what a C compiler spends its time on.
 *
 * A site is where a fault points, as the text "OBJECT FILE LINE:COLUMN". */
#ifndef CIAO_NATIVE_SERVICES_H
#define CIAO_NATIVE_SERVICES_H

#include "stage0/native/runtime/run.h"

#define NO_SITE "-1 -1 0:0"

/* Noted here, since gcc forgets it for good at the pragmas around the sources that follow. */
#ifdef __OPTIMIZE__
#define IS_OPTIMISED
#endif

#define SERVICE __attribute__((noinline))

/* End the run, unless it has ended. `report` is the name of a fault, a colon, and a site. */
SERVICE __attribute__((cold)) Box run_fault(Run *run, const char *report);
SERVICE __attribute__((cold)) void run_fail(Run *run, int64_t message, const char *site);

static inline Message *run_message(const Run *run, size_t number)
{
    return (Message *)(run->messages +
                       (number & run->mask) * MESSAGE_BYTES(run->compiled->max_arity));
}

/* Makes `index`, which is not within the array, its last element; or returns false. */
SERVICE bool run_extend(Run *run, Vector *array, size_t element_bytes, int64_t index,
                        const char *site);
SERVICE void run_set_timer(Run *run, int object, Type type, int64_t delay, const char *site);

/* An operator and the types of its operands, as one argument. */
#define SIGNATURE(operation, left_type, right_type) \
    ((unsigned)(operation) | (unsigned)(left_type) << 8 | (unsigned)(right_type) << 16)

/* operator_slice, operator_apply and value_equal. */
SERVICE Box run_slice(Run *run, Box string, Box from, Box to, const char *site);
SERVICE Box run_apply(Run *run, unsigned signature, int64_t left, int64_t right, const char *site);
SERVICE __attribute__((pure)) bool run_equal(Type left_type, int64_t left, Type right_type,
                                             int64_t right);

/* These take the call's arguments from `run->arguments`. */
SERVICE Box run_ask(Run *run, int object, int condition, const char *site);
/* The part keeps the queue's ends in registers, so it passes them and gets the new tail. */
SERVICE size_t run_send(Run *run, size_t head, size_t tail, int object, int event,
                        const char *site);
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
