/* move_cache.h - remembers what an object's inputs did, so that the same steps are not run again in
 * each state that differs only elsewhere. (Model checkers call this transition caching.)
 *
 * The inputs of one object are a group, and so is the wait. A group has a mask: the bits of a key
 * that any of its moves has ever read or written, in its steps or in the requirements that were
 * checked after them. Two states that agree under the mask have the same moves, with the same
 * changes and the same findings. A mask only grows, so an entry never becomes wrong. */
#ifndef CIAO_VERIFY_MOVE_CACHE_H
#define CIAO_VERIFY_MOVE_CACHE_H

#include "stage0/tools/verify/explorer.h"

/* A wider key ends the caching. Each object takes a bit of it at least, so a set of objects fits
 * as many words. */
enum { MAX_CACHED_WORDS = 4 };

typedef struct {
    uint64_t words[MAX_CACHED_WORDS];
} Bits;

typedef struct {
    Bits flipped; /* of the key */
    uint32_t label;
} CachedMove;

typedef struct {
    Bits state;            /* under the mask */
    uint32_t first, count; /* of MoveCache.moves */
    uint32_t idle_label;   /* of the wait's group; see EdgeRange.ends_idle */
    bool drops;            /* whether some input of the group is no move */
} CacheEntry;

typedef struct {
    Bits mask;
    HashIndex index;
    const CacheEntry *found; /* by move_cache_find */
    Bits objects;            /* those that the mask covers */
    int input_count;

    /* Of the state that is being learnt. */
    CacheEntry learnt;
    int openings;
    bool is_cacheable;
} InputGroup;

/* It may not be moved. The holder calls move_cache_free. */
typedef struct {
    bool is_on; /* it turns itself off where it does not pay */
    const Explorer *explorer;
    Budget budget;
    LIST(InputGroup) groups; /* the wait's is the last */
    int *group_of;           /* by input */
    Bits *needs;             /* by object: those that a step of it depends on */
    bool are_masks_stale;
    KeyLayout layout; /* as it was when the masks were made */
    BUDGETED_LIST(CacheEntry) entries;
    BUDGETED_LIST(CachedMove) moves, learnt;
    int64_t hits, misses;
    Bits state;
    int last_opening;
} MoveCache;

void move_cache_init(MoveCache *cache, Arena *arena, const Explorer *explorer, size_t max_bytes);
void move_cache_free(MoveCache *cache);

/* For a settled state, but not a first one. Copies its key to `state`. Returns true if the cache
 * has all its moves, and some: they are then those of each group's `found`, in order. */
bool move_cache_find(MoveCache *cache, Key key);
/* After that has returned false, takes in each move as the explorer makes it, and then the end. */
void move_cache_learn(MoveCache *cache, uint32_t label);
void move_cache_commit(MoveCache *cache, uint32_t idle_label);

#endif
