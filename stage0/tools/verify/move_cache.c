#include "stage0/tools/verify/move_cache.h"

#include "stage0/tools/verify/dependencies.h"

enum {
    MAX_CACHE_BYTES = 32 * 1024 * 1024,
    MAX_CACHED_MOVES = 1024,       /* of one state */
    MISSES_TO_WARM_UP = 16 * 1024, /* after these, there must be a hit for each further one */
};

/* Groups and their masks. */

static void add_objects(Bits *set, IndexList objects)
{
    LIST_FOR(const int, object, objects)
        marks_add(set->words, *object);
}

static Bits needs_of(Arena *arena, const Explorer *explorer, int object)
{
    const Requirements *requirements = explorer->checker.requirements;
    Bits needs = {0};
    add_objects(&needs,
                dependencies_of(arena, requirements->plain->program, (IndexList){&object, 1, 1}));
    LIST_FOR(const int, reader, explorer->checker.readers[object])
        add_objects(&needs, requirements->list.items[*reader].objects);
    return needs;
}

static void mask_field(Bits *mask, const Field *field)
{
    for (; field != NULL; field = field->higher)
        mask->words[field->word] |= field->mask << field->shift;
}

static void make_mask(const Snapshot *snapshot, InputGroup *group)
{
    LIST_FOR(const StatePart, monitor, snapshot->monitor_parts)
        mask_field(&group->mask, &monitor->field);
    for (int object = 0; object < snapshot->object_count; object++) {
        if (!marks_has(group->objects.words, object))
            continue;
        mask_field(&group->mask, &snapshot->objects[object].field);
        LIST_FOR(const StatePart, part, snapshot->objects[object].parts)
            mask_field(&group->mask, &part->field);
    }
}

/* A field of the key may have been widened by any move, also one that the cache did not see.
 * Returns false if the key is now too wide. */
static bool update_masks(MoveCache *cache)
{
    const Snapshot *snapshot = &cache->explorer->snapshot;
    if (snapshot->layout.words > MAX_CACHED_WORDS)
        return false;
    if (cache->are_masks_stale || snapshot->layout.words != cache->layout.words ||
        snapshot->layout.free_bits != cache->layout.free_bits) {
        LIST_FOR(InputGroup, group, cache->groups)
            make_mask(snapshot, group);
        cache->layout = snapshot->layout;
        cache->are_masks_stale = false;
    }
    return true;
}

void move_cache_init(MoveCache *cache, Arena *arena, const Explorer *explorer, size_t max_bytes)
{
    const Snapshot *snapshot = &explorer->snapshot;
    const Domains *domains = explorer->domains;
    *cache = (MoveCache){.is_on = snapshot->layout.words <= MAX_CACHED_WORDS && max_bytes > 0,
                         .explorer = explorer,
                         .budget.most = max_bytes < MAX_CACHE_BYTES ? max_bytes : MAX_CACHE_BYTES};
    if (!cache->is_on)
        return;
    cache->needs = ARENA_ARRAY(arena, Bits, snapshot->object_count);
    for (int object = 0; object < snapshot->object_count; object++)
        cache->needs[object] = needs_of(arena, explorer, object);

    /* The marks of every turn tell which timers are set. */
    InputGroup wait = {0};
    add_objects(&wait.objects, domains->timed);
    InputGroup empty = explorer->checker.requirements->has_liveness ? wait : (InputGroup){0};
    cache->group_of = ARENA_ARRAY(arena, int, domains->inputs.count);
    for (int i = 0; i < domains->inputs.count; i++) {
        int object = domains->inputs.items[i].object;
        if (i == 0 || object != domains->inputs.items[i - 1].object)
            LIST_ADD(arena, cache->groups, empty);
        cache->group_of[i] = cache->groups.count - 1;
        InputGroup *group = &cache->groups.items[cache->group_of[i]];
        marks_add(group->objects.words, object);
        group->input_count++;
    }
    LIST_ADD(arena, cache->groups, wait);
    LIST_FOR(InputGroup, group, cache->groups)
        cache->is_on &= hash_index_reserve(&group->index, &cache->budget, 1);
}

void move_cache_free(MoveCache *cache)
{
    LIST_FOR(InputGroup, group, cache->groups)
        hash_index_free(&group->index, &cache->budget);
    BUDGETED_FREE(&cache->budget, cache->entries);
    BUDGETED_FREE(&cache->budget, cache->moves);
    BUDGETED_FREE(&cache->budget, cache->learnt);
}

/* Looking up. */

/* Leaves in `masked`, `hash` and `slot` what a new entry needs. */
static inline const CacheEntry *look_up(const MoveCache *cache, const InputGroup *group,
                                        Bits *masked, uint32_t *hash, size_t *slot)
{
    static const uint64_t odd[MAX_CACHED_WORDS] = {0x9E3779B97F4A7C15U, 0xD6E8FEB86659FD93U,
                                                   0xBF58476D1CE4E5B9U, 0x94D049BB133111EBU};
    uint64_t sum = 0;
#pragma GCC unroll 4
    for (int i = 0; i < MAX_CACHED_WORDS; i++) {
        masked->words[i] = cache->state.words[i] & group->mask.words[i];
        sum += masked->words[i] * odd[i];
    }
    *hash = (uint32_t)((sum ^ sum >> 32) * odd[0] >> 32);
    *slot = hash_index_home(&group->index, *hash);
    for (uint32_t number; hash_index_seek(&group->index, *hash, slot, &number); ++*slot) {
        const CacheEntry *entry = &cache->entries.items[number];
        uint64_t difference = 0;
#pragma GCC unroll 4
        for (int i = 0; i < MAX_CACHED_WORDS; i++)
            difference |= entry->state.words[i] ^ masked->words[i];
        if (difference == 0)
            return entry;
    }
    return NULL;
}

static bool find_all(MoveCache *cache)
{
    uint32_t moves = 0;
    LIST_FOR(InputGroup, group, cache->groups) {
        Bits masked;
        uint32_t hash = 0;
        size_t slot = 0;
        group->found = look_up(cache, group, &masked, &hash, &slot);
        if (group->found == NULL)
            return false;
        moves += group->found->count;
    }
    return moves > 0; /* the explorer has to see a deadlock */
}

bool move_cache_find(MoveCache *cache, Key key)
{
    cache->is_on = update_masks(cache) && cache->misses <= MISSES_TO_WARM_UP + cache->hits;
    if (!cache->is_on)
        return false;
    for (int i = 0; i < key.count; i++)
        cache->state.words[i] = key.words[i];
    if (find_all(cache)) {
        cache->hits++;
        return true;
    }
    cache->misses++;
    cache->learnt.count = 0;
    cache->last_opening = OPENING_NONE;
    LIST_FOR(InputGroup, group, cache->groups) {
        group->learnt = (CacheEntry){0};
        group->openings = 0;
        group->is_cacheable = true;
    }
    return false;
}

/* Learning. */

void move_cache_learn(MoveCache *cache, uint32_t label)
{
    const Move *move = &cache->explorer->move;
    const Snapshot *snapshot = &cache->explorer->snapshot;
    InputGroup *group =
        &cache->groups
             .items[move->opening >= 0 ? cache->group_of[move->opening] : cache->groups.count - 1];
    /* Where a long move pauses depends on the size of the whole state. */
    group->is_cacheable &= move->end != MOVE_FAULTED && move->steps < STEPS_BETWEEN_STATES &&
                           move->target.count <= MAX_CACHED_WORDS &&
                           cache->learnt.count < MAX_CACHED_MOVES &&
                           BUDGETED_RESERVE(&cache->budget, cache->learnt, 1);
    if (!group->is_cacheable)
        return;
    group->openings += move->opening != cache->last_opening;
    cache->last_opening = move->opening;
    if (group->learnt.count++ == 0)
        group->learnt.first = (uint32_t)cache->learnt.count;
    CachedMove cached = {.label = label};
    for (int i = 0; i < move->target.count; i++)
        cached.flipped.words[i] = move->target.words[i] ^ cache->state.words[i];
    cache->learnt.items[cache->learnt.count++] = cached;

    for (int i = 0; i < snapshot->last_touched_count; i++) {
        const Bits *needs = &cache->needs[snapshot->touched[i]];
        for (int k = 0; k < MAX_CACHED_WORDS; k++) {
            cache->are_masks_stale |= (needs->words[k] & ~group->objects.words[k]) != 0;
            group->objects.words[k] |= needs->words[k];
        }
    }
}

static void add_entry(MoveCache *cache, InputGroup *group, uint32_t idle_label)
{
    CacheEntry entry = group->learnt;
    uint32_t hash = 0;
    size_t slot = 0;
    if (!hash_index_reserve(&group->index, &cache->budget, 1) ||
        look_up(cache, group, &entry.state, &hash, &slot) != NULL ||
        !BUDGETED_RESERVE(&cache->budget, cache->entries, 1) ||
        !BUDGETED_RESERVE(&cache->budget, cache->moves, entry.count))
        return;
    entry.first = (uint32_t)cache->moves.count;
    entry.idle_label = idle_label;
    entry.drops = group->openings < group->input_count;
    for (uint32_t i = 0; i < entry.count; i++)
        cache->moves.items[cache->moves.count++] = cache->learnt.items[group->learnt.first + i];
    hash_index_put(&group->index, slot, hash, (uint32_t)cache->entries.count);
    cache->entries.items[cache->entries.count++] = entry;
}

void move_cache_commit(MoveCache *cache, uint32_t idle_label)
{
    if (!update_masks(cache))
        return;
    LIST_FOR(InputGroup, group, cache->groups)
        if (group->is_cacheable)
            add_entry(cache, group, idle_label);
}
