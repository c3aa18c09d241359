#include "stage0/tools/verify/hash_index.h"

enum { LEAST_SLOTS = 256 };

/* So every item's number fits 32 bits, with a few to spare for special values. */
#define MOST_SLOTS ((size_t)1 << 31)

bool hash_index_grow(HashIndex *index, Budget *budget, size_t extra)
{
    HashIndex larger = {.capacity = LEAST_SLOTS};
    while (index->count + extra > larger.capacity / 2 && larger.capacity < MOST_SLOTS)
        larger.capacity *= 2;
    if (index->count + extra > larger.capacity / 2)
        budget->is_spent = true;
    else
        larger.slots = budget_table(budget, larger.capacity, sizeof(HashSlot));
    if (larger.slots == NULL)
        return false;

    for (size_t i = 0; i < index->capacity; i++) {
        HashSlot moved = index->slots[i];
        if (moved.successor == 0)
            continue;
        size_t slot = hash_index_home(&larger, moved.hash);
        while (larger.slots[slot].successor != 0)
            slot = (slot + 1) & (larger.capacity - 1);
        hash_index_put(&larger, slot, moved.hash, moved.successor - 1);
    }
    hash_index_free(index, budget);
    *index = larger;
    return true;
}

void hash_index_free(HashIndex *index, Budget *budget)
{
    budget_free(budget, index->slots, index->capacity * sizeof(HashSlot));
    *index = (HashIndex){0};
}
