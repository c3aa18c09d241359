/* build.h - the program that a lowering writes: its expressions, its constants and its scheme.
 * flow.h builds its classes, and shows a whole lowering.
 *
 * No function here fails on its own. A limit is reported once and sets `failed`; what is built from
 * then on is thrown away, so a client need look at the flag only where it expands something. */
#ifndef CIAO_LOWER_BUILD_H
#define CIAO_LOWER_BUILD_H

#include "ir/support/limits.h"
#include "stage0/front/lower/naming.h"
#include "stage0/front/source/diagnostics.h"
#include "stage0/front/syntax/tree.h"

typedef struct Builder {
    Diagnostics *diagnostics;
    Arena *arena; /* the diagnostics'; it owns all that is built, and every text given must last */
    SyntaxProgram *program;
    /* Where in the user's text the client is. All that is built gets this position, and faults
     * and diagnostics point to it. */
    Position position;
    bool failed;

    /* The rest is private. */
    int parts;
    NameSpace constants, members, classes, objects;
    Table constant_types;
} Builder;

/* Starts a program named after `hint`, at line 1 of the source `file`. */
Builder *build_program(Diagnostics *diagnostics, int file, const char *hint);
/* Goes on with a program that was parsed. */
Builder *build_upon(Diagnostics *diagnostics, SyntaxProgram *program);

/* Counts parts against MAX_LOWERED_PARTS. The flow graph counts its own; a client counts the work
 * of an expansion that may add nothing to it. Returns false once the builder has failed. */
bool build_spend(Builder *builder, int parts);
/* Counts an expression's parts, a shared one as often as it is used, and returns their number. */
int build_spend_on(Builder *builder, const SyntaxExpression *expression);

/* Expressions. Those that say so work out literals, which keeps what a translation writes short. */

/* A SyntaxExpressionList of one or more expressions; `NO_EXPRESSIONS` is the empty one. */
#define EXPRESSIONS(builder, ...) build_list((builder), (SyntaxExpression *[]){__VA_ARGS__, NULL})
#define NO_EXPRESSIONS ((SyntaxExpressionList){0})
SyntaxExpressionList build_list(Builder *builder, SyntaxExpression *const *until_null);

SyntaxExpression *build_literal(Builder *builder, Value value);
SyntaxExpression *build_unset(Builder *builder);
SyntaxExpression *build_integer(Builder *builder, int64_t integer);
SyntaxExpression *build_boolean(Builder *builder, bool boolean);
SyntaxExpression *build_string(Builder *builder, const char *text);
/* A variable, a constant, or a condition or assertion without parameters. */
SyntaxExpression *build_name(Builder *builder, const char *name);
SyntaxExpression *build_element(Builder *builder, const char *array, SyntaxExpression *index);
/* A condition or an assertion. */
SyntaxExpression *build_query(Builder *builder, const char *name, SyntaxExpressionList arguments);
/* An operator or a built-in function: build_unary(builder, OPERATOR_LEN, x) is `len(x)`. */
SyntaxExpression *build_unary(Builder *builder, Operator operation, SyntaxExpression *operand);
SyntaxExpression *build_binary(Builder *builder, SyntaxExpression *left, Operator operation,
                               SyntaxExpression *right);
/* if(condition, then, otherwise): a choice that costs no state. */
SyntaxExpression *build_if(Builder *builder, SyntaxExpression *condition, SyntaxExpression *then,
                           SyntaxExpression *otherwise);
/* `integer + offset` or `integer - n`; works out a literal, and leaves out an offset of 0. */
SyntaxExpression *build_offset(Builder *builder, SyntaxExpression *integer, int offset);
/* `!condition`; works out a literal, and swaps `=` and `!=`. */
SyntaxExpression *build_not(Builder *builder, SyntaxExpression *condition);
/* Joins one or more operands by `&`, `|` or the `+` of strings, however many they are: a long
 * list is grouped in halves, to stay within MAX_NESTING. */
SyntaxExpression *build_join(Builder *builder, Operator operation, SyntaxExpressionList operands);

/* A copy of the node with other operands. */
SyntaxExpression *build_with_operands(Builder *builder, const SyntaxExpression *expression,
                                      SyntaxExpressionList operands);

bool build_is_literal(const SyntaxExpression *expression, Type type);

/* Returns what stands for `expression`, or NULL to keep it and go on into its operands. The
 * operands of a replacement are the hook's business: it may call build_substitute on them. */
typedef SyntaxExpression *(*Substitution)(void *client, SyntaxExpression *expression);

/* Rewrites an expression from its root down. What stays keeps its position. */
SyntaxExpression *build_substitute(Builder *builder, SyntaxExpression *expression,
                                   Substitution substitution, void *client);
SyntaxExpressionList build_substitute_all(Builder *builder, SyntaxExpressionList expressions,
                                          Substitution substitution, void *client);

/* Constants and the scheme. A function that takes a `hint` returns the name that it chose, which
 * is the hint itself where that is free. So declare first what scripts and output must name. */

const char *build_constant(Builder *builder, const char *hint, SyntaxExpression *value);
/* The type of a constant: TYPE_VALUE if that is not plain to see, NONE if there is no such name. */
int build_constant_type(const Builder *builder, const char *name);

/* `name = new class(state)`. The name is taken as it is, and must be new and not reserved. */
void build_object(Builder *builder, const char *name, const char *class, const char *state);
/* A name for an object of the lowering's own, unlike those of the objects built so far. */
const char *build_object_name(Builder *builder, const char *hint);
/* `object.required <- server.provided` */
void build_link(Builder *builder, const char *object, const char *required, const char *server,
                const char *provided);
/* `public object.event`. Once one event is listed, the environment may send no other. */
void build_public(Builder *builder, const char *object, const char *event);

/* `text` at the builder's position. */
Name build_word(const Builder *builder, const char *text);

#endif
