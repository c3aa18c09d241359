/* factory.h - makes elements, each only once, and collects those that a run no longer needs. */
#ifndef CIAO_RULES_FACTORY_H
#define CIAO_RULES_FACTORY_H

#include "ir/table.h"
#include "stage0/datum/datum.h"
#include "stage0/rules/element.h"
#include "stage0/rules/stack.h"

/* Owns its elements. One lasts until a factory_sweep finds it neither marked nor permanent. */
typedef struct {
    Element *keywords[KEYWORD_END];
    ElementList pending; /* the items of the lists that are being built */
    size_t bytes;        /* of all integers, lists and private cells */
    bool is_spent;       /* a list was cut short to stay within the memory limit: end the run */

    /* The rest is private. */
    Arena *arena;
    Table symbol_numbers;
    ElementList symbols, unscanned;
    Element **buckets;
    size_t count, bucket_count;
    uint32_t privates;
} Factory;

/* Names go into `arena`, which must outlast the factory. */
void factory_init(Factory *factory, Arena *arena);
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

/* Makes permanent all that has been made so far. */
void factory_keep_all(Factory *factory);
/* Marks an element, which may be NULL, with its items and what its cells hold. */
void factory_mark(Factory *factory, Element *element);
void factory_sweep(Factory *factory);

#endif
