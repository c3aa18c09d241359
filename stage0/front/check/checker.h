/* checker.h - what the passes of check_program share. Classes, their interfaces and variables, and
 * objects keep the indices that they have in the tree, also when they are in error. */
#ifndef CIAO_CHECK_CHECKER_H
#define CIAO_CHECK_CHECKER_H

#include "stage0/front/check/scope.h"

typedef struct {
    Scope scope;
    const SyntaxProgram *syntax;
    Program *program;
    Table class_names, object_names;
    ClassNames *members; /* of each class */
    /* Of two with one name, one was probably meant to be a name that then seems unknown. */
    bool has_twin_classes, has_twin_objects;
} Checker;

/* class.c: declares the members of a class, and checks its initial values and assertions. */
void check_class(Checker *checker, int index);
/* What an action means by a name: the effect, or else the event, or else NONE. */
int find_callable(const ClassNames *names, const char *name);

/* transitions.c: both work on the class that the scope is in. */
void declare_states(Scope *scope, const SyntaxClass *syntax, Class *class, ClassNames *names);
void check_transitions(Scope *scope, const SyntaxClass *syntax, Class *class);
/* These serve `steps` too. The second sets what a transition has of its trigger. */
Action check_action(Scope *scope, const SyntaxAction *syntax);
void check_trigger(Scope *scope, const SyntaxTrigger *syntax, Transition *transition);

/* scheme.c: the objects, links and exposures. An object of an unknown class has the class NONE. */
void check_scheme(Checker *checker);

/* links.c: its part for the links, once the objects are declared. */
void check_links(Checker *checker);

/* warnings.c: what is legal but probably a mistake, in a program with no errors. */
void check_warnings(Checker *checker);

#endif
