/* budget.h - the memory of a search. Running out of it is no error: it makes verdicts unknown. */
#ifndef CIAO_VERIFY_BUDGET_H
#define CIAO_VERIFY_BUDGET_H

#include "ir/support/memory.h"

typedef struct {
    size_t used, most;
    bool is_spent; /* something was refused, by the limit or by the system */
} Budget;

/* Like realloc, but NULL past the limit too. The caller calls budget_free. */
void *budget_resize(Budget *budget, void *block, size_t old_bytes, size_t new_bytes);
/* A zeroed array that will be read at random, or NULL. */
void *budget_table(Budget *budget, size_t count, size_t size);
void budget_free(Budget *budget, void *block, size_t bytes);

/* A growing array on a budget. All zero is an empty one; its holder calls BUDGETED_FREE. */
#define BUDGETED_LIST(Item)     \
    struct {                    \
        Item *items;            \
        size_t count, capacity; \
    }

/* Makes room for `extra` more items, or gives false. */
#define BUDGETED_RESERVE(budget, list, extra)                                                      \
    ((list).count + (extra) <= (list).capacity ||                                                  \
     ((list).items = budget_grow((budget), (list).items, &(list).capacity, (list).count + (extra), \
                                 sizeof((list).items[0])),                                         \
      (list).count + (extra) <= (list).capacity))

/* Appends an item, or gives false. */
#define BUDGETED_ADD(budget, list, ...) \
    (BUDGETED_RESERVE(budget, list, 1) && ((list).items[(list).count++] = (__VA_ARGS__), true))

#define BUDGETED_FREE(budget, list) \
    budget_free((budget), (list).items, (list).capacity * sizeof((list).items[0]))

/* Returns a block with room for `wanted` items, or else `items` with its capacity as it was. */
void *budget_grow(Budget *budget, void *items, size_t *capacity, size_t wanted, size_t size);

#endif
