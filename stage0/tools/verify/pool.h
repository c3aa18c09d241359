/* pool.h - numbers runs of bytes, so that equal runs get one number and are kept once. */
#ifndef CIAO_VERIFY_POOL_H
#define CIAO_VERIFY_POOL_H

#include "ir/values/value.h"
#include "stage0/tools/verify/hash_index.h"

typedef struct {
    const String *bytes;
} PoolEntry;

/* Start with `{.budget = budget}`. The holder calls pool_free. */
typedef struct {
    Budget *budget;
    BUDGETED_LIST(PoolEntry) entries;
    HashIndex index;
} Pool;

/* Numbers count from 0. The result means nothing if the budget is then spent. */
uint32_t pool_number(Pool *pool, const void *bytes, size_t length);
void pool_free(Pool *pool);

/* The bytes, as a String that a machine may use until the pool is freed. */
static inline const String *pool_bytes(const Pool *pool, uint64_t number)
{
    return pool->entries.items[number].bytes;
}

#endif
