/* scope.h - what the names in an expression stand for, and the checking of expressions.
 *
 * check_program works through a Scope, and so may a notation that has expressions of its own:
 *
 *     Scope scope = scope_empty(diagnostics);
 *     scope_define_constant(&scope, &constant);
 *     scope_enter(&scope, &class, &names);      if variables or states are to be seen
 *     Expression *typed = check_expression(&scope, syntax);
 */
#ifndef CIAO_CHECK_SCOPE_H
#define CIAO_CHECK_SCOPE_H

#include "ir/support/table.h"
#include "stage0/front/check/observer.h"
#include "stage0/front/source/suggest.h"
#include "stage0/front/syntax/statements.h"

enum { INTERFACE_KINDS = INTERFACE_ASSERTION + 1 };

/* The name spaces of a class. Each gives an index into the Class's list of that name. */
typedef struct {
    Table interfaces[INTERFACE_KINDS], variables, states;
    Table private_assertions; /* those that take or give a reference to a record */
} ClassNames;

typedef struct {
    Constant constant;
    Position position;
    bool is_wrong; /* its error is reported, so its uses are passed over in silence */
} DefinedConstant;

typedef struct Scope Scope;

/* The diagnostics' arena owns all that a Scope holds and makes. */
struct Scope {
    Diagnostics *diagnostics;
    Arena *arena;
    bool is_quiet; /* gives no warnings */

    LIST(DefinedConstant) constants;
    Table constant_names;
    size_t constant_bytes; /* of the strings that constant expressions have made or used */
    bool wants_constant;   /* while a constant expression is checked */

    const Class *class; /* NULL outside a class */
    const ClassNames *names;
    ParameterList parameters; /* of the assertion that is being checked */
    const SyntaxParameter *written_parameters;
    Table parameter_names;
    const Steps *steps; /* of the class, while they are not yet lowered; else NULL */
    Table records;      /* the index of each in `steps` */

    /* If set, sees each node first. It returns true for one of the notation's own, such as
     * OBJECT.NAME, and sets `*result` as check_expression would. */
    bool (*resolve)(Scope *scope, const SyntaxExpression *syntax, Expression **result);
    void *context;

    Table reported;               /* see scope_is_news */
    const NameObserver *observer; /* or NULL */
};

Scope scope_empty(Diagnostics *diagnostics);

/* Makes the members of a class visible, or of none if `class` is NULL. It borrows both. */
void scope_enter(Scope *scope, const Class *class, const ClassNames *names);
/* The name spaces of a class that is already complete. */
ClassNames scope_class_names(Arena *arena, const Class *class);

/* Enters a name in a name space; or returns the index that it has there already, else NONE. */
int scope_declare(Scope *scope, Table *table, const char *name, int index);
/* Reports that `name`, a `what` such as "variable", was declared before, at `first`. */
void scope_report_twice(Scope *scope, const char *what, Name name, Position first);
/* True the first time that it is asked about this `what` and name in the current class, so that a
 * name that is misspelt once and used often gets one message. False once errors are dropped. */
bool scope_is_news(Scope *scope, const char *what, const char *name);

/* The type that a name stands for, with a warning if it looks misspelt. A record is a Value. */
Type scope_type(Scope *scope, Name name);

/* These tell the observer, if there is one, of a name. The first is for one that was looked up in
 * the current class, or outside any. */
void scope_observe(const Scope *scope, NameRole role, Name name, Position declaration);
void scope_observe_use(const Scope *scope, NameUse use);
/* The same for the class's interface of this index, which may be NONE. */
void scope_observe_interface(const Scope *scope, NameRole role, Name name, int index);

/* For messages. */

const char *interface_kind_name(InterfaceKind kind);
/* "an Integer", "a String". */
const char *type_with_article(Type type);
/* "s" unless `count` is 1. */
const char *plural(int count);
void suggest_interfaces(Suggestion *suggestion, const Class *class, InterfaceKind kind);
void suggest_variables(Suggestion *suggestion, const Class *class);
void suggest_records(Suggestion *suggestion, const Scope *scope);
/* Returns whether the class has any. */
bool suggest_procedures(Suggestion *suggestion, const Scope *scope);
/* Reports that `class` has no `what` of this name. A note tells what else it has of that name, or
 * else gives the suggestion. */
void scope_report_missing(Scope *scope, const Class *class, const ClassNames *names,
                          const char *what, Name name, const Suggestion *suggestion);

/* These find a member of the current class, or return NONE after reporting. */
int scope_find_state(Scope *scope, Name name);
int scope_find_variable(Scope *scope, Name name);

/* expression.c. Each of these returns NULL or false where an error has been reported. */

Expression *check_expression(Scope *scope, const SyntaxExpression *syntax);
/* The same, for an expression that goes into a place of type `place`. The format tells the place:
 * "a guard" gives "a guard must be a Boolean, but this is an Integer". */
Expression *check_typed(Scope *scope, const SyntaxExpression *syntax, Type place,
                        const char *format, ...) __attribute__((format(printf, 4, 5)));
/* Checks the arguments of a call of `callee` at `position`, and appends them to `checked`. */
bool check_arguments(Scope *scope, const Interface *callee, Position position,
                     SyntaxExpressionList arguments, ExpressionList *checked);

/* Where there is an observer, checks those of the expressions that an error made us pass over. */
void check_skipped(Scope *scope, SyntaxExpressionList expressions);

/* Warns if values of these two types are compared, and can never be equal. */
void check_comparable(Scope *scope, Position position, Type left, Type right);

/* constant.c */

/* Evaluates an expression of literals, constants and operators, and converts it for a place of
 * type `place`. `owner` is the name of that place, for messages. */
bool check_constant(Scope *scope, const SyntaxExpression *syntax, Type place, const char *owner,
                    Value *value);
/* Evaluates a constant and makes it visible from now on. */
void scope_define_constant(Scope *scope, const SyntaxConstant *syntax);

#endif
