/* rope.h - a sequence of elements as a balanced (AVL) tree that is never changed, so that cutting
 * and joining share all but a logarithmic number of nodes. That is why a rule can recurse on the
 * rest of a long list without copying it.
 *
 * A node is an Element of the kind ELEMENT_ROPE, and so is hash-consed and collected like any
 * other. A leaf's items are elements of the sequence, and a branch has two nodes. */
#ifndef CIAO_RULES_ROPE_H
#define CIAO_RULES_ROPE_H

#include "stage0/languages/mpl/rules/hash_cons.h"

/* What a list must know of its items. It does not depend on the shape of the tree. */
typedef struct RopeSummary {
    uint64_t hash;   /* a polynomial in the items' addresses */
    uint64_t power;  /* its base, to the power of `count` */
    uint64_t length; /* of the items' texts */
    int count;
    int8_t height; /* of a node; 0 in a leaf */
    bool has_eval;
} RopeSummary;

/* `count` items from `first` on. With none, `root` may be NULL. */
typedef struct {
    Element *root;
    int first, count;
} Rope;

/* The items of a long list after its front. */
static inline Rope rope_of(const Element *list)
{
    return (Rope){list->items[FRONT_ITEMS], list->rope_offset, list->count - FRONT_ITEMS};
}

/* Items [from, to). This makes no node. */
static inline Rope rope_part(Rope rope, int from, int to)
{
    return (Rope){rope.root, rope.first + from, to - from};
}

Rope rope_new(HashCons *elements, Element *const *items, int count);
Rope rope_join(HashCons *elements, Rope left, Rope right);
/* The same for items and a rope. Items that were cut off its start go back without a new node. */
Rope rope_prepend(HashCons *elements, Element *const *items, int count, Rope rope);

Element *rope_item(Rope rope, int index);
/* The index of the first item that is *.E, or else the count. */
int rope_find_eval(Rope rope);
/* Of two ropes of one count. The nodes that they share are not entered. */
bool rope_equal(Rope left, Rope right);

/* The summary of some items and then a rope. */
RopeSummary rope_summarise(Element *const *items, int count, Rope rope);

#endif
