/* bytecode.h - a program expanded into the numbered tables that both interpreters load: stage0 into
 * storage.h, and stage1 into its Storage.
 *
 * As in the CIAO paper's Listing 1 there are no classes and no scheme here: each object has its own
 * copy of its class, and each call holds its receiver. The CIAO paper leaves expressions open; ours
 * are three-address code over numbered cells. */
#ifndef CIAO_BYTECODE_BYTECODE_H
#define CIAO_BYTECODE_BYTECODE_H

#include "ir/program/program.h"

/* The number of a place that holds one value. First comes each object's current state (Listing 1's
 * `s`), so an object's number is also its cell; then all scalar variables; then the constants and
 * temporaries, which hold nothing that outlasts a step. */
typedef int Cell;

/* stage1/constants.ciao repeats these numbers. */
typedef enum {
    OPCODE_ELEMENT,      /* target := element `left` of array number `right` */
    OPCODE_HAS_TYPE,     /* target := whether `left` is of the Type `right` */
    OPCODE_MOVE,         /* target := left */
    OPCODE_JUMP,         /* go to instruction `right` */
    OPCODE_CONVERT,      /* target := left, as it goes into a place of the Type `right` */
    OPCODE_CALL,         /* target := where to return; go to instruction `right` */
    OPCODE_RETURN,       /* go to where `left` says */
    OPCODE_ARRAY_LENGTH, /* target := the length of array number `right` */
    OPCODE_INDEX,        /* target := left, if an array may be written there */
    OPCODE_DEADLINE,     /* target := the time after the delay `left` */
    OPCODE_ASK,          /* target := the answer to Bytecode.asks[right] */
    OPCODE_FAIL,         /* end the run with the string `left` */
    /* Plus an Operator: target := left OPERATOR right, where a unary one repeats its operand.
     * `&` and `|` differ: target := left, a Boolean, and go to instruction `right` if that decides
     * the result. `if` is made of those and jumps. `slice` finds its bounds in the cell `right` and
     * the one after it. */
    OPCODE_OPERATOR = 20,
} Opcode;

typedef struct {
    int opcode;
    Cell target, left;
    int right;
} Instruction;

/* Where an instruction or an action was written, and whose it is. */
typedef struct {
    Position position;
    int object;
} Site;

/* What the operands of an instruction were in the source, so that a fault can name them. */
typedef struct {
    Expression *const *operands; /* NULL if they have no expressions, or cannot be at fault */
    int assertion;               /* the interface whose parameters they may name, or NONE */
    int array;                   /* the variable of an OPCODE_ELEMENT or an OPCODE_INDEX */
} OperandSource;

/* Listing 1's Expr: run the instructions from `first` until `end`, then read `result`. */
typedef struct {
    int first, end;
    Cell result;
} Formula;

/* Listing 1's Call, with its link resolved. */
typedef struct {
    int object, interface;
    int arity;
    int arguments; /* where their cells start in Bytecode.cell_lists */
} BytecodeCall;

/* stage1/constants.ciao repeats these numbers, and the next. */
typedef enum {
    TAG_SEND,   /* Listing 1's call: `call` joins the queue */
    TAG_ASSIGN, /* Listing 1's assign: the cell `place` := result */
    TAG_STORE,  /* the element of array `place` that the cell `index` names := result */
    TAG_EMIT,   /* `call` goes to the environment */
    TAG_CHECK,  /* the operands are all there is: `fail`, or the conversion of bound arguments */
} ActionTag;

typedef enum { TAG_DIRECT, TAG_CHOICE } TransitionTag;

typedef struct {
    ActionTag tag;
    Formula operands; /* evaluates all that the action needs */
    BytecodeCall call;
    int place;
    Cell index;
    int variable; /* what `place` is called in its class */
    Site site;
} BytecodeAction;

/* Listing 1's Effect, with the state that follows it. */
typedef struct {
    int first, count; /* in Bytecode.actions */
    int target;
    bool resets_timer; /* whether the source or the target has an `after` */
} BytecodeEffect;

typedef struct {
    int source; /* the state whose transition this is, or NONE in a free slot */
    TransitionTag tag;
    int variables; /* where the cells that take the arguments start in Bytecode.cell_lists */
    Formula guard;
    BytecodeEffect effect1; /* of a direct transition, or where the guard holds */
    BytecodeEffect effect0;
} BytecodeTransition;

typedef struct {
    int object, index; /* a state of that object's class; `object` is NONE for an unused number */
    Formula deadline;  /* it has no instructions if the state has no `after` */
} BytecodeState;

typedef struct {
    int *places; /* for each variable of the class, its cell or its array's number */
    int after;   /* the interface number that stands for its timer: one past the class's last */
} BytecodeObject;

typedef struct {
    const Program *program;
    LIST(BytecodeObject) objects;
    /* Listing 1's mapping from a state and an event to a transition. It is packed by row
     * displacement: a state's number is where its row starts in this one table, and since rows
     * overlap, `source` says whose a slot is. */
    LIST(BytecodeTransition) transitions;
    LIST(BytecodeState) states; /* as long as `transitions` */
    LIST(BytecodeAction) actions;
    LIST(Instruction) instructions;
    LIST(Site) sites;            /* one for each instruction */
    LIST(OperandSource) sources; /* likewise */
    LIST(BytecodeCall) asks;
    IndexList cell_lists;
    ValueList cells;        /* as a run starts */
    int lasting_cells;      /* how many are states and variables */
    LIST(ValueList) arrays; /* as a run starts */
    int max_arity;
} Bytecode;

/* Expands a program into code that `arena` owns. Returns NULL past MAX_BYTECODE_BYTES. */
const Bytecode *bytecode_expand(Arena *arena, const Program *program);

static inline bool state_has_timer(const BytecodeState *state)
{
    return state->deadline.first != state->deadline.end;
}

/* Whether `right` is the number of an instruction. */
static inline bool instruction_jumps(const Instruction *instruction)
{
    int opcode = instruction->opcode;
    return opcode == OPCODE_JUMP || opcode == OPCODE_CALL ||
           opcode == OPCODE_OPERATOR + OPERATOR_AND || opcode == OPCODE_OPERATOR + OPERATOR_OR;
}

#endif
