/* checker.h - what the parts of monaco_check share. */
#ifndef CIAO_FRONT_CHECKER_H
#define CIAO_FRONT_CHECKER_H

#include "stage0/languages/monaco/front/check.h"

/* What an expression may read. */
typedef enum {
    READS_ALL,
    READS_PARAMETERS, /* an initial value */
    READS_NOTHING,    /* a parameter's default */
    READS_COUNTERS,   /* SETUP */
} MonacoReading;

typedef struct {
    Diagnostics *diagnostics;
    Arena *arena;
    Monaco *monaco;
    Table component_indices;
    Table native_interfaces; /* those that have been held against the rule for hardware */

    /* Where it is. */
    Component *component;
    Member *member; /* NULL in an initial value of the component */
    Symbols locals; /* the member's formals and locals, and the counters of the FORs around */
    Table unknown;  /* the names that this component has had a message about */
    MonacoReading reading;
    int names_read;     /* so far */
    TermList *timeouts; /* of the WAIT or the ON whose condition this is; else NULL */
    bool in_for, in_parallel;
} MonacoChecker;

/* names.c */

/* Reports a name that is reserved. */
void monaco_check_spelling(MonacoChecker *checker, Name name);
/* Reports, at the later of the two, that one name is declared twice. */
void monaco_report_twice(MonacoChecker *checker, Name name, Position other);
/* Adds a symbol, or returns false after reporting that its name is taken. */
bool monaco_declare(MonacoChecker *checker, Symbols *names, Declaration symbol);
/* Gives a datum its place among the values that each instance of the component has. */
void monaco_add_cells(MonacoChecker *checker, Component *component, Datum *datum);
/* Gives a formal, a local or a counter its cells, and makes it visible in the member. Returns false
 * after reporting that it would hide another name. */
bool monaco_declare_local(MonacoChecker *checker, Datum *datum);
bool monaco_is_declared(const MonacoChecker *checker, const char *name);
/* What a name stands for here, or NULL after reporting. */
const Declaration *monaco_look_up(MonacoChecker *checker, Name name);
/* What `owner` has of that name, or NULL after reporting that it has no such `what`. */
const Declaration *monaco_look_in(MonacoChecker *checker, const Component *owner, Name name,
                                  const char *what);
/* "a routine", "an input", "a slot". */
const char *monaco_describe(MonacoChecker *checker, const Declaration *symbol);
/* `word` with "a" or "an" before it. */
const char *monaco_article(MonacoChecker *checker, const char *word);

/* terms.c */

/* Checks an expression that goes into a place of type `place`. `what` names that place. */
void monaco_check_value(MonacoChecker *checker, Term *term, Type place, const char *what);
/* Checks a place that must be a slot, or in SETUP an instance. Returns its part, or NULL. */
const Part *monaco_check_place(MonacoChecker *checker, Term *place);
/* The same for one whose part is known: checks its index, or that it needs none. */
bool monaco_check_index(MonacoChecker *checker, Term *place, const Part *part);
/* The same for a place that names a datum. */
bool monaco_check_element(MonacoChecker *checker, Term *place, const Datum *datum);
/* Checks a call and its arguments. Returns what it names, or NULL. */
const Member *monaco_check_call(MonacoChecker *checker, Term *call);

/* statements.c */

/* Checks the body of `checker->member`. */
void monaco_check_body(MonacoChecker *checker);

/* settings.c */

/* Checks one of SETUP's `instance.name := ...`. */
void monaco_check_setting(MonacoChecker *checker, MonacoStatement *setting);

static inline Name monaco_name_of(const Term *term)
{
    return (Name){term->name, term->position};
}

#endif
