/* domains.h - what the environment may do: the events that it sends, and the values that their
 * arguments and its answers range over. */
#ifndef CIAO_VERIFY_DOMAINS_H
#define CIAO_VERIFY_DOMAINS_H

#include "stage0/tools/verify/inspector.h"
#include "stage0/tools/verify/tokens.h"

typedef struct {
    const char *name; /* of a type, or OBJECT.INTERFACE */
    ValueList values; /* never empty, and each once */
    Position position;
    bool is_assumed; /* no `values` line gave it */
    bool is_used;
} Domain;

/* An event that the environment may send. */
typedef struct {
    int object, interface;
    int arity;
    ValueList *arguments; /* for each parameter, already converted */
} InputEvent;

typedef struct {
    LIST(Domain) lists;
    Table names;
    LIST(InputEvent) inputs;
    IndexList timed;     /* the objects that have an `after`, and so give it a reason to wait */
    ValueList **answers; /* by object, if it asks; then by condition */
} Domains;

/* Reads what follows `values`, and reports any mistake. */
void domains_read(Domains *domains, Inspector *inspector, Tokens *tokens);
/* Works out the inputs and the answers, once all lists are read. */
void domains_finish(Domains *domains, Diagnostics *diagnostics, const Program *program);

#endif
