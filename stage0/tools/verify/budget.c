#define _DEFAULT_SOURCE /* NOLINT: for madvise, where the system has it */
#include "stage0/tools/verify/budget.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { HUGE_PAGE_BYTES = 2 * 1024 * 1024 };

static bool allows(const Budget *budget, size_t extra)
{
    return budget->used <= budget->most && extra <= budget->most - budget->used;
}

static void *account(Budget *budget, void *block, size_t extra)
{
    if (block == NULL)
        budget->is_spent = true;
    else
        budget->used += extra;
    return block;
}

void *budget_resize(Budget *budget, void *block, size_t old_bytes, size_t new_bytes)
{
    size_t extra = new_bytes - old_bytes;
    return account(budget, allows(budget, extra) ? realloc(block, new_bytes) : NULL, extra);
}

/* With small pages, each look into a large table would also miss the TLB. */
static void *allocate_table(size_t bytes)
{
    void *block = NULL;
    if (bytes < HUGE_PAGE_BYTES)
        return calloc(1, bytes);
    if (posix_memalign(&block, HUGE_PAGE_BYTES, bytes) != 0)
        return NULL;
#ifdef MADV_HUGEPAGE
    madvise(block, bytes, MADV_HUGEPAGE);
#endif
    return memset(block, 0, bytes);
}

void *budget_table(Budget *budget, size_t count, size_t size)
{
    if (count > SIZE_MAX / size)
        return account(budget, NULL, 0);
    size_t bytes = count * size;
    return account(budget, allows(budget, bytes) ? allocate_table(bytes) : NULL, bytes);
}

void budget_free(Budget *budget, void *block, size_t bytes)
{
    free(block);
    budget->used -= bytes;
}

void *budget_grow(Budget *budget, void *items, size_t *capacity, size_t wanted, size_t size)
{
    /* By a quarter, since room that is never used counts against the limit too. */
    size_t larger = wanted + wanted / 4 + 16;
    void *block = larger < wanted || larger > SIZE_MAX / size
                      ? account(budget, NULL, 0)
                      : budget_resize(budget, items, *capacity * size, larger * size);
    if (block == NULL)
        return items;
    *capacity = larger;
    return block;
}
