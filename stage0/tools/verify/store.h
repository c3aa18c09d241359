/* store.h - the states that a search has met, numbered in the order it met them. */
#ifndef CIAO_VERIFY_STORE_H
#define CIAO_VERIFY_STORE_H

#include "stage0/tools/verify/key.h"

typedef uint32_t Node;

#define NO_NODE UINT32_MAX

/* The `move`th move from `node`. */
typedef struct {
    Node node;
    uint32_t move;
} Origin;

/* Start with `{.budget = budget}`. The holder calls store_free. */
typedef struct {
    Budget *budget;
    int width;                     /* of each key, in words */
    BUDGETED_LIST(uint64_t) keys;  /* one after another */
    BUDGETED_LIST(Origin) origins; /* how each node was first reached */
    HashIndex index;
} Store;

void store_free(Store *store);

/* Makes room for `count` more keys of `width` words, or returns false. */
bool store_reserve(Store *store, size_t count, int width);

static inline Node store_count(const Store *store)
{
    return (Node)store->origins.count;
}

/* Valid until the next store_reserve. */
static inline Key store_key(const Store *store, Node node)
{
    return (Key){&store->keys.items[(size_t)node * (size_t)store->width], store->width};
}

/* A look-up has two cache misses: for the slot, and for the key that the slot names. A caller
 * with many keys calls the first of these for each, then the second, and only then looks. */

static inline void store_prefetch_slot(const Store *store, uint32_t hash)
{
    __builtin_prefetch(&store->index.slots[hash_index_home(&store->index, hash)]);
}

/* Returns the slot for store_put to start from. */
static inline size_t store_prefetch_key(const Store *store, uint32_t hash)
{
    size_t slot = hash_index_home(&store->index, hash);
    Node node = 0;
    if (hash_index_seek(&store->index, hash, &slot, &node))
        __builtin_prefetch(store_key(store, node).words);
    return slot;
}

/* Returns the node of a key, which is as wide as the store. A new one takes reserved room. */
static inline Node store_put(Store *store, size_t slot, const uint64_t *words, uint32_t hash,
                             Origin origin)
{
    for (Node node; hash_index_seek(&store->index, hash, &slot, &node); slot++) {
        const uint64_t *known = store_key(store, node).words;
        int same = 0;
        while (same < store->width && known[same] == words[same])
            same++;
        if (same == store->width)
            return node;
    }
    hash_index_put(&store->index, slot, hash, store_count(store));
    for (int i = 0; i < store->width; i++)
        store->keys.items[store->keys.count++] = words[i];
    store->origins.items[store->origins.count++] = origin;
    return store_count(store) - 1;
}

/* All of the above for one key, which is no narrower than the store. NO_NODE if memory is spent. */
Node store_add(Store *store, Key key, Origin origin);

#endif
