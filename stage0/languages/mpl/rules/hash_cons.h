/* factory.h - makes elements, each only once, and collects those that a run no longer needs.
 *
 * Most elements are needed for a few steps only. So new ones go into a young generation that fits
 * the processor's cache, and is swept often. Those that survive become old and stay marked, so that
 * the next marking stops at them. Only a full collection, which is rare, looks at them again. */
#ifndef CIAO_RULES_FACTORY_H
#define CIAO_RULES_FACTORY_H

#include "ir/table.h"
#include "stage0/datum/datum.h"
#include "stage0/rules/generation.h"
#include "stage0/rules/stack.h"

/* Owns its elements. One lasts until a factory_sweep finds it neither marked nor permanent. */
typedef struct {
    Element *keywords[KEYWORD_END];
    ElementList pending; /* the items of the lists that are being built */
    Generation young, old;
    bool is_spent; /* the memory limit is reached, and a list may be cut short: end the run */

    /* The rest is private. */
    Arena *arena;
    size_t max_bytes;
    Table symbol_numbers;
    ElementList symbols, unscanned;
    uint32_t privates;
} Factory;

/* Names go into `arena`, which must outlast the factory. */
void factory_init(Factory *factory, Arena *arena, size_t max_bytes);
void factory_free(Factory *factory);

Element *factory_integer(Factory *factory, int64_t integer);
Element *factory_list(Factory *factory, ElementKind kind, Element *const *items, int count);
/* A new private cell. */
Element *factory_private(Factory *factory);
/* The element that a source spells. It borrows the texts of names. */
Element *factory_datum(Factory *factory, const Datum *datum);

static inline Element *factory_boolean(const Factory *factory, bool boolean)
{
    return factory->keywords[boolean ? KEYWORD_TRUE : KEYWORD_FALSE];
}

/* To build a list, note `pending.count`, add its items, and finish it from that count on. */
static inline void factory_add(Factory *factory, Element *item)
{
    STACK_PUSH(factory->pending, item);
}

void factory_add_all(Factory *factory, Element *const *items, int count);
Element *factory_finish(Factory *factory, ElementKind kind, int first);

static inline size_t factory_bytes(const Factory *factory)
{
    return factory->young.bytes + factory->old.bytes;
}

/* Makes permanent all that has been made so far. Called once. */
void factory_keep_all(Factory *factory);
/* Starts a full collection. */
void factory_unmark_old(Factory *factory);
/* Marks an element, which may be NULL. Unless it was marked, also its items and its cell's value.
 */
void factory_mark(Factory *factory, Element *element);
void factory_sweep(Factory *factory, bool is_full);

#endif
