/* program.h - a checked CIAO program: every name is an index, every expression has a type, and
 * every link has its target.
 *
 * This form keeps the source's classes and expression trees, so it can be stored (image.h), printed
 * (print.h) and drawn. bytecode.h expands it into the form that interpreters run. One arena owns a
 * program and all that it points to. */
#ifndef CIAO_PROGRAM_PROGRAM_H
#define CIAO_PROGRAM_PROGRAM_H

#include "ir/values/operator.h"

/* A place in the text that the user wrote. Lines and columns count characters from 1; line 0 means
 * the file as a whole. */
typedef struct {
    int file; /* an index into Program.files, or NONE */
    int line, column;
    int width; /* how many characters to underline */
} Position;

typedef struct {
    const char *name; /* relative to the main file's folder, so the same from anywhere */
    const char *path; /* as messages show it; for a program read from an image, `name` */
    /* A lowering that copies one text many times lists its file again for each copy, with the
     * words that tell a reader which copy a position is in: "in 'zone_1'". Otherwise NULL. */
    const char *context;
} ProgramFile;

typedef enum {
    EXPRESSION_LITERAL,      /* `value` */
    EXPRESSION_CONSTANT,     /* Program.constants[index] */
    EXPRESSION_VARIABLE,     /* the scalar Class.variables[index] */
    EXPRESSION_PARAMETER,    /* parameters[index] of the assertion that holds the expression */
    EXPRESSION_ELEMENT,      /* element operands[0] of the array Class.variables[index] */
    EXPRESSION_ARRAY_LENGTH, /* len of the array Class.variables[index] */
    EXPRESSION_IN_STATE,     /* state = Class.states[index]; `state != S` is its negation */
    EXPRESSION_QUERY,        /* the condition or assertion Class.interfaces[index], on operands */
    EXPRESSION_OPERATION,    /* `operation` on operands */
} ExpressionKind;

typedef struct Expression Expression;
typedef LIST(Expression *) ExpressionList;

/* At most MAX_NESTING high. Conversions are implied: an engine makes one wherever
 * type_needs_conversion says so. */
struct Expression {
    ExpressionKind kind;
    Type type;
    Position position; /* where a fault points: the operator, or the name */
    int index;
    Operator operation;
    Value value;
    bool is_character; /* the literal is printed as it was written, like 'a'; images forget this */
    ExpressionList operands;
};

typedef struct {
    const char *name;
    Value value;
} Constant;

typedef struct {
    const char *name;
    Type type; /* of an array, its elements' */
    bool is_array;
    ValueList initial; /* already converted; a scalar has one, or none if it starts unset */
    Position position;
    /* Set by a lowering: what the user calls it, if not `name`. It is "" if the user never wrote
     * it, and ".x" for the array that holds the field x of every record. */
    const char *shown_name;
    const char *type_alias; /* like Parameter.type_alias */
} Variable;

static inline const char *variable_shown_name(const Variable *variable)
{
    return variable->shown_name != NULL ? variable->shown_name : variable->name;
}

typedef struct {
    const char *name;
    Type type;
    /* The name, such as Goods, that the source gave a TYPE_VALUE. NULL if read from an image. */
    const char *type_alias;
} Parameter;

typedef LIST(Parameter) ParameterList;

/* A type's name as the source wrote it. */
static inline const char *type_written(Type type, const char *alias)
{
    return alias != NULL ? alias : type_name(type);
}

/* Listing 1's I_Kind. Each kind is a name space of its own. */
typedef enum {
    INTERFACE_EVENT,
    INTERFACE_EFFECT,
    INTERFACE_CONDITION,
    INTERFACE_ASSERTION,
} InterfaceKind;

typedef struct {
    const char *name;
    InterfaceKind kind;
    ParameterList parameters;
    Type result;      /* of a condition or an assertion */
    Expression *body; /* of an assertion */
    int own_event;    /* of an event, itself; of an effect, the event of its name; else NONE */
    Position position;
    const char *result_alias; /* like Parameter.type_alias */
    /* A lowering added it for its own use, as it does `tick`, so no message names it and no tool
     * offers it as an input. */
    bool is_generated;
} Interface;

typedef enum {
    ACTION_CALL,   /* the effect Class.interfaces[index], or that event if no effect shares its name
                    */
    ACTION_ASSIGN, /* Class.variables[index] := operands[0] */
    ACTION_STORE,  /* Class.variables[index][operands[0]] := operands[1] */
    ACTION_FAIL,   /* fail(operands[0]) */
} ActionKind;

typedef struct {
    ActionKind kind;
    int index;
    ExpressionList operands;
    Position position;
} Action;

typedef struct {
    LIST(Action) actions;
    int target; /* a state of the class */
} Branch;

/* The event of a timer's transition. */
enum { EVENT_AFTER = -2 };

typedef struct {
    int event;           /* an index into Class.interfaces, or EVENT_AFTER */
    IndexList variables; /* where the event's arguments are bound */
    Expression *delay;   /* of EVENT_AFTER */
    Expression *guard;   /* NULL in a direct transition */
    Branch then;         /* the only branch of a direct transition */
    Branch otherwise;
    Position position; /* of the trigger */
} Transition;

typedef struct {
    const char *name;
    const char *note; /* one line of comment that the printer puts above the state, or NULL */
    LIST(Transition) transitions;
    Position position;
} State;

typedef struct {
    const char *name;
    LIST(Interface) interfaces;
    LIST(Variable) variables;
    LIST(State) states;
    Position position;
    const struct DebugInfo
        *debug; /* see debug_info.h; NULL if its variables speak for themselves */
} Class;

/* An event or assertion of `object` serves an effect, event or condition of the link's owner. */
typedef struct {
    int interface; /* of the owner: the one that its calls or queries name */
    int object, served_by;
    Position position;
} Link;

/* An interface that the scheme lists under `public` or `private`. */
typedef struct {
    int interface;
    bool is_private;
} Exposure;

typedef struct {
    const char *name;
    int class;
    int initial_state;
    LIST(Link) links;         /* ordered by `interface`, then as written */
    LIST(Exposure) exposures; /* ordered by `interface`, each once */
    Position position;
} Object;

typedef struct {
    const char *name;
    LIST(ProgramFile) files; /* the main file first */
    LIST(Constant) constants;
    LIST(Class) classes;
    LIST(Object) objects;  /* none in a library, which has no scheme */
    bool lists_interfaces; /* whether any object has an exposure */

    /* How a lowered notation meets its user. */
    const char *missing; /* what a library lacks to be run, such as "SETUP"; not in an image */
    /* "Monaco", say; NULL for CIAO and `.steps`. If set, the lowering chose the names of all
     * classes, states, variables and inner events, so no message shows them. */
    const char *notation;
    int64_t cycle;        /* the milliseconds between cycles, if the notation has them; else 0 */
    bool raw;             /* output is as under --raw unless a trace is asked for */
    const char *question; /* if set, a Boolean ask with no answer puts this to standard input */
} Program;

static inline const Class *program_class(const Program *program, int object)
{
    return &program->classes.items[program->objects.items[object].class];
}

static inline const Interface *program_interface(const Program *program, int object, int interface)
{
    return &program_class(program, object)->interfaces.items[interface];
}

/* Returns the first of the links that serve `interface`, and how many follow one another there. */
const Link *object_links(const Object *object, int interface, int *count);
/* Whether the environment may send this event. */
bool program_may_send(const Program *program, int object, int event);
/* Whether this is a condition with no link, which the environment answers. */
bool program_asks(const Program *program, int object, int interface);
/* The state's `after` transition, or NULL. */
const Transition *state_timer(const State *state);
/* The state's transition for an event or EVENT_AFTER, or NULL. Linear in the state's size. */
const Transition *state_transition(const State *state, int event);

#endif
