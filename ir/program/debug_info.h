/* debug_info.h - how the variables of a class that was lowered from `.steps` stand for the locals,
 * calls, records and kept events of its source. Only tools read it, and an image does not hold it.
 * Each `int` that names a variable or an array is an index into Class.variables, or NONE. */
#ifndef CIAO_PROGRAM_DEBUG_INFO_H
#define CIAO_PROGRAM_DEBUG_INFO_H

#include "ir/support/memory.h"

/* A variable of the class, a local or a field. */
typedef struct {
    const char *name;
    int variable; /* of a field, the array that a reference indexes */
    int record;   /* that its values refer to, or NONE */
    int cells;    /* of an array field, whose `variable` holds handles; else NONE */
} DebugVariable;

typedef LIST(DebugVariable) DebugVariableList;

typedef struct {
    const char *name;
    DebugVariableList fields;
} DebugRecord;

/* A place in the code, as far as it decides what can be seen there. Scope 0 is outside all code. */
typedef struct {
    int routine;
    int outer;           /* the same scope without `local`; 0 if it has none */
    DebugVariable local; /* the latest that is visible */
    bool is_in_passing;  /* the routine is being entered or left, so only its callers show */
    bool is_moving;      /* the array field `moving_handle` is still to be read at `moving_start` */
} DebugScope;

/* A handler, a procedure, or code of the lowering's own that is called as one. */
typedef struct {
    const char *title; /* "on start", "procedure sum"; NULL for the lowering's own */
    IndexList callers; /* the scope of each return point; none for a handler */
    int return_number; /* NONE if the call stack holds it */
    int depth;         /* of a recursive one: how many of its calls are under way */
} DebugRoutine;

/* The kept events of one name are the rows from `next` to `limit`, and then those from `end` % 2 to
 * `end`, in steps of 2. */
typedef struct {
    const char *event;
    int next, limit, end;
    IndexList columns;
} DebugQueue;

typedef struct DebugInfo {
    DebugVariableList variables; /* those that the source declares */
    LIST(DebugRecord) records;
    int array_start, array_length; /* by handle: an array field's stretch of its `cells` */
    int moving_handle, moving_start;

    LIST(DebugRoutine) routines;
    LIST(DebugScope) scopes;
    IndexList state_scopes;
    int call_depth, call_stack;
    /* By variable: where its recursive procedure saves it. Element n holds the value that it has in
     * the nth of the calls under way, counted from 1, unless that is the latest. */
    int *saved_in;

    LIST(DebugQueue) queues;
} DebugInfo;

#endif
