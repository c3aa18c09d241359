/* The search goes in layers: layer n is the states that need n inputs and waits. Steps cost
 * nothing, so a layer is first closed, by following its busy states, and only then are its settled
 * states given inputs. Nodes are numbered as they are met, so a layer is a range of numbers, and
 * the store itself is the queue of a breadth-first search. */
#include "stage0/tools/verify/search.h"

#include <stdlib.h>

enum {
    WORK_BETWEEN_PAUSES = 64 * 1024,
    /* Of one state: as many as there may be states, but within these. */
    LEAST_MAX_MOVES = 64 * 1024,
    MOST_MAX_MOVES = 16 * 1024 * 1024,
    FIRST_PROBE = 8,
    /* Once the queue is known to grow without end, a longer one is not followed. */
    LONGEST_FOLLOWED_QUEUE = 12,
};

static void stop(Search *search, Cut cut)
{
    if (!search->has_stopped)
        search->cut = cut;
    search->has_stopped = true;
}

static void update_counts(Search *search)
{
    int64_t states = (int64_t)store_count(&search->store) - 1;
    search->counts.states = states < 0 ? 0 : states;
    if (search->counts.states > search->options.max_states)
        search->counts.states = search->options.max_states;
    if (search->budget.used > search->counts.bytes)
        search->counts.bytes = search->budget.used;
}

static void take_pause(Search *search)
{
    const SearchOptions *options = &search->options;
    search->work = 0;
    update_counts(search);
    if (options->proceed != NULL && !options->proceed(options->context, &search->counts))
        stop(search, CUT_INTERRUPTED);
}

/* Storing the targets of moves. */

static void store_batch(Search *search)
{
    Store *store = &search->store;
    Batch *batch = &search->batch;
    int count = batch->count;
    batch->count = 0;
    if (!store_reserve(store, (size_t)count, store->width)) {
        stop(search, CUT_MEMORY);
        return;
    }
    for (int i = 0; i < count; i++)
        store_prefetch_slot(store, batch->moves[i].hash);
    size_t slots[BATCH_SIZE];
    for (int i = 0; i < count; i++)
        slots[i] = store_prefetch_key(store, batch->moves[i].hash);
    for (int i = 0; i < count; i++) {
        Origin origin = batch->moves[i].origin;
        Node target = store_put(store, slots[i], &batch->keys[(size_t)i * (size_t)store->width],
                                batch->moves[i].hash, origin);
        if (batch->moves[i].stays_busy &&
            !BUDGETED_ADD(&search->budget, search->busy_moves, (BusyMove){origin, target}))
            stop(search, CUT_MEMORY);
    }
    if ((int64_t)store_count(store) - 1 > search->options.max_states)
        stop(search, CUT_STATES);
}

static bool widen_keys(Search *search, int width)
{
    Batch *batch = &search->batch;
    store_batch(search);
    batch->keys = memory_resize(batch->keys, (size_t)width * BATCH_SIZE, sizeof(uint64_t));
    return store_reserve(&search->store, 0, width);
}

static inline void add_target(Search *search, const Move *move)
{
    Batch *batch = &search->batch;
    Key key = move->target;
    if (key.count > search->store.width && !widen_keys(search, key.count))
        return;
    uint32_t hash = key_hash(key);

    uint64_t *words = &batch->keys[(size_t)batch->count * (size_t)key.count];
    for (int i = 0; i < key.count; i++)
        words[i] = key.words[i];
    batch->moves[batch->count].hash = hash;
    batch->moves[batch->count].origin = move->origin;
    batch->moves[batch->count].stays_busy =
        move->opening == OPENING_NONE && move->end == MOVE_PAUSED;
    if (++batch->count == BATCH_SIZE)
        store_batch(search);
}

/* Visiting one state. */

void search_load(Search *search, Node node)
{
    /* In a first state, even a dropped input matters: after it, there has been a step. */
    bool is_first = search->store.origins.items[node].node == 0;
    explorer_load(&search->explorer, node, store_key(&search->store, node), is_first);
}

/* Where a program asks, a growing queue would fill the store long before it reached its limit. So
 * each time the longest queue doubles, a few runs go ahead alone. Returns whether to go on. */
static bool probe_queue(Search *search, Node node)
{
    Explorer *explorer = &search->explorer;
    int length = explorer->machine.queue.count;
    if (length > search->longest_queue)
        search->longest_queue = length;
    if (length >= search->next_probe && explorer->machine.code.asks.count > 0) {
        search->next_probe = 2 * length;
        for (Policy policy = 0; policy < POLICY_COUNT && !search->queue_grows; policy++) {
            search->queue_grows = explorer_probe(explorer, policy);
            search_load(search, node);
        }
    }
    if (!search->queue_grows || length <= LONGEST_FOLLOWED_QUEUE)
        return true;
    explorer->checker.is_out_of_order = true;
    return false;
}

static void visit(Search *search, Node node)
{
    Explorer *explorer = &search->explorer;
    const Move *move = &explorer->move;
    search_load(search, node);
    if (queue_is_ready(&explorer->machine.queue) && !probe_queue(search, node))
        return;
    search->work += explorer->snapshot.layout.words;
    while (!search->budget.is_spent && !search->has_stopped && explorer_next(explorer)) {
        search->counts.moves++;
        if (move->end != MOVE_FAULTED && !search->budget.is_spent)
            add_target(search, move);
        if ((search->work += 1 + move->steps + explorer->snapshot.size) >= WORK_BETWEEN_PAUSES)
            take_pause(search);
        if (move->origin.move >= LEAST_MAX_MOVES &&
            (move->origin.move >= search->options.max_states ||
             move->origin.move >= MOST_MAX_MOVES))
            stop(search, CUT_MOVES);
    }
    if (search->budget.is_spent)
        stop(search, CUT_MEMORY);
    if (explorer->checker.open == 0)
        stop(search, CUT_DECIDED);
}

static void visit_range(Search *search, NodeRange range, Phase phase)
{
    for (Node node = range.first; node < range.end && !search->has_stopped; node++)
        if (key_phase(store_key(&search->store, node)) == phase)
            visit(search, node);
    store_batch(search);
}

/* Closing a layer. */

static void look_for_loop(Search *search, size_t first_move)
{
    PropertyChecker *checker = &search->explorer.checker;
    size_t count = search->busy_moves.count - first_move;
    OriginList loop = {0};
    if (checker->findings[REQUIREMENT_SETTLES].is_found || count == 0 ||
        !loops_find(search->busy_moves.items + first_move, count, &search->budget, search->arena,
                    &loop))
        return;
    Finding *finding = checker_find(checker, REQUIREMENT_SETTLES);
    *finding = (Finding){.is_found = true,
                         .node = loop.items[0].node,
                         .opening = OPENING_NONE,
                         .may_be_longer = finding->may_be_longer,
                         .position = NOWHERE,
                         .loop = loop};
}

/* Visits the busy states from `first` on, and those that they lead to. A run that counts for ever
 * would hide all later layers; so once the layer has used half of the states or the memory that
 * were left, its rest is put off until there is nothing else to do. */
static void close_layer(Search *search, Node first, size_t first_move, bool may_put_off)
{
    const Store *store = &search->store;
    int64_t most_states = store_count(store) / 2 + search->options.max_states / 2;
    size_t most_bytes = search->budget.used / 2 + search->budget.most / 2;
    NodeRange range = {first, store_count(store)};
    while (range.first < range.end && !search->has_stopped) {
        visit_range(search, range, PHASE_BUSY);
        range = (NodeRange){range.end, store_count(store)};
        if (may_put_off && (range.end > most_states || search->budget.used > most_bytes))
            break;
    }
    look_for_loop(search, first_move);
    if (range.first < range.end) {
        LIST_ADD(search->arena, search->put_off, range);
        search->explorer.checker.is_out_of_order = true;
    }
    /* A cycle lies within one layer, unless a part of that was put off. */
    if (search->put_off.count == 0)
        search->busy_moves.count = 0;
}

static void search_layers(Search *search)
{
    const Store *store = &search->store;
    visit_range(search, (NodeRange){0, 1}, PHASE_UNSTARTED);
    int resumed = 0;
    for (Node first = 1; !search->has_stopped;) {
        size_t first_move = search->busy_moves.count;
        bool is_new = first < store_count(store);
        if (!is_new && resumed == search->put_off.count)
            break;
        if (!is_new)
            visit_range(search, search->put_off.items[resumed++], PHASE_BUSY);
        close_layer(search, first, first_move, is_new);

        NodeRange layer = {first, store_count(store)};
        visit_range(search, layer, PHASE_SETTLED);
        first = layer.end;
        search->counts.depth += first < store_count(store);
    }
    look_for_loop(search, 0);
}

Search *search_run(Arena *arena, const Requirements *requirements, SearchOptions options)
{
    Search *search = ARENA_NEW(arena, Search);
    *search = (Search){.arena = arena,
                       .requirements = requirements,
                       .options = options,
                       .budget.most = options.max_bytes,
                       .store.budget = &search->budget,
                       .next_probe = FIRST_PROBE};
    Explorer *explorer = &search->explorer;
    explorer_init(explorer, arena, &search->budget, requirements);
    Key root = explorer_root(explorer);
    explorer->is_checking = true;
    if (widen_keys(search, root.count) &&
        store_add(&search->store, root, (Origin){NO_NODE, 0}) != NO_NODE)
        search_layers(search);
    explorer->is_checking = false;

    if (search->budget.is_spent)
        stop(search, CUT_MEMORY);
    if (explorer->checker.limit != NULL)
        stop(search, CUT_LIMIT);
    if (explorer->snapshot.needs_clock)
        stop(search, CUT_CLOCK);
    update_counts(search);

    /* What remains is to follow origins back, and that needs a little room. */
    hash_index_free(&search->store.index, &search->budget);
    search->budget = (Budget){.used = search->budget.used, .most = SIZE_MAX};
    return search;
}

void search_free(Search *search)
{
    explorer_free(&search->explorer);
    store_free(&search->store);
    BUDGETED_FREE(&search->budget, search->busy_moves);
    free(search->batch.keys);
}

Verdict search_verdict(const Search *search, int requirement)
{
    bool is_sought = search->requirements->list.items[requirement].kind == REQUIREMENT_REACHABLE;
    if (search->explorer.checker.findings[requirement].is_found)
        return is_sought ? VERDICT_HOLDS : VERDICT_FAILS;
    if (search->cut != CUT_NONE)
        return VERDICT_UNKNOWN;
    return is_sought ? VERDICT_FAILS : VERDICT_HOLDS;
}
