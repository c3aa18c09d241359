/* move.h - an edge of the graph that is searched: what the environment does, and the steps that
 * follow up to the next state worth storing. */
#ifndef CIAO_VERIFY_MOVE_H
#define CIAO_VERIFY_MOVE_H

#include "ir/program/program.h"
#include "stage0/tools/verify/choices.h"
#include "stage0/tools/verify/store.h"

/* How a move opens, if not with an index into Domains.inputs. Only inputs and waits cost. */
enum { OPENING_WAIT = -1, OPENING_START = -2, OPENING_NONE = -3 };

typedef enum {
    MOVE_SETTLED,
    MOVE_PAUSED,  /* after a step that asked, or after many steps */
    MOVE_FAULTED, /* the machine's outcome tells the fault or the limit */
} MoveEnd;

typedef struct {
    Origin origin;
    int opening;
    Choices choices; /* the input's arguments, then the answers */
    int64_t steps;   /* so far, with the one that is under way */
    MoveEnd end;
    Key target; /* unless it faulted */
} Move;

typedef LIST(Origin) OriginList;

/* A move up to the point where it decided a requirement. */
typedef struct {
    bool is_found;
    Node node; /* where it began */
    int opening;
    PickList picks;
    int64_t steps;

    bool may_be_longer; /* than need be: the search had put off some shorter runs */
    const char *detail; /* words about what went wrong, or NULL */
    Position position;  /* where they point */
    OriginList loop;    /* for `settles`, the moves that lead from `node` back to it */
} Finding;

#endif
