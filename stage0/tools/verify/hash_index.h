/* hash_index.h - finds numbered items by their hash. The holder keeps the items and compares them:
 *
 *     size_t slot = hash_index_home(index, hash);
 *     for (uint32_t item; hash_index_seek(index, hash, &slot, &item); slot++)
 *         if (is_the_one(item))
 *             return item;
 *     hash_index_put(index, slot, hash, new_item);
 */
#ifndef CIAO_VERIFY_HASH_INDEX_H
#define CIAO_VERIFY_HASH_INDEX_H

#include <stdint.h>

#include "stage0/tools/verify/budget.h"

typedef struct {
    uint32_t hash;
    uint32_t successor; /* one more than the item's number; 0 in a free slot */
} HashSlot;

/* All zero is an empty one, which needs hash_index_reserve before its first use. */
typedef struct {
    HashSlot *slots;
    size_t count, capacity;
} HashIndex;

bool hash_index_grow(HashIndex *index, Budget *budget, size_t extra);
void hash_index_free(HashIndex *index, Budget *budget);

/* Makes room for `extra` more items, or returns false. */
static inline bool hash_index_reserve(HashIndex *index, Budget *budget, size_t extra)
{
    return 2 * (index->count + extra) <= index->capacity || hash_index_grow(index, budget, extra);
}

/* Stirs a word into a hash. Zeros that come first change nothing. */
static inline uint64_t hash_stir(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93U;
    return hash ^ hash >> 32;
}

/* Slots are in the order of their hashes, so growing reads and writes memory front to back. */
static inline size_t hash_index_home(const HashIndex *index, uint32_t hash)
{
    return (size_t)((uint64_t)hash * index->capacity >> 32);
}

/* Moves `slot` on until it holds an item with this hash; or until it is free, and returns false. */
static inline bool hash_index_seek(const HashIndex *index, uint32_t hash, size_t *slot,
                                   uint32_t *item)
{
    for (;; ++*slot) {
        *slot &= index->capacity - 1;
        HashSlot found = index->slots[*slot];
        if (found.hash == hash || found.successor == 0) {
            *item = found.successor - 1;
            return found.successor != 0;
        }
    }
}

static inline void hash_index_put(HashIndex *index, size_t slot, uint32_t hash, uint32_t item)
{
    index->slots[slot] = (HashSlot){hash, item + 1};
    index->count++;
}

#endif
