/* translation.h - what the parts of controller_translate share.
 *
 * Nothing in Monaco reaches itself, and a routine serves one call at a time. So each formal and
 * local of each instance is one variable of the controller, and no stack is needed. */
#ifndef CIAO_LOWER_TRANSLATION_H
#define CIAO_LOWER_TRANSLATION_H

#include "stage0/front/lower/patterns.h"
#include "stage0/languages/monaco/lower/controller.h"

/* What a function, an action or a binding becomes. */
typedef enum {
    FORM_ASSERTION,  /* a function that is one expression: it costs no event */
    FORM_INLINE,     /* a short body, copied to each call */
    FORM_SUBROUTINE, /* a long one, written once, which returns by a computed jump */
    FORM_NATIVE,     /* a variable that holds the cycle's value, or an effect */
    FORM_ROUTINE,
} MonacoForm;

/* The tree by which the scan of a large system skips what cannot fire: see scan_tree.c. */
typedef struct ScanTree ScanTree;
typedef struct ScanNode ScanNode;

/* What belongs to one of a routine's numbers (Member.numbers). Each is made when first needed. */
typedef struct {
    Label start;                /* of the transition that goes on from there */
    SyntaxExpression *variable; /* a thread's resting place, a call's ticket, a TIMEOUT's timer */
    ScanNode *node; /* of the routine (number 0), a wide PARALLEL, or a branch of that; else NULL */
} Point;

/* How many calls of a routine must still end before a waiting caller's own has. */
typedef struct {
    SyntaxExpression *variable;
    ScanNode *waiter;          /* where the scan looks at the caller */
    SyntaxExpression *applies; /* if the caller chose among elements: whether it chose this one */
} Ticket;

/* The calls of a routine. The one that it serves stays at the front until it ends. */
typedef struct {
    SyntaxExpression *length;
    SyntaxExpression *front; /* an index into the arrays, if there are any */
    const char **arrays;     /* one for each formal */
    LIST(Ticket) tickets;
    Label leave; /* the end of the call at the front */
} CallQueue;

/* A member of an instance, and all that the translation has made for it. */
typedef struct {
    const Instance *instance;
    const Member *member;
    MonacoForm form;
    const char *hint, *topic; /* "gate_shut" for names, and "GateShut" for states */
    const char *name;         /* of its assertion, its frozen variable or its effect */
    int weight;               /* its size, with all that is copied into it */
    SyntaxExpression *result;
    Label done;             /* where RETURN goes, in the copy that is being written */
    Label entry;            /* of a subroutine, once it is called */
    LabelList returns;      /* of a subroutine, */
    SyntaxExpression *back; /* and the number of the one to take */
    CallQueue queue;
    Point *points;
} Unit;

/* A routine's own thread, a branch of a PARALLEL, or the handlers of a block. */
typedef struct {
    SyntaxExpression *at; /* the number at which it rests */
    Label rested;         /* where the transition goes once it does */
} Thread;

struct Controller {
    const System *system;
    Arena *arena;
    Builder *builder;
    Flow *flow;
    const char *object;
    Unit *units;           /* by monaco_callee_number */
    LIST(Unit *) routines; /* in the order of the scan */
    SyntaxExpression **
        *data; /* by instance and Datum.index: a constant, a variable or a parameter */
    SyntaxExpression *cycle, *limit, *fired;
    SyntaxExpression *now;           /* NULL as long as nothing needs a clock */
    SyntaxExpression *not_started;   /* a constant, once there is a PARALLEL */
    bool needs_clock;                /* whatever its timeouts are */
    SyntaxExpressionList countdowns; /* the timers that need no clock */
    Label scan;
    ScanTree *tree;   /* NULL in a small system */
    ScanNode *firing; /* the node whose transition is being written, if that is known */
    struct InstanceFiles {
        int plain, unsettled;
    } * files; /* by instance: see unit_at; 0 until needed */
};

/* `required <- provided` between the controller and a native instance's object or the root's. */
typedef struct {
    const char *required, *object, *provided;
} PendingLink;

typedef LIST(PendingLink) PendingLinkList;

/* units.c */

/* Declares the data of every instance, and chooses the form of every member. */
void units_declare(Controller *controller);
Unit *unit_of(const Controller *controller, Callee callee);
/* Moves the builder to a position in the unit's text. A fault there names the unit's instance. */
void unit_at(Controller *controller, const Unit *unit, Position position);
/* The same for the fault that LIMIT raises, which names that too. */
void unit_at_limit(Controller *controller, const Unit *unit);
/* A new variable, named for the unit and `role`, which starts as the type's default. */
SyntaxExpression *unit_variable(Controller *controller, const Unit *unit, const char *role,
                                Type type);
/* A new variable or array for a formal, a local or a counter. */
SyntaxExpression *unit_declare_local(Controller *controller, const Unit *unit, const Datum *datum);
/* The name of a scalar or of an array. */
SyntaxExpression *unit_datum(const Controller *controller, const Unit *unit, const Datum *datum);
/* The parameters of an event or an effect for a member's formals; `first` may be NULL. */
SyntaxParameterList unit_parameters(Flow *flow, const Formal *first, const Member *member);
void unit_reset_locals(Controller *controller, const Unit *unit);
/* The cycle's time. */
SyntaxExpression *controller_now(Controller *controller);

/* expressions.c. These write whatever code a term needs, and return what then has its value. */

SyntaxExpression *translate_term(Controller *controller, Unit *unit, const Term *term);
SyntaxExpressionList translate_terms(Controller *controller, Unit *unit, TermList terms);
/* Whether a use is more than an expression: its callee is no assertion, or is chosen at run time.
 */
bool use_needs_code(const Controller *controller, const Unit *unit, const Term *use);
/* A datum, or an element of one, as a place to read or assign. The index is checked. */
SyntaxExpression *translate_place(Controller *controller, Unit *unit, const Term *place);
/* Evaluates a place's index into a variable of its own, and fails unless it is below `count`. */
SyntaxExpression *translate_index(Controller *controller, Unit *unit, const Term *place, int count);
/* Whether a term has to be more than an expression. */
bool term_needs_code(const Controller *controller, const Unit *unit, const Term *term);
/* Evaluates `value` now, into a variable of its own, unless it is a name or a literal. */
SyntaxExpression *keep_value(Controller *controller, const Unit *unit, SyntaxExpression *value,
                             Type type);

/* calls.c */

/* Calls a function or an action, or joins a routine's queue. Returns a function's value. */
SyntaxExpression *call_unit(Controller *controller, Unit *callee, SyntaxExpressionList arguments);
/* The same for one of Member.uses. A routine's `ticket` is drawn for the caller; else it is NULL.
 */
SyntaxExpression *call_use(Controller *controller, Unit *unit, const Term *use,
                           SyntaxExpression *ticket);
/* Writes the subroutines that were called. */
void calls_write_subroutines(Controller *controller);

/* statements.c. `thread` is NULL outside a routine. */

void translate_statement(Controller *controller, Unit *unit, const Thread *thread,
                         const MonacoStatement *statement);
void translate_body(Controller *controller, Unit *unit, const Thread *thread, Body body);

/* threads.c */

/* A WAIT or a routine call; a block with handlers; a PARALLEL. */
void thread_rest(Controller *controller, Unit *unit, const Thread *thread,
                 const MonacoStatement *statement);
void thread_watch(Controller *controller, Unit *unit, const Thread *thread,
                  const MonacoStatement *block);
void thread_fork(Controller *controller, Unit *unit, const Thread *thread,
                 const MonacoStatement *parallel);
/* The transition in which an idle routine takes a call, and all that follow from it. */
void thread_serve(Controller *controller, Unit *routine);
Label point_start(Controller *controller, Unit *unit, int number);
SyntaxExpression *point_variable(Controller *controller, Unit *unit, int number, const char *role);
/* Whether any of the block's handlers can rest, so that they need a thread. */
bool handlers_rest(const MonacoStatement *block);

/* timeouts.c */

void timeouts_start(Controller *controller, Unit *unit, TermList timeouts);
SyntaxExpression *timeout_test(Controller *controller, Unit *unit, const Term *timeout);
/* Lets one cycle's time pass, for the clock and for the timers. */
void timeouts_advance(Controller *controller);

/* queues.c */

void queue_declare(Controller *controller, Unit *routine);
void queue_join(Controller *controller, Unit *routine, SyntaxExpressionList arguments);
/* Gives the routine's formals the arguments of the call at the front. */
void queue_read_front(Controller *controller, Unit *routine);
/* Writes the code at CallQueue.leave, once all the tickets are known. */
void queue_write_leave(Controller *controller, Unit *routine);

/* scan.c */

/* Starts the first of the routine's transitions that can fire, or goes to `none`. */
void scan_routine(Controller *controller, Unit *routine, Label none);

/* scan_tree.c */

/* Builds the tree if the system is large, and works out which node reads what. */
void scan_tree_plan(Controller *controller);
/* Writes the code of items `first` up to `end` of a sequence that the scan tries in order. */
typedef void (*ItemWriter)(void *client, int first, int end);
/* Writes all `count` items, so that those are skipped which `root` knows cannot fire. With no
 * `root`, none is skipped. */
void scan_tree_write(Controller *controller, ScanNode *root, int count, ItemWriter write,
                     void *client);
/* The root of the whole tree, or NULL. */
ScanNode *scan_tree_root(const Controller *controller);
/* These write the code that has the scan look again: at a node's own items; at all that is below
 * it too; at whatever reads the datum. They do nothing in a small system. */
void scan_tree_wake(Controller *controller, ScanNode *node);
void scan_tree_wake_all(Controller *controller, ScanNode *node);
void scan_tree_wake_readers(Controller *controller, const Unit *unit, const Datum *datum);

/* natives.c */

/* Builds the objects of the native instances. Returns the assignments that freeze their values. */
SyntaxActionList natives_build(Controller *controller, PendingLinkList *links);

/* inbox.c */

/* Builds the root's object, and writes the code that makes the calls which it has kept. */
void inbox_build(Controller *controller, PendingLinkList *links);

#endif
