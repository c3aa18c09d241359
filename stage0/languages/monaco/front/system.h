/* system.h - a Monaco program once SETUP has run: a tree of instances, and who calls whom in it.
 * The diagnostics' arena owns all of it. */
#ifndef CIAO_FRONT_SYSTEM_H
#define CIAO_FRONT_SYSTEM_H

#include "stage0/front/source/diagnostics.h"
#include "stage0/languages/monaco/front/tree.h"

typedef struct Instance Instance;

struct Instance {
    Name name; /* "valve_2" for an element of an array */
    int index; /* in System.instances */
    const Component *component;
    Instance *parent;
    const Part *slot;    /* the parent's that it fills, */
    Position plugged_at; /* by this setting */
    Instance **children; /* for each element of each slot */
    Value *cells;        /* by Datum.cell: the parameters as SETUP left them, and initial values */
    int first_member;    /* see monaco_callee_number */
};

typedef LIST(Instance *) InstanceList;

/* A function, an action, a routine or a binding of one instance. */
typedef struct {
    const Instance *instance;
    const Member *member;
} Callee;

typedef struct {
    Callee callee;
    ValueList arguments;
    Position position;
} SetupCall;

typedef struct {
    const Monaco *monaco;
    InstanceList instances; /* as declared */
    InstanceList scan;      /* the same in the order of the scan: the root, then depth first */
    LIST(SetupCall) calls;
    int member_count;
    LIST(Callee) callees; /* every member of every instance, after all those that it uses */
} System;

/* Parses and checks a source, and runs its SETUP; a library gives a system with no instance.
 * Returns NULL after reporting at least one error.
 */
System *monaco_system(Diagnostics *diagnostics, int file);

/* Numbers the members of all instances, from 0 up to System.member_count. */
static inline int monaco_callee_number(Callee callee)
{
    return callee.instance->first_member + callee.member->index;
}

/* Elements of an array, from `first` up to but not including `end`. */
typedef struct {
    int first, end;
    bool is_known; /* there is one, and no index is left to check */
} Elements;

/* The elements that one of Member.uses may reach, in `instance`: all of them if its index is worked
 * out at run time, and otherwise one. A use with no index reaches element 0. */
Elements monaco_reach(const Instance *instance, const Term *use);
/* What the use calls for one of those. Reading an input calls the parent's binding. */
Callee monaco_callee(const Instance *instance, const Term *use, int element);

/* The steps of monaco_system. Each returns false after reporting. */

/* setup.c: makes the instances, and runs SETUP's statements and the initial values. */
bool monaco_run_setup(Diagnostics *diagnostics, System *system);
/* hierarchy.c: sees that the instances form one tree, and lists them for the scan. */
bool monaco_find_tree(Diagnostics *diagnostics, System *system);
/* calls.c: sees that nothing reaches itself, also in components that have no instance. */
bool monaco_order_calls(Diagnostics *diagnostics, System *system);

#endif
