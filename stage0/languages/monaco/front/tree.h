/* tree.h - a Monaco program. The parser builds it, and the checker fills in the fields that stand
 * below a line `Checked`. One arena owns a tree and all that it points to. */
#ifndef CIAO_FRONT_TREE_H
#define CIAO_FRONT_TREE_H

#include "ir/support/table.h"
#include "stage0/front/syntax/reader.h"

typedef struct Term Term;
typedef struct Member Member;
typedef struct Component Component;
typedef struct MonacoStatement MonacoStatement;
typedef LIST(Term *) TermList;
typedef LIST(MonacoStatement *) Body;

typedef enum {
    DATUM_PARAMETER,
    DATUM_VARIABLE,
    DATUM_INPUT,
    DATUM_FORMAL,
    DATUM_LOCAL,
    DATUM_COUNTER, /* of a FOR */
} DatumKind;

/* A name that has a value, or an array of values. */
typedef struct {
    DatumKind kind;
    Name name;
    Type type; /* of an array, its elements' */
    bool is_array;
    int count;          /* of an array's elements; else 1 */
    TermList initial;   /* none, one for all elements, */
    bool lists_initial; /* or a list in brackets for the first ones */
    /* Checked. */
    int index;           /* in Component.all_data */
    int64_t cell;        /* where its first value is in Instance.cells */
    const Member *owner; /* of a formal, a local or a counter */
    bool is_constant;    /* its initial value is sound and reads no parameter */
} Datum;

typedef LIST(Datum *) DatumList;

/* A slot of a component, or an instance of SETUP; or an array of either. */
typedef struct {
    Name name, type;
    bool is_array;
    int count;
    /* Checked. */
    const Component *component; /* a slot's interface, an instance's component; NULL if unknown */
    int first;                  /* of its elements, among those of all its owner's parts */
    LIST(const Member *) bindings; /* of a slot, by the index of each input */
} Part;

typedef enum {
    MONACO_LITERAL,   /* `value` */
    MONACO_NAME,      /* `name`, or name[index] */
    MONACO_CALL,      /* name(operands), after "place." if `place` is set */
    MONACO_NOW,       /* NOW */
    MONACO_TIMEOUT,   /* TIMEOUT(operands) */
    MONACO_OPERATION, /* `operation` on operands */
} TermKind;

/* An expression, a place or a call. */
struct Term {
    TermKind kind;
    Position position;              /* of the operator, the name or the literal */
    const SyntaxExpression *syntax; /* as it was written */
    const char *name;
    Term *place, *index;
    Operator operation;
    Value value;
    TermList operands;
    /* Checked. */
    Type type;            /* TYPE_UNSET if it has none, or is in error */
    const Datum *datum;   /* what a name stands for, */
    const Part *part;     /* or a place */
    const Member *member; /* what a call names: through a slot, the head in the slot's interface */
    int number;           /* of a TIMEOUT: see Member.numbers */
    bool is_fixed;        /* it has one value for an instance: it reads only parameters */
    bool may_need_code;   /* it holds a call, an input (which calls its binding), or an element */
};

/* An arm of an IF, a handler of a block, or a branch of a PARALLEL. */
typedef struct {
    Position position;
    Term *condition; /* NULL after ELSE, and in a branch */
    Body body;
    bool resumes;
    /* Checked. */
    int number;
    bool rests;        /* whether its body can */
    TermList timeouts; /* in a handler's condition */
} Arm;

typedef LIST(Arm) ArmList;

typedef enum {
    MONACO_ASSIGN,   /* target := term; in SETUP, `target` has a place */
    MONACO_INVOKE,   /* the call `term` */
    MONACO_RETURN,   /* RETURN term, which may be NULL */
    MONACO_WAIT,     /* WAIT term */
    MONACO_BLOCK,    /* BEGIN body arms END */
    MONACO_IF,       /* arms */
    MONACO_FOR,      /* FOR counter := term TO last LOOP body END_LOOP */
    MONACO_WHILE,    /* WHILE term LOOP body END_LOOP */
    MONACO_PARALLEL, /* arms */
} MonacoStatementKind;

struct MonacoStatement {
    MonacoStatementKind kind;
    Position position; /* of its first word */
    int height;        /* 1 if it holds no statement; the parser refuses more than MAX_NESTING */
    Term *target, *term, *last;
    Datum *counter;
    Body body;
    ArmList arms;
    /* Checked. */
    int number;
    bool rests;        /* whether a thread can rest at it or in it */
    TermList timeouts; /* in a WAIT's condition */
};

/* The binding `slot.input := e` is a function of the parent, with the body `RETURN e`. */
typedef enum { MEMBER_FUNCTION, MEMBER_ACTION, MEMBER_ROUTINE, MEMBER_BINDING } MemberKind;

struct Member {
    MemberKind kind;
    Name name;
    Name slot; /* of a binding */
    Type result;
    DatumList formals, locals;
    MonacoStatement *block; /* NULL in an interface */
    /* Checked. */
    int index;      /* in Component.members */
    TermList uses;  /* its calls, and its reads of inputs */
    TermList reads; /* its reads of other data */
    int size;       /* its statements and terms */
    /* Its statements, arms and TIMEOUTs are numbered from 1, in the order of the text. A thread
     * rests at such a number. This is one more than the last. */
    int numbers;
};

/* What a name stands for: one of the three. */
typedef struct {
    Name name;
    Datum *datum;
    Part *part;
    Member *member;
} Declaration;

typedef struct {
    LIST(Declaration) symbols;
    Table indices;
} Symbols;

typedef enum { COMPONENT_PLAIN, COMPONENT_NATIVE, COMPONENT_INTERFACE } ComponentKind;

/* An interface is a component whose data are inputs, and whose members are heads alone. The checker
 * gives a native component the members of its interface. */
struct Component {
    ComponentKind kind;
    Name name, implements; /* the second is optional */
    DatumList data;
    LIST(Part) parts;
    LIST(Member *) members;
    /* Checked. */
    int index; /* in Monaco.components */
    const Component *interface;
    Symbols names;
    DatumList all_data; /* its own, then those of its members */
    int64_t cell_count; /* how many values those hold */
    int elements;       /* of all its parts */
};

typedef LIST(Component *) ComponentList;

typedef struct {
    ComponentList components;
    /* SETUP is a component too: its parts are the instances, and its one member the statements. */
    Component setup;
    bool
        has_setup; /* a program without one is a library: it can be checked and used, but not run */
    int64_t cycle, limit;
    /* Checked. */
    bool reads_now;
} Monaco;

/* The term for an expression as the shared grammar builds it. monaco.y says how that holds
 * `place.name(arguments)`. */
Term *monaco_term(Arena *arena, const SyntaxExpression *syntax);
/* A copy of `statement` in the arena, with its height worked out. */
MonacoStatement *monaco_statement(Arena *arena, MonacoStatement statement);

/* The term that gives element `element` of a datum its initial value, or NULL. */
const Term *monaco_initial(const Datum *datum, int element);

/* What a name stands for, or NULL. */
const Declaration *monaco_find(const Symbols *names, const char *name);

/* Monaco's words for CIAO's, for the reader and for printing. */
extern const Synonym monaco_synonyms[];

/* Monaco's own words: "INT", "MOD", "routine", "parameter". */
const char *monaco_type_name(Type type);
const char *monaco_operator_name(Operator operation);
const char *monaco_member_word(MemberKind kind);
const char *monaco_datum_word(DatumKind kind);

/* Appends a term as Monaco writes it. */
void monaco_print_term(Buffer *out, const Term *term);
/* Appends "pellets(layers: INT): INT". */
void monaco_print_head(Buffer *out, const Member *member);

#endif
