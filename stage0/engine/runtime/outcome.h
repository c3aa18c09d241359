/* outcome.h - how a run ended, and how to tell the user. */
#ifndef CIAO_RUNTIME_OUTCOME_H
#define CIAO_RUNTIME_OUTCOME_H

#include "stage0/engine/runtime/environment.h"
#include "stage0/engine/runtime/fault_details.h"
#include "stage0/front/source/diagnostics.h"

/* The exit status of every command, and of native programs. */
typedef enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1,    /* a fault, a check that failed, or output that could not be written */
    STATUS_BAD_INPUT = 2, /* a bad source, script or command line */
    STATUS_LIMIT = 3,
    STATUS_INTERRUPTED = 130, /* as a shell reports SIGINT */
} Status;

typedef enum {
    ENDING_DONE,        /* the inputs ran out */
    ENDING_FAULT,       /* a fault or a limit: see Outcome.fault */
    ENDING_STOPPED,     /* the budget of events was spent */
    ENDING_INTERRUPTED, /* `proceed` returned false */
    ENDING_BROKEN,      /* a stage1 faulted or broke its protocol: see Outcome.message */
    ENDING_DROPPED,     /* `dropped` returned false; the environment says why */
} Ending;

/* How a run ended. Its holder calls buffer_free on `message`. */
typedef struct {
    Ending ending;
    Fault fault;
    /* Where: the operation that faulted, or the state that an interrupted run had reached. `object`
     * is NONE if there is no such place. */
    Position position;
    int object;
    int state;            /* of an interrupted run */
    int condition;        /* of FAULT_NO_ANSWER; NONE if a script has an `answer` for it */
    Buffer message;       /* of FAULT_FAILED, its string; of another fault, its details, if any */
    int64_t events;       /* taken or dropped */
    int64_t time;         /* on the clock at a fault; 0 if the engine cannot tell */
    bool is_end_of_trace; /* of ENDING_STOPPED: the budget was that of a replayed trace */
} Outcome;

/* That of a run that has not ended. */
Outcome outcome_new(void);
/* `message` is the string of a FAULT_FAILED. */
void outcome_set_fault(Outcome *outcome, Fault fault, Position position, int object, Value message);
/* Follows outcome_set_fault. The details become text at once, so they are only lent. */
void outcome_add_details(Outcome *outcome, const FaultDetails *details);
void outcome_set_interrupted(Outcome *outcome, const Program *program, int object, int state);
/* Tells the environment of a drop. Returns false if that has ended the run. */
bool environment_drop(const Environment *environment, Outcome *outcome, int object, int event,
                      int state);

Status outcome_status(const Outcome *outcome);
/* Adds a message, unless the run simply ended. The program's files are the diagnostics' first. */
void outcome_explain(const Outcome *outcome, const Program *program, Diagnostics *diagnostics);

#endif
