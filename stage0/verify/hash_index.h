/* hash_index.h - finds numbered items by their hash. The holder keeps the items and compares them:
 *
 *     size_t slot = hash_index_home(index, hash);
 *     for (uint32_t item; hash_index_probe(index, hash, &slot, &item);)
 *         if (is_the_one(item))
 *             return item;
 *     hash_index_put(index, slot, hash, new_item);
 */
#ifndef CIAO_VERIFY_HASH_INDEX_H
#define CIAO_VERIFY_HASH_INDEX_H

#include <stdint.h>

#include "stage0/verify/budget.h"

typedef struct {
    uint32_t hash;
    uint32_t successor; /* one more than the item's number; 0 in a free slot */
} HashSlot;

/* All zero is an empty one, which needs hash_index_reserve before its first probe. */
typedef struct {
    HashSlot *slots;
    size_t count, capacity;
} HashIndex;

bool hash_index_grow(HashIndex *index, Budget *budget, size_t extra);
void hash_index_free(HashIndex *index, Budget *budget);

/* Makes room for `extra` more items, or returns false. */
static inline bool hash_index_reserve(HashIndex *index, Budget *budget, size_t extra)
{
    return 4 * (index->count + extra) <= 3 * index->capacity ||
           hash_index_grow(index, budget, extra);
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

/* Moves `slot` past the next item with this hash; or to a free slot, and returns false. */
static inline bool hash_index_probe(const HashIndex *index, uint32_t hash, size_t *slot,
                                    uint32_t *item)
{
    while (index->slots[*slot].successor != 0) {
        HashSlot found = index->slots[*slot];
        *slot = (*slot + 1) & (index->capacity - 1);
        if (found.hash == hash) {
            *item = found.successor - 1;
            return true;
        }
    }
    return false;
}

static inline void hash_index_put(HashIndex *index, size_t slot, uint32_t hash, uint32_t item)
{
    index->slots[slot] = (HashSlot){hash, item + 1};
    index->count++;
}

#endif
