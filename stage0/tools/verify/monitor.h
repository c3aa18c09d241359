/* monitor.h - follows a protocol through a pattern. Its states are the sets of pattern nodes that
 * may read the next symbol, numbered as a search comes to them; the first is 0. */
#ifndef CIAO_VERIFY_MONITOR_H
#define CIAO_VERIFY_MONITOR_H

#include "stage0/tools/verify/pattern.h"
#include "stage0/tools/verify/pool.h"
#include "stage0/tools/verify/symbol.h"

typedef struct {
    const Pattern *pattern;
    const Program *program;
    Arena *arena;
    int **letters; /* by object, once it has had a symbol; then by interface and kind */
    Pool sets;
    BUDGETED_LIST(uint32_t) steps; /* by state, then by letter */
    char *reached;                 /* a flag for each node: the set that is being built */
    int *pending;
} Monitor;

/* The caller calls monitor_free. */
void monitor_init(Monitor *monitor, Arena *arena, Budget *budget, const Program *program,
                  const Pattern *pattern);
void monitor_free(Monitor *monitor);

/* Moves on by a symbol, or returns false if no word of the pattern goes on so. Stays where it is if
 * the budget is spent. */
bool monitor_step(Monitor *monitor, uint32_t *state, Symbol symbol);
/* Appends the symbols that may come next, as "open, close or A"; nothing if there is none. */
void monitor_list_expected(const Monitor *monitor, uint32_t state, Buffer *out);

#endif
