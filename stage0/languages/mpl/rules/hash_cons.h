/* hash_cons.h - makes elements, each only once, and collects those that a run no longer needs.
 *
 * Most elements are needed for a few steps only. So new ones go into a young generation that fits
 * the processor's cache, and is swept often. Those that survive become old and stay marked, so that
 * the next marking stops at them. Only a full collection, which is rare, looks at them again. */
#ifndef CIAO_RULES_HASH_CONS_H
#define CIAO_RULES_HASH_CONS_H

#include "ir/support/table.h"
#include "stage0/languages/mpl/rules/generation.h"
#include "stage0/languages/mpl/rules/stack.h"
#include "stage0/languages/mpl/sexpression/sexpression.h"

/* Owns its elements. One lasts until a hash_cons_sweep finds it neither marked nor permanent. */
typedef struct {
    Element *keywords[KEYWORD_END];
    ElementList pending; /* the items of the lists that are being built */
    Generation young, old;
    bool is_spent; /* the memory limit is reached, and a list may be cut short: end the run */

    Arena *arena;

    /* The rest is private. */
    size_t max_bytes;
    Table symbol_numbers;
    ElementList symbols, unscanned;
    ElementList loose; /* the items of a long list on their way into its rope */
    Element *splice; /* among the pending items, stands before a long list that is to be spliced */
    int splices;     /* how often it does */
    uint32_t privates;
} HashCons;

/* Names go into `arena`, which must outlast the hash-consing table. */
void hash_cons_init(HashCons *elements, Arena *arena, size_t max_bytes);
void hash_cons_free(HashCons *elements);

Element *hash_cons_integer(HashCons *elements, int64_t integer);
Element *hash_cons_list(HashCons *elements, ElementKind kind, Element *const *items, int count);
/* Items [from, to) of a list. */
Element *hash_cons_slice(HashCons *elements, ElementKind kind, const Element *list, int from,
                         int to);
Element *hash_cons_name(HashCons *elements, const char *text);
/* A new private cell. */
Element *hash_cons_private(HashCons *elements);
/* The element that a source spells. It borrows the texts of names. */
Element *hash_cons_from_source(HashCons *elements, const Sexpression *sexpression);

static inline ElementKind hash_cons_list_kind(const Sexpression *list)
{
    return (ElementKind)(ELEMENT_ROUND + (list->kind - SEXPRESSION_ROUND));
}

static inline Element *hash_cons_boolean(const HashCons *elements, bool boolean)
{
    return elements->keywords[boolean ? KEYWORD_TRUE : KEYWORD_FALSE];
}

/* To build a list, note `pending.count`, add its items, and finish it from that count on. */
static inline void hash_cons_add(HashCons *elements, Element *item)
{
    STACK_PUSH(elements->pending, item);
}

/* Adds all the items of `list`; for a long one, in constant time. */
void hash_cons_add_items(HashCons *elements, Element *list);
Element *hash_cons_finish(HashCons *elements, ElementKind kind, int first);

/* Hashes are made of addresses, which decide the order of freeing and nothing else. */
static inline uint64_t hash_cons_mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 32);
}

static inline size_t hash_cons_bytes(const HashCons *elements)
{
    return elements->young.bytes + elements->old.bytes;
}

/* Sets `is_spent` if one step has gone far past the memory limit, and returns it. */
bool hash_cons_check_memory(HashCons *elements);

/* Makes permanent all that has been made so far. Called once. */
void hash_cons_keep_all(HashCons *elements);
/* Starts a full collection. */
void hash_cons_unmark_old(HashCons *elements);
/* Marks an element, which may be NULL. Unless it was marked, also its items and its cell's value.
 */
void hash_cons_mark(HashCons *elements, Element *element);
void hash_cons_sweep(HashCons *elements, bool is_full);

#endif
