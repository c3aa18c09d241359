/* lowering.h - what the parts of the lowering of one class share. The checker has bound every name,
 * so nothing here looks one up, or finds a mistake. */
#ifndef CIAO_STEPS_LOWERING_H
#define CIAO_STEPS_LOWERING_H

#include "ir/program/debug_info.h"
#include "stage0/front/lower/block.h"

/* Code that is entered from several places, and goes back to the one that a number names. */
typedef struct {
    Label entry;
    LabelList return_points;
    SyntaxExpression *return_number; /* a variable; NULL if the call stack holds it */
    int routine;                     /* in the DebugInfo */
    IndexList callers;               /* as in DebugRoutine */
} Subroutine;

/* The variables of one text of a handler, a refinement or a procedure. */
typedef struct {
    SyntaxExpressionList locals; /* by Binding.index; each is declared when it is first met */
    const SyntaxRoutine *owner;  /* the procedure whose variables they are; NULL for the handlers */
    SyntaxExpression *result;
    Label exit; /* where `return` leads */
} Activation;

/* One variable of a recursive procedure, and where a new call saves it. */
typedef struct {
    SyntaxExpression *variable, *slot;
} SavedVariable;

typedef struct {
    Subroutine code;
    Activation activation;
    SyntaxExpressionList arguments; /* where a caller puts them */
    /* Of a recursive one. */
    SyntaxExpression *depth;
    LIST(SavedVariable) frame;
} LoweredProcedure;

typedef struct {
    const char *array; /* holds the field of every record; for an array field, its handle */
    /* Of an array field. */
    const char *cells;
    SyntaxExpression *value; /* the argument of `store` */
    Subroutine store;
} LoweredField;

typedef struct {
    SyntaxExpression *count; /* of the records made so far, and so the next reference */
    LoweredField *fields;
} LoweredRecord;

/* What all array fields share. A handle is an index into the first three. */
typedef struct {
    const char *start, *length, *capacity;
    const char *cell; /* an assertion */
    SyntaxExpression *handle, *index, *old_value, *old_start, *moved, *return_number;
} ArraySupport;

/* A first-in first-out queue of rows: see defer.c. */
typedef struct {
    LIST(const char *) columns;
    SyntaxExpression *next, *limit, *end;
} KeptQueue;

typedef struct {
    Name name;
    SyntaxExpressionList arguments; /* the variables that take them as the event is kept */
    KeptQueue queue;
    /* If the event has a handler. */
    const Handler *handler;
    int number;
    Label body;
    SyntaxExpression *awaited; /* how many of its entries in `order` an `await` has overtaken */
} DeferredEvent;

typedef struct {
    LIST(DeferredEvent) events;
    Table names;
    KeptQueue order;               /* the numbers of the kept events that have handlers */
    LIST(DeferredEvent *) handled; /* those that have one, by number */
    Label resume;                  /* where a handler ends */
    const char *set_timer, *timer_rings;
    Position timer_position;
} Deferral;

typedef struct {
    Builder *builder;
    Flow *flow;
    const Steps *steps;
    BlockWalk walk;
    Label idle;

    Table record_names;
    LoweredRecord *records;
    ArraySupport arrays;
    LoweredProcedure *procedures;
    SyntaxExpression *depth; /* of the call stack */
    const char *call_stack;
    Activation *refinements;
    Deferral deferral;
    DebugInfo *debug;
    bool has_locals; /* any `var` */

    /* Where the lowering is. */
    const SyntaxRoutine *procedure; /* NULL in a handler */
    Activation *activation;
    struct {
        SyntaxExpressionList variables;
        int in_use; /* by the current statement */
    } temporaries[TYPE_VALUE + 1];
} Lowering;

/* variables.c */

/* How the lowered class holds a type of this name: a reference is an Integer. */
Type lowering_type(const Lowering *lowering, const char *type);
/* These declare a variable that starts as the zero of its type, and an empty array. The hint is
 * `owner`, `_` and `name`; or just `name` if `owner` is NULL. A message calls it `shown`. */
SyntaxExpression *lowering_scalar(Lowering *lowering, const char *owner, const char *name,
                                  Type type, const char *shown);
const char *lowering_array(Lowering *lowering, const char *owner, const char *name, Type type,
                           const char *shown);
/* Adds the next local to an activation of the current procedure, or of the handlers. */
void lowering_add_local(Lowering *lowering, Activation *activation, Name name, Name type);
/* A variable that is free until the next statement. */
SyntaxExpression *lowering_temporary(Lowering *lowering, Type type);
void lowering_release_temporaries(Lowering *lowering);
/* The variable, as an operand at the current position. */
SyntaxExpression *lowering_use(const Lowering *lowering, const SyntaxExpression *variable);

/* expressions.c. These write the code of the calls and the `new`s in an expression, and return what
 * is left of it, which must be used before any other code. */

SyntaxExpression *lower_expression(Lowering *lowering, SyntaxExpression *expression);
/* Left to right: an operand is kept in a temporary while a later one makes a call. */
SyntaxExpressionList lower_operands(Lowering *lowering, SyntaxExpressionList operands);
/* The same, for operands that then go into places of the given types one after another. */
SyntaxExpressionList lower_arguments(Lowering *lowering, SyntaxExpressionList arguments,
                                     const Type *places);

/* procedures.c */

void procedures_declare(Lowering *lowering);
/* Writes a call, and returns the variable that then holds the result, if there is one. */
SyntaxExpression *procedures_call(Lowering *lowering, int procedure,
                                  SyntaxExpressionList arguments);
void procedures_lower(Lowering *lowering);
void subroutine_call(Lowering *lowering, Subroutine *subroutine);
void subroutine_return(Lowering *lowering, Subroutine *subroutine);

/* records.c */

void records_declare(Lowering *lowering);
SyntaxExpression *records_new(Lowering *lowering, const SyntaxExpression *creation);
/* `r.f` or `r.f[i]`. For an array field alone, its length. */
SyntaxExpression *records_read(Lowering *lowering, SyntaxExpression *field);
void records_write(Lowering *lowering, SyntaxExpression *field, SyntaxExpression *value);
/* Writes the subroutines that store into array fields. */
void records_lower(Lowering *lowering);

/* defer.c */

void defer_declare(Lowering *lowering, const SyntaxClass *class);
/* The code of this handler starts here. */
void defer_note_handler(Lowering *lowering, const Handler *handler);
/* Waits for a trigger that is already lowered. */
void defer_await(Lowering *lowering, SyntaxTrigger trigger, bool is_timer);
/* Writes the code at Deferral.resume. */
void defer_lower(Lowering *lowering);
/* Lets each state of the finished class keep the deferred events. */
void defer_finish(Lowering *lowering, SyntaxClass *class);

/* timers.c: gives each object of a class that has Deferral.set_timer its timer. */
void timers_add(Lowering *lowering, const char *class);

/* debug.c. All but the first and the last change the flow's scope. */

void debug_open(Lowering *lowering, const SyntaxClass *class);
/* `word` is "on" or "procedure", or NULL for code of the lowering's own. A handler has no `code`.
 */
void debug_open_routine(Lowering *lowering, const char *word, const char *name, Subroutine *code);
/* What follows enters or leaves the subroutine, whose locals are then not its own. */
void debug_pass_through(Lowering *lowering, const Subroutine *code);
/* What follows copies an array field to a larger stretch. */
void debug_move_array(Lowering *lowering);
void debug_add_local(Lowering *lowering, Name name, Name type, const SyntaxExpression *variable);
const DebugInfo *debug_finish(Lowering *lowering, const SyntaxClass *class);

/* statements.c */

/* The block of the current activation's refinement or procedure. */
void lower_routine_body(Lowering *lowering, const SyntaxRoutine *routine);
extern const BlockHooks steps_block_hooks;

#endif
