/* port.h - what links and exposures share: finding the OBJECT.INTERFACE that they name, and the
 * order in which a Program keeps them. */
#ifndef CIAO_CHECK_PORT_H
#define CIAO_CHECK_PORT_H

#include "stage0/front/check/checker.h"

/* OBJECT.INTERFACE, with its object found. */
typedef struct {
    int object;
    const Class *class;
    const ClassNames *names;
    Name name;
    int interface; /* NONE until it is found */
} Port;

/* A link or an exposure of `object`, as the `order`th in the scheme. */
typedef struct {
    int object, interface, order;
    Link link;
} SchemeEntry;

typedef LIST(SchemeEntry) EntryList;

/* Finds the object and its class, or returns false; the error has then been reported. */
bool port_open(Checker *checker, Name object, Name interface, Port *port);
/* The interface of this kind that has the port's name, or NONE. */
int port_find(const Port *port, InterfaceKind kind);
const Interface *port_interface(const Port *port);
/* Tells the observer of the port's name, as if it stood at `position`. */
void port_observe(Checker *checker, const Port *port, NameRole role, Position position);
/* Reports that the port is no `what`, which is of the kinds whose bits are set in `kinds`. */
void port_report(Checker *checker, const Port *port, const char *what, unsigned kinds);
/* Warns if the scheme repeats the port's parameters, but not as they are declared. */
void port_compare_repetition(Checker *checker, const SyntaxPort *syntax, const Port *port);

/* By object, then by interface, then as written. */
void entries_sort(EntryList entries);
/* Whether the entry before this one is for the same interface of the same object. */
bool entries_repeat(EntryList entries, const SchemeEntry *entry);

#endif
