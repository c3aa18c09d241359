/* types.h - the types of MPL. Each is made once, so equal types are the same pointer. */
#ifndef CIAO_COMPILER_TYPES_H
#define CIAO_COMPILER_TYPES_H

#include "ir/support/table.h"
#include "stage0/languages/mpl/compiler/grammar.h"

typedef enum {
    MPL_INT,
    MPL_BOOL,
    MPL_VOID,
    MPL_POINTER,
    MPL_ARRAY,
    MPL_STRUCT,
    MPL_FUNCTION
} MplKind;

typedef struct MplType MplType;
typedef LIST(MplType *) MplTypeList;

struct MplType {
    MplKind kind;
    int number;
    const char *name;    /* as messages show it; a long one is cut short */
    MplType *target;     /* what a pointer points to, an array holds, or a function returns */
    MplTypeList members; /* a function's parameters, or a structure's fields */
    Table fields;        /* a field's index among those */

    int rank;              /* of a structure: its declaration's place in the program, from 1 */
    const MplType *latest; /* the structure of the highest rank that it names, or NULL */

    /* The translation's. */
    const char **offsets;       /* of a structure: the constant for each field, once it is used */
    struct Dispatcher *callees; /* of a function type, once a value of it is made or called */
};

typedef struct {
    Arena *arena;
    MplType *integer, *boolean, *nothing;
    MplTypeList all;
    Table numbers; /* by a structure's name, or by a key that is no name */
} Types;

Types types_new(Arena *arena);

/* A pointer type or an array type. */
MplType *types_of(Types *types, MplKind kind, MplType *target);
MplType *types_function(Types *types, MplTypeList parameters, MplType *result);
/* A structure type with no fields yet, or NULL if the name is taken. */
MplType *types_add_struct(Types *types, const char *name, int rank);

/* The type that a construct names; or NULL, and the structure that does not exist in `*missing`. */
MplType *types_resolve(Types *types, const Construct *construct, const Construct **missing);

/* A text that only this name with this list of types has. */
const char *types_key(Types *types, const char *name, MplTypeList list);
/* "int bool", cut short if it is long. */
const char *types_spell(Types *types, MplTypeList list);

#endif
