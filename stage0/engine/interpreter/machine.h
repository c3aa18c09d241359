/* machine.h - stage0: the interpreter of the CIAO paper's Listing 5, written by hand. */
#ifndef CIAO_INTERPRETER_MACHINE_H
#define CIAO_INTERPRETER_MACHINE_H

#include "stage0/engine/interpreter/fast_code.h"
#include "stage0/engine/runtime/clock.h"
#include "stage0/engine/runtime/environment.h"
#include "stage0/engine/runtime/outcome.h"
#include "stage0/engine/runtime/queue.h"

/* One run. Between two steps, all that decides its future is in the first Bytecode.lasting_cells
 * cells, the arrays, the queue and the clock. */
typedef struct {
    Bytecode code;
    Environment environment;
    Storage storage;
    Value *cells;  /* the storage's */
    Array *arrays; /* likewise */
    Queue queue;
    Clock clock;
    Heap heap;
    Value *arguments; /* room for those of one emit or ask */
    int64_t max_events;
    uint64_t calls;       /* of assertions that are subroutines */
    Outcome outcome;      /* `events` is kept up to date; the rest is set when the run ends */
    bool uses_fast_paths; /* true at first; it may be changed between two steps */
    FastCode fast;
} Machine;

/* Runs code until the environment has no more inputs, or something ends the run. */
Outcome machine_run(const Bytecode *code, const Environment *environment, int64_t max_events);

/* The parts of machine_run, for tools that drive a run themselves. Those that return false have
 * ended the run, and `outcome` says how. */

/* The holder calls machine_free, which frees the outcome's message too. */
void machine_init(Machine *machine, const Bytecode *code, const Environment *environment,
                  int64_t max_events);
void machine_free(Machine *machine);

/* All of machine_run after machine_init. It frees the machine. */
Outcome machine_run_to_end(Machine *machine);

/* Starts each object in its first state. */
bool machine_start(Machine *machine);
/* Puts an event from the environment into the queue. */
bool machine_send(Machine *machine, const Call *event);
/* Takes events until the queue is empty, but no more than `count`. If that is 1, the result of
 * the step's guard stays in its cell. */
bool machine_take_events(Machine *machine, int64_t count);
/* The queue is empty. If a timer is due by `horizon`, moves the clock to it and queues its event;
 * otherwise moves the clock to `horizon`. */
bool machine_advance(Machine *machine, int64_t horizon);
/* Takes events and fires timers until nothing is left to do by the time `horizon`. */
bool machine_settle(Machine *machine, int64_t horizon);

/* The state that an object is in, as an index into its class's states. */
static inline int machine_state(const Machine *machine, int object)
{
    return machine->code.states.items[machine->cells[object].integer].index;
}

#endif
