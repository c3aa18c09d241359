/* move.h - an edge of the graph that is searched: what the environment does, and the steps that
 * follow up to the next state worth storing. */
#ifndef CIAO_VERIFY_MOVE_H
#define CIAO_VERIFY_MOVE_H

#include "ir/program/program.h"
#include "stage0/tools/verify/choices.h"
#include "stage0/tools/verify/store.h"

/* How a move opens, if not with an index into Domains.inputs. A run's length counts only its inputs
 * and waits. */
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
    uint64_t *marks; /* so far; see fairness.h */
    Key target;      /* unless it faulted */
} Move;

/* A move pauses after so many steps, and one more for each element and pending event of its state.
 * So an endless run comes back to a stored state, at a constant cost for each step. */
enum { STEPS_BETWEEN_STATES = 16 };

typedef struct {
    Origin origin;
    bool is_turn; /* of the environment: an input or a wait */
    bool is_idle; /* see EdgeRange.ends_idle */
    int dropped;  /* the input that an idle move sends, or NONE if any will do */
} LassoMove;

typedef LIST(LassoMove) LassoMoves;

/* An endless run. With no loop, the way in ends in a fault, and the run stays as it is. */
typedef struct {
    LassoMoves way_in, loop;
} Lasso;

/* A move up to the point where it decided a requirement. */
typedef struct {
    bool is_found;
    Node node; /* where it began */
    int opening;
    PickList picks;
    int64_t steps;

    bool may_be_longer; /* a shorter run may exist, among those that the search had postponed */
    const char *detail; /* words about what went wrong, or NULL */
    Position position;  /* where they point */
    Lasso lasso;        /* if it is an endless run: what follows `node`, in place of a move */
} Finding;

#endif
