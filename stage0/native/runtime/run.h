/* run.h - one run of a compiled program. The compiler writes the steps; this is what surrounds
 * them, as stage0/engine/interpreter/machine.c surrounds stage0's: the start, inputs, time and the
 * end. */
#ifndef CIAO_NATIVE_RUN_H
#define CIAO_NATIVE_RUN_H

#include "stage0/engine/runtime/clock.h"
#include "stage0/engine/runtime/environment.h"
#include "stage0/engine/runtime/outcome.h"
#include "stage0/native/runtime/box.h"
#include "stage0/native/runtime/compiled.h"

/* An array variable. All zero is an empty one. */
typedef struct {
    void *elements;
    int64_t length, capacity;
} Vector;

/* An element of an array of Booleans. */
enum { FLAG_UNSET, FLAG_FALSE, FLAG_TRUE };

/* An event in the queue. Each has room for the longest list of arguments in the program. Without a
 * trace, the type of an unboxed number or Boolean is left out. */
typedef struct {
    int object;
    int event; /* an interface of the object, or EVENT_AFTER */
    Box arguments[];
} Message;

/* A run's own record of a CompiledSite. An operation is given its address, as `&at[7]`. */
typedef struct {
    Run *run;
    int64_t index; /* of the element that was last read here, in case a later fault names it */
} Site;

struct Run {
    /* The queue: messages from `head` up to `tail`, in a block from `start` up to `end`. */
    char *head, *tail, *start, *end;
    size_t message_bytes;
    /* A part returns once the run has had `limit` events: that covers --max-events, interrupts and,
     * when it is set to 0, faults and the collector. `jump_limit` is the same while the queue is
     * empty, and otherwise 0. */
    int64_t limit, jump_limit;
    Outcome outcome;

    const Compiled *compiled;
    Environment environment;
    int *states;
    Site *sites;
    Value *values; /* the arguments of a call, as the environment gets them */
    int64_t max_events, next_pause;
    Clock clock;
    Heap heap;
    Arena arena;
};

/* The caller calls run_free, which frees the outcome's message too. */
Run *run_new(const Environment *environment, int64_t max_events);
void run_free(Run *run);

/* Each goes on until nothing is left to do. They return false once the run has ended. */
bool run_start(Run *run);
bool run_input(Run *run, const Input *input);

static inline bool run_has_ended(const Run *run)
{
    return run->outcome.ending != ENDING_DONE;
}

/* Makes the part that is running return when its step is done. */
static inline void run_recall_part(Run *run)
{
    run->limit = run->jump_limit = 0;
}

/* The state that an object is in, as an index into its class's states. */
static inline int run_state(const Run *run, int object)
{
    return run->states[object] - run->compiled->objects[object].first_state;
}

static inline const CompiledSite *site_description(const Site *at)
{
    return &at->run->compiled->sites[at - at->run->sites];
}

/* The queue. A part is given no more events than there is room for messages after `tail`, so a step
 * can send one without a test. */

/* Whether a part may take another event, now that the run has had so many. */
static inline bool run_is_ready(const Run *run, int64_t events)
{
    return USUALLY(run->head != run->tail) && USUALLY(events < run->limit);
}

/* The message stays valid until one is sent. */
static inline const Message *run_take(Run *run)
{
    const Message *message = (const Message *)run->head;
    run->head += run->message_bytes;
    run->jump_limit = run->head == run->tail ? run->limit : 0;
    return message;
}

/* Leaves the message that was just taken to another part. */
static inline void run_put_back(Run *run)
{
    run->head -= run->message_bytes;
}

/* Appends a message, and returns the place of its arguments. */
static inline Box *run_post(Run *run, int object, int event)
{
    Message *message = (Message *)run->tail;
    run->tail += run->message_bytes;
    message->object = object;
    message->event = event;
    return message->arguments;
}

/* Moves the messages to the start of the block, and so makes room; or returns a limit. */
Fault run_rewind_queue(Run *run);

#endif
