/* compiled.h - the tables by which a compiled program describes itself to the runtime.
 * ciao-src/compiler/generate/metadata.steps writes them. */
#ifndef CIAO_NATIVE_COMPILED_H
#define CIAO_NATIVE_COMPILED_H

#include "ir/program/program.h"
#include "stage0/native/runtime/portable.h"

typedef struct Run Run;
/* The program's C defines this: the scalar variables that outlast a step. */
typedef struct Variables Variables;

/* How a variable is kept. */
typedef enum {
    LAYOUT_UNBOXED, /* an int64_t, double, bool or const String *: it is never `?` when read */
    LAYOUT_BOX,
    LAYOUT_ARRAY, /* a Vector of Boxes */
    LAYOUT_FLAGS, /* a Vector of Booleans, a byte each */
} Layout;

/* A variable that outlasts a step. */
typedef struct {
    size_t offset; /* from the Run */
    Layout layout;
    int object, variable;
} CompiledVariable;

/* What the message of a fault calls an operand. */
typedef struct {
    enum {
        OPERAND_NAMELESS,
        OPERAND_VARIABLE,  /* Class.variables[index] */
        OPERAND_ELEMENT,   /* the element that Compiled.sites[index] has read */
        OPERAND_QUERY,     /* the result of Class.interfaces[index] */
        OPERAND_PARAMETER, /* its parameters[parameter] */
    } kind;
    int index, parameter;
} CompiledOperand;

/* An operation that can fault. */
typedef struct {
    int object;
    int file, line, column;
    int array; /* the variable, if the operation reads or writes an element */
    CompiledOperand operands[MAX_OPERANDS];
} CompiledSite;

/* Takes events for as long as their receivers are in its states, and Run.limit allows. A large
 * program has many parts, since a C compiler's time grows faster than a function's size. */
typedef struct {
    void (*run)(Run *run);
    void (*run_traced)(Run *run); /* NULL if compiled with CIAO_NO_TRACE */
} CompiledPart;

/* A program without its traced parts is built in about a third of the time. */
#ifdef CIAO_NO_TRACE
#define IF_TRACED(part) NULL
#else
#define IF_TRACED(part) part
#endif

/* The states of all objects are numbered in one row. */
typedef struct {
    int first_state;
    void (*set_first_timer)(Run *run, const Variables *variables); /* or NULL */
} CompiledObject;

typedef struct {
    const Program *program; /* without its expressions and actions */
    const CompiledObject *objects;
    const CompiledVariable *variables;
    const CompiledSite *sites;
    int variable_count, site_count;
    const CompiledPart *parts;
    const int *part_of_state;
    int max_arity;
    /* A run's memory is one block: the Run, the variables, each object's state, and the Sites. */
    size_t variables_offset, states_offset, sites_offset;
} Compiled;

/* The program's C ends with this function. */
const Compiled *compiled_program(void);

#endif
