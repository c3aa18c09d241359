/* tree.h - a CIAO program as it was written, or as a lowering builds it: names are still words.
 * One arena owns a tree and all that it points to. */
#ifndef CIAO_SYNTAX_TREE_H
#define CIAO_SYNTAX_TREE_H

#include "ir/program/program.h"

typedef struct {
    const char *text; /* NULL where an optional name is left out */
    Position position;
} Name;

typedef LIST(Name) NameList;

typedef enum {
    SYNTAX_LITERAL,   /* `value` */
    SYNTAX_NAME,      /* `name` */
    SYNTAX_CALL,      /* name(operands), a built-in function too */
    SYNTAX_ELEMENT,   /* name[operands[0]] */
    SYNTAX_OPERATION, /* `operation` on operands; a lowering may use it for a built-in */
    /* Only in `.steps`. */
    SYNTAX_FIELD, /* operands[0].name, or operands[0].name[operands[1]] */
    SYNTAX_NEW,   /* new name(operands) */
} SyntaxKind;

typedef struct SyntaxExpression SyntaxExpression;
typedef LIST(SyntaxExpression *) SyntaxExpressionList;

typedef enum {
    BOUND_PLAINLY,
    BOUND_TO_CONSTANT,
    BOUND_TO_LOCAL,       /* the routine's local number `index`; its parameters come first */
    BOUND_TO_PROCEDURE,   /* Steps.procedures[index] */
    BOUND_TO_ARRAY_FIELD, /* a whole one, which `len` measures */
    BOUND_TO_CONDITIONAL, /* `&`, `|` or `if`, which may skip an operand */
} BindingKind;

/* What the check of a class's `steps` finds out about a node, for their lowering. */
typedef struct {
    const struct SyntaxRecord *record; /* if its value is a reference */
    int index;                         /* of a SYNTAX_FIELD, the field's in its record */
    unsigned char kind, type;          /* a BindingKind and a Type */
    bool has_call;                     /* it holds a call of a procedure, or a `new` */
} Binding;

/* The type of the node once it is lowered, when a reference is an Integer. */
static inline Type binding_type(const Binding *binding)
{
    return binding->record != NULL ? TYPE_INTEGER : (Type)binding->type;
}

/* Only its binding changes once it is built, so a lowering may use one node in many places. */
struct SyntaxExpression {
    SyntaxKind kind;
    Position position; /* of the operator, the name or the literal */
    int height;        /* 1 for a leaf; the checker refuses more than MAX_NESTING */
    bool parenthesised;
    bool is_character; /* a literal such as 'a' */
    bool is_observed;  /* see check_observed */
    Operator operation;
    const char *name;
    Value value;
    SyntaxExpressionList operands;
    Binding binding;
};

typedef struct {
    Name name;
    SyntaxExpression *value;
} SyntaxConstant;

typedef struct {
    Name name, type;
} SyntaxParameter;

typedef LIST(SyntaxParameter) SyntaxParameterList;

typedef struct {
    InterfaceKind kind;
    Name name;
    SyntaxParameterList parameters;
    Name result;            /* optional */
    SyntaxExpression *body; /* of an assertion */
    bool is_generated;      /* as in Interface */
} SyntaxInterface;

typedef struct {
    Name name, type;
    bool is_array;
    bool initial_is_list; /* written in brackets */
    SyntaxExpressionList initial;
    const char *shown_name; /* as in Variable */
} SyntaxVariable;

/* name(arguments), name := value, or name[index] := value. */
typedef struct {
    Name name;
    SyntaxExpressionList arguments;
    SyntaxExpression *index;
    SyntaxExpression *value; /* NULL in a call */
} SyntaxAction;

typedef LIST(SyntaxAction) SyntaxActionList;

/* An event and its variables, or `after` and its delay: the checker tells which. */
typedef struct {
    Name name;
    SyntaxExpressionList arguments;
} SyntaxTrigger;

typedef struct {
    SyntaxActionList actions;
    Name target;
} SyntaxBranch;

typedef struct {
    SyntaxTrigger trigger;
    SyntaxExpression *guard; /* NULL in a direct transition, which has only `then` */
    SyntaxBranch then, otherwise;
} SyntaxTransition;

/* A state name and the transitions that follow it. A state may be opened several times. A lowering
 * may open one with no transitions, so that an object can start in a final state. */
typedef struct {
    Name name;
    const char *note; /* as in State */
    int scope;        /* see Flow */
    LIST(SyntaxTransition) transitions;
} SyntaxState;

typedef struct {
    Name name;
    LIST(SyntaxInterface) interfaces;
    LIST(SyntaxVariable) variables;
    LIST(SyntaxState) states;
    struct Steps *steps; /* statements.h; lowering turns them into states */
    bool is_partial;     /* it is written in pieces, which parse_program joins */
    bool generated;      /* a lowering made its states, so none is reported as unreachable */
    const struct DebugInfo *debug; /* as in Class */
} SyntaxClass;

typedef struct {
    Name name, class, state;
} SyntaxObject;

/* object.interface in a scheme. */
typedef struct {
    Name object;
    Name interface; /* left out on the left of a short link */
    bool repeats_parameters;
    SyntaxParameterList parameters;
} SyntaxPort;

typedef struct {
    SyntaxPort required, provided; /* required <- provided */
} SyntaxLink;

typedef struct {
    SyntaxPort port;
    bool is_private;
} SyntaxExposure;

typedef struct {
    Name name;
    NameList uses; /* file names; once they are read, their constants and classes come first */
    LIST(SyntaxConstant) constants;
    LIST(SyntaxClass) classes;
    bool has_scheme;
    bool generated; /* a lowering made all of it, so it gets no warnings */
    LIST(SyntaxObject) objects;
    LIST(SyntaxLink) links;
    LIST(SyntaxExposure) exposures;
} SyntaxProgram;

SyntaxExpression *syntax_literal(Arena *arena, Position position, Value value);
SyntaxExpression *syntax_name(Arena *arena, Name name);
SyntaxExpression *syntax_call(Arena *arena, Name name, SyntaxExpressionList arguments);
SyntaxExpression *syntax_element(Arena *arena, Name array, SyntaxExpression *index);
/* `index` is NULL unless an element of the field is meant. */
SyntaxExpression *syntax_field(Arena *arena, SyntaxExpression *reference, Name field,
                               SyntaxExpression *index);
SyntaxExpression *syntax_new(Arena *arena, Name record, SyntaxExpressionList arguments);
SyntaxExpression *syntax_operation(Arena *arena, Position position, Operator operation,
                                   SyntaxExpressionList operands);
SyntaxExpression *syntax_unary(Arena *arena, Position position, Operator operation,
                               SyntaxExpression *operand);
SyntaxExpression *syntax_binary(Arena *arena, Position position, Operator operation,
                                SyntaxExpression *left, SyntaxExpression *right);

#endif
