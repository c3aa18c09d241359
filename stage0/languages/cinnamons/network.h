/* network.h - a control network: as it was written, and with what the passes find out about it.
 *
 *     parse.h   reads it               check.h   resolves its names     arguments.h  sets options
 *     plan.h    finds where the search can go backward, and lays out the frames
 *     lower.h   writes it as CIAO      print.h   as text                draw.h       as a diagram
 *
 * The diagnostics' arena owns a network and all that it points to. */
#ifndef CIAO_CINNAMONS_NETWORK_H
#define CIAO_CINNAMONS_NETWORK_H

#include "ir/support/table.h"
#include "stage0/front/syntax/statements.h"

/* "The search may come backward through here." plan.c derives these by forward chaining. */
typedef struct Proposition {
    bool holds;
    int missing; /* how many more of its causes must hold, less one */
    LIST(struct Proposition *) consequences;
} Proposition;

/* Where paths meet: a state, the RETURN of a subnet, or FINISH. */
typedef struct {
    Proposition is_left_backward;
    int entries; /* the arrows and calls that lead here */
    int number;  /* within the network */
} Junction;

/* A parameter or a local. */
typedef struct {
    Name name, type_name;
    bool is_var;
    SyntaxExpression *written_initial; /* or NULL */

    /* Found by the check. */
    Type declared; /* of a primitive's copied parameter; else TYPE_VALUE */
    /* The type written for any other. It is checked at each assignment, and the variable is stored
     * as an untyped one is, since a reference may lead to either. */
    Type required;
    bool takes_words; /* an undeclared name as its argument is a string */
    Value initial;
    Value outermost; /* of a variable of Main: what it starts at in the outermost call */
    int reads;
    bool is_written;
    bool is_surely_set; /* of a primitive: `forward` has set it by now, on every way through */
    bool needs_initial; /* it may be read before that */
    bool is_read_backward;
    bool is_passed_by_reference; /* of a subnet: some Call passes it by reference */
    bool is_reference;           /* of a subnet's parameter: some Call passes a variable for it */

    /* Found by the plan. */
    int number;
    int offset;     /* in its frame, or NONE if it is a CIAO variable alone */
    bool is_cached; /* while its frame is the current one, a CIAO variable stands for that cell */
    Type type;      /* of all that it ever holds; the lowering widens it */
} Slot;

typedef LIST(Slot) SlotList;
typedef struct Routine Routine;
typedef struct Vertex Vertex;

/* A use of a primitive or a macro, or a Call. */
typedef struct {
    Name name;
    bool is_call, is_decorated; /* written with `Call`; with `if` */
    Name entry_name;            /* optional */
    SyntaxExpressionList arguments;
    const char
        *spelling; /* of an assignment or a comparison, which stands for a built-in; or NULL */

    Routine *callee;
    Vertex *entry;
    Proposition is_reentered; /* from what follows it on its arrow */
} Step;

typedef LIST(Step) StepList;

typedef enum { TARGET_STATE, TARGET_FINISH, TARGET_RETURN, TARGET_STOP } TargetKind;

typedef struct {
    StepList steps;
    TargetKind kind;
    Name target_name;
    SyntaxExpression *cost; /* or NULL */

    Vertex *target;
    bool has_fixed_cost;
    int64_t fixed_cost;
    Proposition is_backed_out_of; /* after it has begun */
    Proposition is_given_up;      /* that, or skipped */
} Arrow;

typedef LIST(Arrow) ArrowList;

/* Which arrows of a state are tried, and in what order. */
typedef enum {
    CONTROL_PLAIN,
    CONTROL_ORDER,  /* the cheapest first */
    CONTROL_RANDOM, /* in a random order */
    CONTROL_SELECT, /* those whose cost is bounds[0] */
    CONTROL_RANGE,  /* those whose cost is from bounds[0] to bounds[1] */
} StateControl;

/* A state. The cinnamons paper also says "vertex", and CIAO has states of its own. */
struct Vertex {
    Name name;
    StateControl control;
    SyntaxExpressionList bounds;
    ArrowList arrows;
    Junction junction;
};

typedef enum { ROUTINE_PRIMITIVE, ROUTINE_MACRO, ROUTINE_SUBNET } RoutineKind;

/* A primitive, a macro or a subnet. */
struct Routine {
    RoutineKind kind;
    Name name;
    bool is_main, is_built_in;
    SlotList slots; /* the parameters, the locals, and last a primitive's FAILURE */
    int arity;
    Block forward, backward; /* of a primitive */
    StepList steps;          /* of a macro */
    LIST(Vertex) states;     /* of a subnet */

    /* Found by the check. */
    Table slot_names, state_names;
    bool can_fail, has_backward; /* of a primitive, or of any that a macro holds */
    bool tests_last;   /* the last statement of `forward` sets FAILURE, and no other names it */
    bool writes_early; /* it may change a variable of its user's before that last statement */
    int height, size;  /* of a macro: its nesting and its steps, once expanded */
    bool is_open;      /* while its macros are being measured */
    int calls;         /* of a subnet: the Calls that name it */
    bool makes_calls;

    /* Found by the plan, for a subnet. */
    Junction exit;
    int first_count, frame_size; /* the counts for LOOPS end the frame */
};

typedef enum { GLOBAL_CONSTANT, GLOBAL_SCALAR, GLOBAL_ARRAY } GlobalKind;

typedef struct {
    Name name;
    GlobalKind kind;
    Type type;
    ValueList initial; /* one value, unless it is an array */
    bool is_used;
} Global;

/* The built-in globals come first. */
enum { GLOBAL_PATHCOST, GLOBAL_MAXPATHCOST, BUILT_IN_GLOBALS };

enum { SOLUTIONS_ALL = -1, SOLUTIONS_ASK = -2, NO_LIMIT = -1 };

typedef struct {
    int64_t solutions, arrow_cost, loops, recursion;
    int64_t seed;
    bool is_random;   /* ORDEROFARROWS */
    bool shows_moves; /* MOVES */
    Name input;       /* the variable that gets standard input; optional */
} Controls;

typedef struct {
    Name name, value;
} WrittenOption;

typedef struct {
    int file;
    LIST(WrittenOption) options;
    LIST(SyntaxConstant) constants;
    LIST(SyntaxVariable) variables;
    LIST(Routine *) routines; /* the built-in ones first */

    /* Found by the check. */
    Routine *main;
    LIST(Global) globals;
    Table global_names;
    Controls controls;

    /* Found by the plan. */
    Junction finish;
    int junction_count, slot_count;
    bool limits_cost, sums_cost; /* whether MAXPATHCOST and PATHCOST matter */
} Network;

/* The type that the source gives it, or TYPE_VALUE. */
static inline Type slot_written_type(const Slot *slot)
{
    return slot->declared != TYPE_VALUE ? slot->declared : slot->required;
}

/* The parameter or local of that name, or NULL. */
static inline Slot *routine_slot(const Routine *routine, const char *name)
{
    int index = table_find(&routine->slot_names, name);
    return index == NONE ? NULL : &routine->slots.items[index];
}

/* The global or constant of that name, or NULL. */
static inline Global *network_global(const Network *network, const char *name)
{
    int index = table_find(&network->global_names, name);
    return index == NONE ? NULL : &network->globals.items[index];
}

static inline bool argument_is_name(const SyntaxExpression *argument)
{
    return argument->kind == SYNTAX_NAME && !argument->parenthesised;
}

/* The variable of `caller` that an argument passes by reference, or NULL. */
static inline Slot *argument_slot(const Routine *caller, const SyntaxExpression *argument)
{
    return argument_is_name(argument) ? routine_slot(caller, argument->name) : NULL;
}

/* The two functions that read from outside, besides CIAO's built-in ones. */
static inline bool call_reads_line(const SyntaxExpression *call)
{
    return call->kind == SYNTAX_CALL && strcmp(call->name, "readLine") == 0;
}

static inline bool call_reads_file(const SyntaxExpression *call)
{
    return call->kind == SYNTAX_CALL && strcmp(call->name, "readFile") == 0;
}

/* `print` alone takes any number of arguments. */
static inline bool routine_is_print(const Routine *routine)
{
    return routine->is_built_in && strcmp(routine->name.text, "print") == 0;
}

#endif
