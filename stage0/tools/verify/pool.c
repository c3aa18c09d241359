#include "stage0/tools/verify/pool.h"

/* What the allocator adds to a block, roughly. */
enum { BLOCK_OVERHEAD = 16 };

static size_t entry_size(size_t length)
{
    return sizeof(String) + length + 1;
}

static uint32_t hash_bytes(const unsigned char *bytes, size_t length)
{
    uint64_t hash = length, word = 0;
    for (; length >= sizeof word; bytes += sizeof word, length -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        hash = hash_stir(hash, word);
    }
    for (word = 0; length > 0; length--)
        word = word << 8 | *bytes++;
    return (uint32_t)hash_stir(hash, word);
}

uint32_t pool_number(Pool *pool, const void *bytes, size_t length)
{
    if (!hash_index_reserve(&pool->index, pool->budget, 1) ||
        !BUDGETED_RESERVE(pool->budget, pool->entries, 1))
        return 0;
    uint32_t hash = hash_bytes(bytes, length);
    size_t slot = hash_index_home(&pool->index, hash);
    for (uint32_t number; hash_index_seek(&pool->index, hash, &slot, &number); slot++) {
        const String *known = pool_bytes(pool, number);
        if (known->length == length && memcmp(known->bytes, bytes, length) == 0)
            return number;
    }

    String *copy = budget_resize(pool->budget, NULL, 0, entry_size(length));
    if (copy == NULL)
        return 0;
    pool->budget->used += BLOCK_OVERHEAD;
    char *kept = memcpy(copy + 1, bytes, length);
    kept[length] = '\0';
    *copy = (String){.bytes = kept, .length = (uint32_t)length};
    hash_index_put(&pool->index, slot, hash, (uint32_t)pool->entries.count);
    pool->entries.items[pool->entries.count] = (PoolEntry){copy};
    return (uint32_t)pool->entries.count++;
}

void pool_free(Pool *pool)
{
    for (size_t i = 0; i < pool->entries.count; i++) {
        String *entry = (String *)pool_bytes(pool, i);
        budget_free(pool->budget, entry, entry_size(entry->length) + BLOCK_OVERHEAD);
    }
    BUDGETED_FREE(pool->budget, pool->entries);
    hash_index_free(&pool->index, pool->budget);
}
