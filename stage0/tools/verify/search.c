/* The search goes in layers: layer n is the states that need n inputs and waits. Steps cost
 * nothing, so a layer is first closed, by following its busy states, and only then are its settled
 * states given inputs. Nodes are numbered as they are met, so a layer is a range of numbers, and
 * the store itself is the queue of a breadth-first search. */
#include "stage0/tools/verify/search.h"

#include <stdlib.h>

#include "stage0/tools/verify/lasso.h"

#define NO_EDGE UINT32_MAX

enum {
    WORK_BETWEEN_PAUSES = 64 * 1024,
    /* One state may have as many moves as --max-states allows states, but within these bounds. */
    LEAST_MAX_MOVES = 64 * 1024,
    MOST_MAX_MOVES = 16 * 1024 * 1024,
    FIRST_PROBE = 8,
    /* Lassos are looked for at so many states, and again each time there are so many times more. So
     * a search that never ends still finds them, at a constant cost for each state. */
    FIRST_LASSO_SEARCH = 16 * 1024,
    LASSO_SEARCH_GROWTH = 4,
    CACHE_SHARE = 16, /* the cache may take one part in so many of the memory limit, on top of it */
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
    search->is_report_due = search->explorer.checker.open < search->open_when_reported;
    update_counts(search);
    if (options->proceed != NULL && !options->proceed(options->context, &search->counts))
        stop(search, CUT_INTERRUPTED);
}

/* Between two states, since the explorer makes the counterexamples too. */
static void report_findings(Search *search)
{
    search->is_report_due = false;
    search->open_when_reported = search->explorer.checker.open;
    if (search->options.report == NULL || search->has_stopped)
        return;
    search->budget.most = SIZE_MAX;
    search->explorer.is_checking = false;
    search->options.report(search->options.context, search);
    search->explorer.is_checking = true;
    search->budget.most = search->options.max_bytes;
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
        if (batch->moves[i].edge != NO_EDGE)
            search->graph.edges.items[batch->moves[i].edge].target = target;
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

/* Room for the next move's target. */
static inline uint64_t *next_target(const Search *search)
{
    return &search->batch.keys[(size_t)search->batch.count * (size_t)search->store.width];
}

/* Counts in the move whose target has been written there. Its label is NO_NODE if it has no edge.
 */
static inline void add_move(Search *search, Origin origin, uint32_t label)
{
    Batch *batch = &search->batch;
    uint32_t edge = (uint32_t)search->graph.edges.count;
    if (label == NO_NODE ||
        !move_graph_add(&search->graph, origin.node, (GraphEdge){NO_NODE, label}))
        edge = NO_EDGE;
    batch->moves[batch->count].hash = key_hash((Key){next_target(search), search->store.width});
    batch->moves[batch->count].origin = origin;
    batch->moves[batch->count].edge = edge;
    if (++batch->count == BATCH_SIZE)
        store_batch(search);
}

static void add_explored_move(Search *search, uint32_t label)
{
    const Explorer *explorer = &search->explorer;
    const Move *move = &explorer->move;
    if (move->end == MOVE_FAULTED) {
        Node target = fault_is_limit(explorer->machine.outcome.fault) ? NO_NODE : TARGET_FAULT;
        if (label != NO_NODE)
            move_graph_add(&search->graph, move->origin.node, (GraphEdge){target, label});
    } else if (move->target.count <= search->store.width ||
               widen_keys(search, move->target.count)) {
        uint64_t *words = next_target(search);
        for (int i = 0; i < move->target.count; i++)
            words[i] = move->target.words[i];
        add_move(search, move->origin, label);
    }
}

static void add_idle_edge(Search *search, Node node, uint32_t label)
{
    MoveGraph *graph = &search->graph;
    if (move_graph_add(graph, node, (GraphEdge){node, label}))
        graph->nodes.items[node - graph->base].ends_idle = true;
}

/* Visiting one state. */

static bool is_first(const Search *search, Node node)
{
    return search->store.origins.items[node].node == 0;
}

void search_load(Search *search, Node node)
{
    explorer_load(&search->explorer, node, store_key(&search->store, node), is_first(search, node));
}

/* Where a program asks, a growing queue would fill the store long before it reached its limit. So
 * each time the longest queue doubles, a few single runs are followed to see whether it keeps
 * growing. Returns whether the state is still to be visited. */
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

static void take_cached_moves(Search *search, Node node)
{
    const MoveCache *cache = &search->cache;
    int width = search->store.width;
    bool has_edges = search->keeps_all_moves, drops = false;
    Origin origin = {node, 0};
    LIST_FOR(const InputGroup, group, cache->groups) {
        const CacheEntry *entry = group->found;
        drops |= entry->drops;
        for (uint32_t k = 0; k < entry->count; k++, origin.move++) {
            const CachedMove *move = &cache->moves.items[entry->first + k];
            uint64_t *words = next_target(search);
            for (int i = 0; i < width; i++)
                words[i] = cache->state.words[i] ^ move->flipped.words[i];
            add_move(search, origin, has_edges ? move->label : NO_NODE);
        }
    }
    if (has_edges && drops)
        add_idle_edge(search, node, cache->groups.items[cache->groups.count - 1].found->idle_label);
    search->counts.moves += origin.move;
    if ((search->work += origin.move) >= WORK_BETWEEN_PAUSES)
        take_pause(search);
}

static uint32_t label_of(Search *search, const uint64_t *marks)
{
    return move_graph_label(&search->graph, (Key){marks, search->explorer.mark_words});
}

static void explore(Search *search, Node node, bool has_edges, bool is_learnt)
{
    Explorer *explorer = &search->explorer;
    const Move *move = &explorer->move;
    search_load(search, node);
    if (queue_is_ready(&explorer->machine.queue) && !probe_queue(search, node))
        return;
    search->work += explorer->snapshot.layout.words;
    while (explorer_next(explorer)) {
        search->counts.moves++;
        uint32_t label = has_edges ? label_of(search, move->marks) : NO_NODE;
        if (!search->budget.is_spent)
            add_explored_move(search, label);
        if (is_learnt)
            move_cache_learn(&search->cache, label);
        if ((search->work += 1 + move->steps + explorer->snapshot.size) >= WORK_BETWEEN_PAUSES)
            take_pause(search);
        if (move->origin.move >= LEAST_MAX_MOVES &&
            (move->origin.move >= search->options.max_states ||
             move->origin.move >= MOST_MAX_MOVES))
            stop(search, CUT_MOVES);
        if (search->budget.is_spent || search->has_stopped)
            return;
    }
    uint32_t idle_label = has_edges ? label_of(search, explorer->turn_marks) : NO_NODE;
    if (has_edges && explorer->can_idle)
        add_idle_edge(search, node, idle_label);
    if (is_learnt)
        move_cache_commit(&search->cache, idle_label);
}

static void visit(Search *search, Node node, Phase phase)
{
    MoveCache *cache = &search->cache;
    bool has_edges = search->keeps_all_moves || phase == PHASE_BUSY;
    bool uses_cache = cache->is_on && phase == PHASE_SETTLED && !is_first(search, node);
    search->busy_visits += phase == PHASE_BUSY;
    if (!search->budget.is_spent && (!has_edges || move_graph_open(&search->graph, node))) {
        if (uses_cache && move_cache_find(cache, store_key(&search->store, node)))
            take_cached_moves(search, node);
        else
            explore(search, node, has_edges, uses_cache && cache->is_on);
    }
    if (search->budget.is_spent)
        stop(search, CUT_MEMORY);
    if (search->explorer.checker.open == 0)
        stop(search, CUT_DECIDED);
    if (search->is_report_due)
        report_findings(search);
}

static void visit_range(Search *search, NodeRange range, Phase phase)
{
    for (Node node = range.first; node < range.end && !search->has_stopped; node++)
        if (key_phase(store_key(&search->store, node)) == phase)
            visit(search, node, phase);
    store_batch(search);
}

/* Endless runs. */

static void add_lasso(Search *search, int requirement, Node node, Lasso lasso)
{
    Finding *finding = checker_find(&search->explorer.checker, requirement);
    *finding = (Finding){.is_found = true,
                         .node = node,
                         .opening = OPENING_NONE,
                         .may_be_longer = finding->may_be_longer,
                         .position = NOWHERE,
                         .lasso = lasso};
}

static void check_settles(Search *search, Node first)
{
    Lasso lasso;
    if (!search->explorer.checker.findings[REQUIREMENT_SETTLES].is_found &&
        lasso_find_unsettled(&search->graph, &search->requirements->fairness, first, search->arena,
                             &lasso))
        add_lasso(search, REQUIREMENT_SETTLES, lasso.loop.items[0].origin.node, lasso);
}

static void check_liveness(Search *search)
{
    const Requirements *requirements = search->requirements;
    search->keeps_all_moves = false;
    for (int i = 0; i < requirements->list.count; i++) {
        const Requirement *requirement = &requirements->list.items[i];
        if (!requirement_is_liveness(requirement) || search->explorer.checker.findings[i].is_found)
            continue;
        Lasso lasso;
        if (lasso_find_unanswered(&search->graph, &requirements->fairness, requirement,
                                  search->arena, &lasso))
            add_lasso(search, i, 0, lasso);
        else
            search->keeps_all_moves = true;
    }
}

/* `first` begins the layer that is not closed yet. */
static void look_for_lassos_early(Search *search, Node first)
{
    if (store_count(&search->store) < search->next_lasso_search || search->has_stopped)
        return;
    search->next_lasso_search = LASSO_SEARCH_GROWTH * (int64_t)store_count(&search->store);
    check_settles(search, first);
    if (search->keeps_all_moves)
        check_liveness(search);
}

/* Closing a layer. */

/* Visits the busy states from `first` on, and those that they lead to. A run that counts for ever
 * would hide all later layers; so once the layer has used half of the states or the memory that
 * were left, its rest is put off until there is nothing else to do. */
static void close_layer(Search *search, Node first, bool may_postpone)
{
    const Store *store = &search->store;
    int64_t most_states = store_count(store) / 2 + search->options.max_states / 2;
    size_t most_bytes = search->budget.used / 2 + search->budget.most / 2;
    int64_t busy_visits = search->busy_visits;
    NodeRange range = {first, store_count(store)};
    while (range.first < range.end && !search->has_stopped) {
        visit_range(search, range, PHASE_BUSY);
        range = (NodeRange){range.end, store_count(store)};
        if (range.first < range.end)
            look_for_lassos_early(search, first);
        if (may_postpone && (range.end > most_states || search->budget.used > most_bytes))
            break;
    }
    if (search->busy_visits > busy_visits)
        check_settles(search, first);
    if (range.first < range.end) {
        LIST_ADD(search->arena, search->postponed, range);
        search->explorer.checker.is_out_of_order = true;
    }
    /* A cycle that never settles lies within one layer, unless a part of that was put off. */
    if (search->postponed.count == 0 && !search->keeps_all_moves)
        move_graph_restart(&search->graph, store_count(store));
}

static void search_layers(Search *search)
{
    const Store *store = &search->store;
    visit_range(search, (NodeRange){0, 1}, PHASE_UNSTARTED);
    int resumed = 0;

    for (Node first = 1; !search->has_stopped;) {

        bool is_new = first < store_count(store);
        if (!is_new && resumed == search->postponed.count)
            break;
        if (!is_new)
            visit_range(search, search->postponed.items[resumed++], PHASE_BUSY);
        close_layer(search, first, is_new);

        NodeRange layer = {first, store_count(store)};
        visit_range(search, layer, PHASE_SETTLED);
        first = layer.end;
        search->counts.depth += first < store_count(store);
        if (first < store_count(store))
            look_for_lassos_early(search, first);
    }
    update_counts(search);
    /* What remains needs no look-ups, and some room. */
    hash_index_free(&search->store.index, &search->budget);
    if (search->postponed.count > 0)
        check_settles(search, search->graph.base);
    if (search->keeps_all_moves)
        check_liveness(search);
}

Search *search_run(Arena *arena, const Requirements *requirements, SearchOptions options)
{
    Search *search = ARENA_NEW(arena, Search);
    *search = (Search){.arena = arena,
                       .requirements = requirements,
                       .options = options,
                       .budget.most = options.max_bytes,
                       .store.budget = &search->budget,
                       .graph.labels.budget = &search->budget,
                       .keeps_all_moves = requirements->has_liveness,
                       .open_when_reported = requirements->list.count,
                       .next_lasso_search = FIRST_LASSO_SEARCH,
                       .next_probe = FIRST_PROBE};
    Explorer *explorer = &search->explorer;
    explorer_init(explorer, arena, &search->budget, requirements);
    move_cache_init(&search->cache, arena, explorer,
                    options.is_uncached ? 0 : options.max_bytes / CACHE_SHARE);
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

    /* Building a counterexample needs a little room. */
    search->budget = (Budget){.used = search->budget.used, .most = SIZE_MAX};
    return search;
}

void search_free(Search *search)
{
    explorer_free(&search->explorer);
    store_free(&search->store);
    move_cache_free(&search->cache);
    move_graph_free(&search->graph);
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
