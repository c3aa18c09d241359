/* compiler.h - the state of a translation from MPL to CIAO, and what all its parts use.
 *
 * One pass checks types and writes the flow graph. A `bool` is a Boolean, and every other value an
 * Integer: a pointer names a place (store.h), an array or a structure is an index into `heap`, and
 * a function is its number among the values of its type. Code that can only go wrong becomes a
 * `fail`; what follows it cannot be reached, and the lowering drops it. */
#ifndef CIAO_COMPILER_COMPILER_H
#define CIAO_COMPILER_COMPILER_H

#include "stage0/front/lower/patterns.h"
#include "stage0/languages/mpl/compiler/types.h"

typedef SyntaxExpression *Lowered;

/* A translated expression. Its checks and calls have been written; `formula` has not, and must be
 * used or kept (store.h) before anything can change what it reads. */
typedef struct {
    MplType *type; /* NULL if the expression can only go wrong */
    Lowered formula;
    bool is_stable; /* no call can change it */
} MplExpression;

#define GONE_WRONG ((MplExpression){0})

typedef struct MplVariable {
    const char *name;
    MplType *type;
    Lowered home;  /* a CIAO variable or a slot of the frame */
    bool is_boxed; /* `&` is used on it, so `home` holds a pointer to its place */
    bool is_set;   /* surely, at this point of the code */
    int rank;      /* of a global: its declaration's place in the program, from 1; else 0 */
    int hidden;    /* of a local: the local of its name that it hides, or NONE */
} MplVariable;

typedef LIST(MplVariable *) MplVariableList;

typedef struct {
    const char *name;
    MplType *type;
    int rank;
    Label entry, exit;
    LabelList returns; /* the points that its calls go back to */
    int value;         /* its number as a value, or NONE while it is none */
} MplFunction;

/* What an item of the top level declares. */
typedef struct {
    const char *fault; /* why it can only go wrong, or NULL */
    MplVariable *variable;
    MplFunction *function;
    bool is_awaited; /* an earlier function asks at run time whether this has run */
} MplDeclaration;

typedef struct {
    Label label;
    int stretch; /* how many declarations stand before it in its block */
} MplLabel;

typedef struct MplScope {
    struct MplScope *outer; /* NULL at the top level, and around a function's body */
    int first_local, first_slot;
    int boxes; /* how many boxed locals the running call has, out to this scope */
    Table label_numbers;
    LIST(MplLabel) labels;
    int stretch; /* how many of its declarations have been passed */
} MplScope;

typedef struct {
    Loop labels;
    const MplScope *scope; /* that it stands in */
} MplLoop;

/* The CIAO variables that the translation itself needs. Each is declared at its first use. */
typedef enum {
    SHARED_STACK,     /* the frames: a return point, the arguments, locals and kept operands */
    SHARED_FRAME,     /* where the running call's starts */
    SHARED_RESULT,    /* what the latest call returned */
    SHARED_CALLEE,    /* the function value that is being called */
    SHARED_HEAP,      /* arrays and structures */
    SHARED_HEAP_TOP,  /* where the next goes */
    SHARED_CONTENT,   /* of the places that pointers name */
    SHARED_OWNER,     /* the pointer for which each is alive */
    SHARED_FREE,      /* the next pointer to give out */
    SHARED_BOXES,     /* the pointers of the boxed locals, as a stack */
    SHARED_BOX_COUNT, /* its height */
    SHARED_SURVIVORS, /* its height once a scope has been left */
    SHARED_DYING,     /* the pointer whose place is being killed */
    SHARED_DECLARED,  /* the rank of the latest awaited declaration that has run */
    SHARED_COUNT,
} Shared;

typedef struct {
    Arena *arena;
    Builder *builder;
    Flow *flow;
    const char *print;
    const char *shared[SHARED_COUNT];
    const char *place_limit; /* the constant PLACES, once it is used */

    /* Of the whole program. */
    Types types;
    MplDeclaration *declarations; /* by rank */
    Table globals;                /* the rank of each global variable */
    Table overloads;              /* the rank of each function, by types_key */
    Table function_names;         /* the names that functions have */
    Table addressed;              /* "x" for each (& x), and "x 3" if it stands at rank 3 */
    bool deletes;                 /* whether there is a delete-pointer */

    /* Of the point that the translation has reached. */
    int rank;              /* of the top-level item */
    MplFunction *function; /* NULL outside one */
    bool uses_frame;       /* it makes calls, so it may run again before it ends */
    int slots;             /* how many of the frame's are in use */
    MplScope *scope;
    const MplLoop *loop;
    MplVariableList locals;    /* those in scope */
    Table local_numbers;       /* the innermost of each name, or NONE */
    MplVariableList known_set; /* the variables whose `is_set` holds, in the order it was learnt */
} Compiler;

/* What is written from now on belongs to this construct's line. */
static inline void compiler_at(Compiler *compiler, const Construct *construct)
{
    compiler->builder->position = construct->sexpression->position;
}

/* The run goes wrong here. Also warns. Returns GONE_WRONG. */
MplExpression compiler_fail(Compiler *compiler, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
/* The run goes wrong here unless `condition` holds. */
void compiler_require(Compiler *compiler, Lowered condition, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Each of these writes a check, and returns false or NULL if it can only go wrong. */

/* `what` is the operand's role: "a condition". */
bool compiler_need_type(Compiler *compiler, MplExpression operand, const MplType *type,
                        const char *what);
/* That the declaration of this rank has run. `kind` is "variable", "function" or "structure". */
bool compiler_need_declared(Compiler *compiler, int rank, const char *kind, const char *name);
/* The type that `construct` names, which must exist. */
MplType *compiler_named_type(Compiler *compiler, const Construct *construct);

Lowered compiler_shared(Compiler *compiler, Shared scalar);
Lowered compiler_shared_at(Compiler *compiler, Shared array, Lowered index);

#endif
