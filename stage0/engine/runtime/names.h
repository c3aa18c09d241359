/* names.h - finds a program's objects, and their events and conditions, by name. */
#ifndef CIAO_RUNTIME_NAMES_H
#define CIAO_RUNTIME_NAMES_H

#include "ir/program/program.h"
#include "ir/support/table.h"

typedef struct {
    Table by_kind[INTERFACE_ASSERTION + 1];
} InterfaceNames;

typedef struct {
    const Program *program;
    Table objects;
    InterfaceNames *classes;
} Names;

Names names_new(Arena *arena, const Program *program);

/* Each returns an index, or NONE. */
int names_object(const Names *names, const char *name);
int names_interface(const Names *names, int object, InterfaceKind kind, const char *name);

#endif
