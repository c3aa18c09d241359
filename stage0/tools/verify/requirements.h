/* requirements.h - what a `.req` file asks of a program. docs/verify.md gives the notation. */
#ifndef CIAO_VERIFY_REQUIREMENTS_H
#define CIAO_VERIFY_REQUIREMENTS_H

#include "ir/bytecode/bytecode.h"
#include "stage0/tools/verify/domains.h"
#include "stage0/tools/verify/pattern.h"

typedef enum {
    REQUIREMENT_NO_FAULT,
    REQUIREMENT_SETTLES,
    REQUIREMENT_ALWAYS,
    REQUIREMENT_REACHABLE,
    REQUIREMENT_PROTOCOL,
    REQUIREMENT_ORDER,
    REQUIREMENT_HANDLED,
    REQUIREMENT_LIVE,
} RequirementKind;

typedef struct {
    RequirementKind kind;
    const char *name;
    Position position; /* of its name; NOWHERE for the first two */
    Formula formula;   /* of `always` and `reachable`, in Requirements.code */
    Pattern pattern;   /* of `protocol` and `order` */
} Requirement;

typedef struct {
    /* `no-fault` and `settles` come first, so their kinds are also their indices. */
    LIST(Requirement) list;
    Domains domains;
    const Bytecode *plain; /* the program as it is run */
    const Bytecode *code;  /* the same with an inspector (inspector.h) as its last object */
} Requirements;

/* Reads the source `file`, or nothing if that is NONE. Returns what the diagnostics' arena owns, or
 * NULL after reporting. */
const Requirements *requirements_read(Diagnostics *diagnostics, int file, const Bytecode *code);

#endif
