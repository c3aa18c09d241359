#include "stage0/languages/mpl/rules/rope.h"

enum { MAX_LEAF_ITEMS = 16 };

static const RopeSummary EMPTY_SUMMARY = {.power = 1};

static void add_summary(RopeSummary *sum, const RopeSummary *next)
{
    sum->hash = sum->hash * next->power + next->hash;
    sum->power *= next->power;
    sum->length += next->length;
    sum->count += next->count;
    sum->has_eval |= next->has_eval;
}

static void add_items(RopeSummary *sum, Element *const *items, int count)
{
    for (int i = 0; i < count; i++)
        add_summary(sum, &(RopeSummary){.hash = hash_cons_mix(0, (uintptr_t)items[i]),
                                        .power = 0x9e3779b97f4a7c15U,
                                        .length = items[i]->length,
                                        .count = 1,
                                        .has_eval = element_is_eval(items[i])});
}

static int height(const Element *node)
{
    return node->summary->height;
}

static Rope whole(Element *node)
{
    return (Rope){node, 0, node->summary->count};
}

/* Reading. */

/* The same items, under the lowest node that has them all. */
static Rope narrow(Rope rope)
{
    while (height(rope.root) > 0) {
        int middle = rope.root->items[0]->summary->count;
        if (rope.first + rope.count <= middle)
            rope.root = rope.root->items[0];
        else if (rope.first >= middle)
            rope = (Rope){rope.root->items[1], rope.first - middle, rope.count};
        else
            break;
    }
    return rope;
}

/* How many items of a narrowed rope lie in the left half of its root, which is a branch. */
static int left_count(Rope rope)
{
    return rope.root->items[0]->summary->count - rope.first;
}

Element *rope_item(Rope rope, int index)
{
    rope = narrow(rope_part(rope, index, index + 1));
    return rope.root->items[rope.first];
}

static void add_rope(RopeSummary *sum, Rope rope)
{
    rope = narrow(rope);
    if (rope.count == rope.root->summary->count) {
        add_summary(sum, rope.root->summary);
    } else if (height(rope.root) == 0) {
        add_items(sum, rope.root->items + rope.first, rope.count);
    } else {
        add_rope(sum, rope_part(rope, 0, left_count(rope)));
        add_rope(sum, rope_part(rope, left_count(rope), rope.count));
    }
}

RopeSummary rope_summarise(Element *const *items, int count, Rope rope)
{
    RopeSummary sum = EMPTY_SUMMARY;
    add_items(&sum, items, count);
    add_rope(&sum, rope);
    return sum;
}

int rope_find_eval(Rope rope)
{
    rope = narrow(rope);
    if (!rope.root->summary->has_eval)
        return rope.count;
    if (height(rope.root) == 0) {
        int index = 0;
        while (index < rope.count && !element_is_eval(rope.root->items[rope.first + index]))
            index++;
        return index;
    }
    int middle = left_count(rope), index = rope_find_eval(rope_part(rope, 0, middle));
    return index < middle ? index : middle + rope_find_eval(rope_part(rope, middle, rope.count));
}

bool rope_equal(Rope left, Rope right)
{
    left = narrow(left);
    right = narrow(right);
    if (left.root == right.root && left.first == right.first)
        return true;
    Rope taller = height(left.root) >= height(right.root) ? left : right;
    if (height(taller.root) == 0)
        return memcmp(left.root->items + left.first, right.root->items + right.first,
                      (size_t)left.count * sizeof(Element *)) == 0;
    int middle = left_count(taller);
    return rope_equal(rope_part(left, 0, middle), rope_part(right, 0, middle)) &&
           rope_equal(rope_part(left, middle, left.count), rope_part(right, middle, left.count));
}

/* Building. */

static Element *leaf(HashCons *elements, Element *const *items, int count)
{
    Element *node = hash_cons_list(elements, ELEMENT_ROPE, items, count);
    *node->summary = EMPTY_SUMMARY;
    add_items(node->summary, items, count);
    return node;
}

static Element *branch(HashCons *elements, Element *left, Element *right)
{
    Element *node = hash_cons_list(elements, ELEMENT_ROPE, (Element *[]){left, right}, 2);
    *node->summary = *left->summary;
    add_summary(node->summary, right->summary);
    node->summary->height =
        (int8_t)(1 + (height(left) > height(right) ? height(left) : height(right)));
    return node;
}

/* A branch of two nodes whose heights differ by 2 at most, rotated so that they differ by 1. */
static Element *balance(HashCons *elements, Element *left, Element *right)
{
    if (height(left) > height(right) + 1) {
        Element *outer = left->items[0], *inner = left->items[1];
        if (height(outer) >= height(inner))
            return branch(elements, outer, branch(elements, inner, right));
        return branch(elements, branch(elements, outer, inner->items[0]),
                      branch(elements, inner->items[1], right));
    }
    if (height(right) > height(left) + 1) {
        Element *inner = right->items[0], *outer = right->items[1];
        if (height(outer) >= height(inner))
            return branch(elements, branch(elements, left, inner), outer);
        return branch(elements, branch(elements, left, inner->items[0]),
                      branch(elements, inner->items[1], outer));
    }
    return branch(elements, left, right);
}

/* A lone leaf goes all the way down to its neighbour, so that leaves fill up. */
static Element *join_nodes(HashCons *elements, Element *left, Element *right)
{
    if (height(left) > (height(right) > 0 ? height(right) + 1 : 0))
        return balance(elements, left->items[0], join_nodes(elements, left->items[1], right));
    if (height(right) > (height(left) > 0 ? height(left) + 1 : 0))
        return balance(elements, join_nodes(elements, left, right->items[0]), right->items[1]);
    if (height(left) > 0 || left->count + right->count > MAX_LEAF_ITEMS)
        return branch(elements, left, right);
    Element *items[MAX_LEAF_ITEMS];
    memcpy(items, left->items, (size_t)left->count * sizeof(Element *));
    memcpy(items + left->count, right->items, (size_t)right->count * sizeof(Element *));
    return leaf(elements, items, left->count + right->count);
}

/* A node that has just the rope's items. */
static Element *trim(HashCons *elements, Rope rope)
{
    rope = narrow(rope);
    if (rope.count == rope.root->summary->count)
        return rope.root;
    if (height(rope.root) == 0)
        return leaf(elements, rope.root->items + rope.first, rope.count);
    int middle = left_count(rope);
    return rope_join(elements, rope_part(rope, 0, middle), rope_part(rope, middle, rope.count))
        .root;
}

Rope rope_join(HashCons *elements, Rope left, Rope right)
{
    if (left.count == 0 || right.count == 0)
        return left.count == 0 ? right : left;
    return whole(join_nodes(elements, trim(elements, left), trim(elements, right)));
}

Rope rope_new(HashCons *elements, Element *const *items, int count)
{
    if (count <= MAX_LEAF_ITEMS)
        return count == 0 ? (Rope){0} : whole(leaf(elements, items, count));
    int half = count / 2;
    return whole(branch(elements, rope_new(elements, items, half).root,
                        rope_new(elements, items + half, count - half).root));
}

Rope rope_prepend(HashCons *elements, Element *const *items, int count, Rope rope)
{
    for (; count > 0 && rope.first > 0 && rope_item(rope, -1) == items[count - 1]; count--)
        rope = rope_part(rope, -1, rope.count);
    return rope_join(elements, rope_new(elements, items, count), rope);
}
