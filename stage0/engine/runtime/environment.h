/* environment.h - the one seam between an engine and everything outside it.
 *
 * Objects, interfaces, variables and states are the indices of program.h. A value that crosses the
 * seam has the type of its place, and is only lent: an input until the next `receive`, an answer
 * until the next `ask`, and all else until the function that got it returns. */
#ifndef CIAO_RUNTIME_ENVIRONMENT_H
#define CIAO_RUNTIME_ENVIRONMENT_H

#include "ir/program/program.h"

/* An interface of an object, with as many arguments as it has parameters. */
typedef struct {
    int object;
    int interface; /* or EVENT_AFTER, which has none */
    const Value *arguments;
} Call;

typedef struct {
    bool is_wait;
    Call call;        /* an event that the environment may send */
    int64_t duration; /* not negative; all the waits of a run add up to an Integer */
} Input;

/* The lines of a trace, and the fields of a Record that each uses. */
typedef enum {
    RECORD_START, /* call.object, state */
    RECORD_INPUT, /* call */
    RECORD_WAIT,  /* value */
    RECORD_TIME,  /* value */
    RECORD_TAKE,  /* call, state */
    RECORD_DROP,  /* call, state */
    RECORD_ASK,   /* call, value */
    RECORD_GUARD, /* value */
    RECORD_SET,   /* call.object, variable, value, and index if the variable is an array */
    RECORD_SEND,  /* call, whose object is the receiver */
    RECORD_EMIT,  /* call */
    RECORD_GOTO,  /* call.object, state */
    RECORD_TIMER, /* value */
    RECORD_FAULT, /* fault, which is no limit; value, for FAULT_FAILED */
    RECORD_STOP,  /* value */
} RecordKind;

typedef struct {
    RecordKind kind;
    Call call;
    int state, variable;
    Fault fault;
    int64_t index;
    Value value;
} Record;

typedef struct {
    void *context; /* the first argument of each function */
    /* Whether `record` wants every record, or only the emits. */
    bool traced;
    /* Called whenever the run has settled. Returns false if there are no more inputs. */
    bool (*receive)(void *context, Input *input);
    /* Returns false if the condition has no answer. */
    bool (*ask)(void *context, const Call *condition, Value *answer);
    void (*record)(void *context, const Record *record);
    /* Called every EVENTS_BETWEEN_PAUSES events, and now and then within a very long step, if set.
     * Returning false ends the run. */
    bool (*proceed)(void *context);
    /* If set, called for each drop, traced or not. Returning false ends the run. */
    bool (*dropped)(void *context, int object, int event, int state);
    /* If set, called for each object once the inputs have run out and nothing has ended the run. */
    void (*rests)(void *context, int object, int state);
} Environment;

/* A budget of events that no run spends. */
#define NO_MAX_EVENTS INT64_MAX

enum { EVENTS_BETWEEN_PAUSES = 256 };

#endif
