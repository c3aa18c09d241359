/* transitions.h - the words in which the compiler writes steps. A part of a program is
 *
 *     PART(0) {
 *         BEGIN_PART;
 *         switch (STATE(message->object)) {
 *         case 7:
 *             if (message->interface == 2) { TAKE; ...; goto next; }
 *             break;
 *         default:
 *             goto leave;
 *         }
 *         END_PART;
 *     }
 *
 * The compiler defines MAX_ARITY, VARIABLES_ARE_LOCAL, and the types Scratch and Memory. */
#ifndef CIAO_NATIVE_TRANSITIONS_H
#define CIAO_NATIVE_TRANSITIONS_H

#include "stage0/native/runtime/operations.h"

/* A trace costs far more than the steps that it shows, so these may as well compile quickly. */
#ifdef __clang__
#define UNOPTIMISED __attribute__((optnone, noinline))
#else
#define UNOPTIMISED __attribute__((optimize("O0")))
#endif

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses) */

/* One text gives two functions, and the one without a trace does not even test for it. */
#define PART(number) \
    static inline __attribute__((always_inline)) void part_##number(Run *run, const bool traced); \
    static void untraced_##number(Run *run) { part_##number(run, false); } \
    UNOPTIMISED static void traced_##number(Run *run) { part_##number(run, true); } \
    static inline __attribute__((always_inline)) void part_##number(Run *run, const bool traced)

#define STATE(object) ((Memory *)run)->states[object]
#define ARRAY(name) ((Memory *)run)->name
#define MESSAGE(number) \
    ((Message *)(run->messages + ((number) & run->mask) * MESSAGE_BYTES(MAX_ARITY)))

/* `v` has the variables that outlast a step, `s` those that do not, and `a` the arguments of the
 * event that is being taken or sent. */
#define BEGIN_PART \
    Variables local[1], *const v = VARIABLES_ARE_LOCAL ? local : &((Memory *)run)->variables; \
    MAYBE_UNUSED Scratch s; \
    MAYBE_UNUSED Box a[MAX_ARITY]; \
    size_t head = run->head, tail = run->tail; \
    int64_t events = run->outcome.events; \
    const Message *message; \
    if (VARIABLES_ARE_LOCAL) *v = ((Memory *)run)->variables; \
next: \
    if (SELDOM(head == tail || events >= run->limit)) goto leave; \
    message = MESSAGE(head); \
    run->horizon = head + 1 == tail ? run->limit : 0

#define END_PART \
    CONSUME(RECORD_DROP); \
    goto next; \
leave: \
    if (VARIABLES_ARE_LOCAL) ((Memory *)run)->variables = *v; \
    run->head = head; \
    run->tail = tail; \
ended: MAYBE_UNUSED; \
    run->outcome.events = events

#define CONSUME(kind) head++, events++; if (traced) run_report_message(run, kind, message)
#define TAKE CONSUME(RECORD_TAKE)
#define RECEIVE(number) \
    SET(a[number], message->arguments[number].type, message->arguments[number].bits)

/* Actions. */

#define GUARD(holds) if (traced) run_report_value(run, RECORD_GUARD, TYPE_BOOLEAN, holds)
#define ASSIGNED(object, variable, index, type, bits) \
    if (traced) run_report_set(run, object, variable, index, type, bits)
#define EMIT(object, effect) run_report_call(run, RECORD_EMIT, object, effect)
#define FAIL(message, at) SET(run->result, TYPE_STRING, message); FAULT_IF(true, FAULT_FAILED, at)

#define CHECK_INDEX(position, at) \
    { int64_t index = position; \
      FAULT_IF((uint64_t)index >= MAX_ARRAY_ELEMENTS, \
               index < 0 ? FAULT_INDEX : FAULT_ARRAY_LIMIT, at); } (void)0
#define BYTES_OF_BOXES sizeof(Box)
#define BYTES_OF_FLAGS 1
#define WRITE_BOXES(array, index, type, bits) SET(((Box *)array.elements)[index], type, bits)
#define WRITE_FLAGS(array, index, type, bits) \
    ((uint8_t *)array.elements)[index] = (uint8_t)(type | (bits) << FLAG_TRUTH_SHIFT)
#define STORE(layout, object, variable, array, position, type, bits, at) \
    { int64_t index = position; \
      if (SELDOM((uint64_t)index >= (uint64_t)array.length)) { \
          if (index == array.length && index < array.capacity) array.length++; \
          else { TRY(run_extend(run, &array, BYTES_OF_##layout, index), at); } \
      } \
      ASSIGNED(object, variable, index, type, bits); \
      WRITE_##layout(array, index, type, bits); } (void)0

/* Sending. An event has just left the queue, so a branch's first send always finds room. */

#define ARGUMENT(number, type, bits) \
    SET(a[number], type, bits); if (traced) OUTGOING(number, type, bits)
#define MAKE_ROOM(at) if (SELDOM(tail - head > run->mask)) { TRY(run_grow_queue(run), at); } (void)0
#define SENT(object, event) if (traced) run_report_call(run, RECORD_SEND, object, event)
#define PASS(number) SET(MESSAGE(tail)->arguments[number], a[number].type, a[number].bits)
#define POST(receiver, event) \
    { Message *posted = MESSAGE(tail++); posted->object = receiver; posted->interface = event; } \
    (void)0

/* An event that would be alone in the queue need not pass through it. */
#define ENTRY(label) label: MAYBE_UNUSED
#define JUMP_IF(is_awaited, label) \
    if (!traced && __builtin_expect(events < run->horizon, 1) && is_awaited) { \
        events++; \
        goto label; \
    } (void)0

#define GOTO(object, state) \
    STATE(object) = state; if (traced) run_report_state(run, RECORD_GOTO, object)
#define CANCEL_TIMER(object) clock_set_timer(&run->clock, object, NO_DEADLINE)

/* The last line of a program, after its tables. */
#define DEFINE_COMPILED_PROGRAM(literals_used, places_used) \
    static const Compiled *compiled_program(void) \
    { \
        static const Compiled compiled = { \
            .program = &described_program, .objects = compiled_objects, \
            .literals = compiled_literals, .literal_count = literals_used, \
            .places = compiled_places, .place_count = places_used, \
            .parts = compiled_parts, .part_of_state = part_of_state, .max_arity = MAX_ARITY, \
            .run_bytes = sizeof(Memory), .states_offset = offsetof(Memory, states), \
            .variables_offset = offsetof(Memory, variables), \
        }; \
        return &compiled; \
    }

/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

#endif
