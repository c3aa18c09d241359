/* fairness.h - which endless runs count, in terms of the marks on the moves of their loop.
 *
 * Each constraint is a range of marks, and a loop meets it by having none of them or all:
 *
 *   - The environment's: it had a turn; it sent each fair input; and for each timer, time passed or
 *     the timer was not set. A loop that never settles gives the environment no turn.
 *   - One for each fair condition, with a mark for each answer. */
#ifndef CIAO_VERIFY_FAIRNESS_H
#define CIAO_VERIFY_FAIRNESS_H

#include "stage0/tools/verify/domains.h"
#include "stage0/tools/verify/marks.h"

/* On each move from a settled state. */
enum { MARK_TURN = 0 };

typedef struct {
    Table names; /* each OBJECT.NAME that a `fair` line gives */

    LIST(MarkRange) constraints; /* the environment's is the first */
    MarkRange inputs, timers;    /* parts of that one */
    IndexList fair_inputs;       /* for each mark of `inputs`, its index in Domains.inputs */
    int *input_marks;            /* the reverse; NONE for an input that need not be sent */
    int **answer_marks; /* laid out as Domains.answers: the first answer's mark, or else NONE */
    int mark_count;
} Fairness;

/* Reads what follows `fair`, and reports any mistake. */
void fairness_read(Fairness *fairness, Inspector *inspector, Tokens *tokens);
/* Numbers the marks, once the domains are finished. */
void fairness_finish(Fairness *fairness, Arena *arena, const Program *program,
                     const Domains *domains);

/* The length of a set of marks. */
static inline int fairness_words(const Fairness *fairness)
{
    return fairness->mark_count / MARKS_IN_A_WORD + 1;
}

static inline bool fairness_has_conditions(const Fairness *fairness)
{
    return fairness->constraints.count > 1;
}

/* Adds to `unmet` the whole of each constraint that a loop with the marks `seen` does not meet.
 * Returns whether there is any. */
bool fairness_find_unmet(const Fairness *fairness, const uint64_t *seen, uint64_t *unmet);

#endif
