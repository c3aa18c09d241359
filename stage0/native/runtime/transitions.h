/* transitions.h - the words in which the compiler writes steps. A part of a program is
 *
 *     PART(0) {
 *         BEGIN_PART;
 *         switch (STATE(message->object)) {
 *         case 7:
 *             if (message->interface == 2) { TAKE; ...; goto next; }
 *             break;
 *         default:
 *             LEAVE_PART;
 *         }
 *         END_PART;
 *     }
 *
 * The compiler defines MAX_ARITY, IS_ONE_PART, VARIABLES_ARE_LOCAL, Scratch and Memory. */
#ifndef CIAO_NATIVE_TRANSITIONS_H
#define CIAO_NATIVE_TRANSITIONS_H

#include "stage0/native/runtime/operations.h"

/* A trace costs far more than the steps that it shows, so these may as well compile quickly. */
#ifdef __clang__
#define UNOPTIMISED __attribute__((optnone, noinline))
#else
#define UNOPTIMISED __attribute__((optimize("O0")))
#endif

/* For a huge program, which gcc then builds three times sooner. clang has no such setting. */
#if defined IS_OPTIMISED && !defined __clang__
#define OPTIMISE_LESS _Pragma("GCC optimize(\"O1\")")
#else
#define OPTIMISE_LESS
#endif

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses) */

/* One text gives two functions, and the one without a trace does not even test for it. Where
 * nothing is optimised, they may as well share their code. */
#ifdef IS_OPTIMISED
#define STEPS static inline __attribute__((always_inline)) void
#else
#define STEPS static void
#endif
#define PART(number) \
    STEPS part_##number(Run *run, const bool traced); \
    static void untraced_##number(Run *run) { part_##number(run, false); } \
    UNOPTIMISED static void traced_##number(Run *run) { part_##number(run, true); } \
    STEPS part_##number(Run *run, const bool traced)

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
    const char *report = ""; \
    int receiver = 0, event = 0; \
    if (VARIABLES_ARE_LOCAL) *v = ((Memory *)run)->variables; \
next: \
    if (SELDOM(head == tail || events >= run->limit)) goto leave; \
    message = MESSAGE(head)

#define LEAVE_PART if (IS_ONE_PART) __builtin_unreachable(); goto leave

#define END_PART \
    CONSUME(RECORD_DROP); \
    goto next; \
post: MAYBE_UNUSED; \
    { BEGIN_POST; END_POST(receiver, event); } \
faulted: MAYBE_UNUSED; \
    run_fault(run, report); \
leave: \
    if (VARIABLES_ARE_LOCAL) ((Memory *)run)->variables = *v; \
    run->head = head; \
    run->tail = tail; \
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
#define FAIL(message, at) run_fail(run, message, at); goto leave

#define CHECK_INDEX(position, at) \
    { int64_t index = position; \
      REPORT_IF((uint64_t)index >= MAX_ARRAY_ELEMENTS, \
                index < 0 ? "index out of range:" at : "array limit:" at); } (void)0
#define BYTES_OF_BOXES sizeof(Box)
#define BYTES_OF_FLAGS 1
#define WRITE_BOXES(array, index, type, bits) SET(((Box *)array.elements)[index], type, bits)
#define WRITE_FLAGS(array, index, type, bits) \
    ((uint8_t *)array.elements)[index] = FLAG_OF(type, bits)
#define STORE(layout, object, variable, array, position, type, bits, at) \
    { int64_t index = position; \
      if (SELDOM((uint64_t)index >= (uint64_t)array.length)) { \
          if (IS_ONE_PART && index == array.length && index < array.capacity) array.length++; \
          else if (!run_extend(run, &array, BYTES_OF_##layout, index, at)) goto leave; \
      } \
      ASSIGNED(object, variable, index, type, bits); \
      WRITE_##layout(array, index, type, bits); } (void)0

/* One of several sends, whose arguments are OUTGOING. */
#define SEND(object, event, at) tail = run_send(run, head, tail, object, event, at)

/* A branch's only send. An event has just left the queue, so there is room for it. */
#define ARGUMENT(number, type, bits) \
    SET(a[number], type, bits); if (traced) OUTGOING(number, type, bits)
#define SENT(object, event) if (traced) run_report_call(run, RECORD_SEND, object, event)
#define BEGIN_POST Message *posted = MESSAGE(tail++)
#define PASS(number) SET(posted->arguments[number], a[number].type, a[number].bits)
#define PASS_BITS(number) \
    if (traced) PASS(number); else posted->arguments[number].bits = a[number].bits
#define END_POST(receiver, event) posted->object = receiver; posted->interface = event; goto next
/* Events without arguments are many, and mostly jump, so they share their code. */
#define POST(object, interface) receiver = object, event = interface; goto post

/* An event that would be alone in the queue need not pass through it. */
#define ENTRY(label) label: MAYBE_UNUSED
#define JUMP_IF(is_awaited, label) \
    if (!traced && head == tail && !SELDOM(events >= run->limit) && is_awaited) { \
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
