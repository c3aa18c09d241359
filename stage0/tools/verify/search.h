/* search.h - visits every state of a program, those with the fewest inputs and waits first. */
#ifndef CIAO_VERIFY_SEARCH_H
#define CIAO_VERIFY_SEARCH_H

#include "stage0/tools/verify/move_cache.h"
#include "stage0/tools/verify/move_graph.h"

/* Why states were left unvisited. */
typedef enum {
    CUT_NONE,
    CUT_DECIDED, /* every requirement has its finding */
    CUT_STATES,
    CUT_MEMORY,
    CUT_INTERRUPTED,
    CUT_MOVES, /* one state has too many */
    CUT_LIMIT, /* a run reached PropertyChecker.limit */
    CUT_CLOCK, /* see Snapshot.needs_clock */
} Cut;

typedef struct {
    int64_t states, moves;
    int64_t depth; /* the most inputs and waits that a visited state needs */
    size_t bytes;
} SearchCounts;

typedef struct Search Search;

typedef struct {
    int64_t max_states;
    size_t max_bytes;
    bool is_uncached; /* for the tests, which hold move_cache.h against plain steps */
    void *context;
    /* Called many times a second, if set. Returning false ends the search. */
    bool (*proceed)(void *context, const SearchCounts *counts);
    /* Called, if set, when a long search has new findings. It may build their counterexamples. */
    void (*report)(void *context, Search *search);
} SearchOptions;

enum { BATCH_SIZE = 64 };

/* Moves whose targets are yet to be looked up. Done together, their cache misses overlap. */
typedef struct {
    int count;
    uint64_t *keys; /* each as wide as the store's */
    struct {
        uint32_t hash;
        Origin origin;
        uint32_t edge; /* of Search.graph, or NO_EDGE */
    } moves[BATCH_SIZE];
} Batch;

typedef struct {
    Node first, end;
} NodeRange;

struct Search {
    Arena *arena;
    const Requirements *requirements;
    SearchOptions options;
    Budget budget;
    Explorer explorer;
    Store store; /* node 0 is the moment before the start, and no state */
    SearchCounts counts;
    Cut cut;
    int longest_queue; /* of a visited state */

    bool has_stopped;
    int64_t work; /* since `proceed` was called */
    bool is_report_due;
    int open_when_reported; /* PropertyChecker.open */
    Batch batch;
    MoveCache cache;
    /* While a liveness requirement is open, it has every move. Otherwise only those of the latest
     * layer's busy states, for `settles`. */
    MoveGraph graph;
    bool keeps_all_moves;
    int64_t busy_visits;
    int64_t next_lasso_search; /* a number of states */
    LIST(NodeRange) postponed;
    int next_probe;   /* the length of queue that is worth a probe */
    bool queue_grows; /* a probe has shown it */
};

/* Runs a search. The arena owns the result, but the caller also calls search_free. */
Search *search_run(Arena *arena, const Requirements *requirements, SearchOptions options);
void search_free(Search *search);

typedef enum { VERDICT_HOLDS, VERDICT_FAILS, VERDICT_UNKNOWN } Verdict;

Verdict search_verdict(const Search *search, int requirement);

/* Puts the explorer at a stored state. */
void search_load(Search *search, Node node);

#endif
