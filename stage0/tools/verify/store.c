#include "stage0/tools/verify/store.h"

#include <string.h>

void store_free(Store *store)
{
    BUDGETED_FREE(store->budget, store->keys);
    BUDGETED_FREE(store->budget, store->origins);
    hash_index_free(&store->index, store->budget);
}

/* Pads each key with zeros, in place and so from the last. */
static bool widen(Store *store, size_t width)
{
    size_t narrow = (size_t)store->width, count = store_count(store);
    if (!BUDGETED_RESERVE(store->budget, store->keys, count * (width - narrow)))
        return false;
    for (size_t node = count; node-- > 0;) {
        uint64_t *key = &store->keys.items[node * width];
        memmove(key, &store->keys.items[node * narrow], narrow * sizeof *key);
        memset(key + narrow, 0, (width - narrow) * sizeof *key);
    }
    store->keys.count = count * width;
    store->width = (int)width;
    return true;
}

bool store_reserve(Store *store, size_t count, int width)
{
    return (width <= store->width || widen(store, (size_t)width)) &&
           BUDGETED_RESERVE(store->budget, store->keys, count * (size_t)store->width) &&
           BUDGETED_RESERVE(store->budget, store->origins, count) &&
           hash_index_reserve(&store->index, store->budget, count);
}

Node store_add(Store *store, Key key, Origin origin)
{
    if (!store_reserve(store, 1, key.count))
        return NO_NODE;
    uint32_t hash = key_hash(key);
    return store_put(store, hash_index_home(&store->index, hash), key.words, hash, origin);
}
