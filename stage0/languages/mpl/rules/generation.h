/* generation.h - a hash table of elements, which it owns. There is a young and an old one. */
#ifndef CIAO_RULES_GENERATION_H
#define CIAO_RULES_GENERATION_H

#include "stage0/languages/mpl/rules/element.h"

typedef struct {
    Element **buckets;
    size_t count, bucket_count;
    size_t bytes; /* with what the allocator and the buckets spend */
} Generation;

Generation generation_new(void);
void generation_free(Generation *generation);

/* The chain, by Element.next, that holds any element with this hash. */
static inline Element *generation_chain(const Generation *generation, uint32_t hash)
{
    return generation->buckets[hash & (generation->bucket_count - 1)];
}

/* Allocates an element with room for its items and its cell. */
Element *generation_make(Generation *generation, const Element *header);

/* Frees the elements that are not marked, and moves the others to `survivors`, which may be the
 * same generation. */
void generation_sweep(Generation *generation, Generation *survivors);
/* Unmarks all but the permanent elements. */
void generation_unmark(Generation *generation);
/* Marks all its elements, for good. */
void generation_make_permanent(Generation *generation);

#endif
