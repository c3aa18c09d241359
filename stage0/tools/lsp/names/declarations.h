/* declarations.h - lists what a syntax tree declares. What each use of a name stands for is the
 * checker's to say: see analysis.h. */
#ifndef CIAO_LSP_DECLARATIONS_H
#define CIAO_LSP_DECLARATIONS_H

#include "ir/support/buffer.h"
#include "stage0/front/syntax/statements.h"

typedef enum {
    DECLARES_EVENT = INTERFACE_EVENT,
    DECLARES_EFFECT = INTERFACE_EFFECT,
    DECLARES_CONDITION = INTERFACE_CONDITION,
    DECLARES_ASSERTION = INTERFACE_ASSERTION,
    DECLARES_CONSTANT,
    DECLARES_CLASS,
    DECLARES_OBJECT,
    DECLARES_VARIABLE,
    DECLARES_STATE,
    DECLARES_PROCEDURE,
    DECLARES_REFINEMENT,
    DECLARES_HANDLER, /* it has its event's name, and serves the outline and as an owner */
    DECLARES_RECORD,
    DECLARES_FIELD,
    DECLARES_PARAMETER,
    DECLARES_LOCAL,
} DeclarationKind;

typedef struct {
    DeclarationKind kind;
    Name name;
    int owner;        /* the class, record, routine or interface that it is part of, or NONE */
    bool is_implicit; /* the state `Idle`, whose position is that of the word `steps` */
    bool is_final;    /* a state that is only ever a target */

    /* For its description, where they apply. */
    SyntaxParameterList parameters;
    const char *type; /* or a result's type, or an object's class */
    bool is_array;
    const char *value; /* of a constant, once it is known; or an object's first state */
} Declaration;

/* An owner comes before its parts. */
typedef LIST(Declaration) DeclarationList;

/* The list borrows from the tree. */
DeclarationList declarations_collect(Arena *arena, const SyntaxProgram *program);

/* "event", "local". */
const char *declaration_kind_name(DeclarationKind kind);
/* What follows the name, such as "(n : Integer) : Real". It may be empty. */
const char *declaration_signature(Arena *arena, const Declaration *declaration);
/* The name as it is written: a refinement's has its brackets. */
const char *declaration_spelling(Arena *arena, const Declaration *declaration);

#endif
