/* Long lists are ropes. Random cuts and joins must give the very element that an array of the same
 * items gives, whatever shape the ropes have come to have. */
#include <criterion/criterion.h>

#include "ir/support/limits.h"
#include "stage0/languages/mpl/rules/rope.h"

enum { LISTS = 4, MAX_ITEMS = 3000, ROUNDS = 3000 };

typedef struct {
    Element *list;
    Element *items[MAX_ITEMS];
    int count;
} Model;

static int below(uint64_t *seed, int bound)
{
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (int)((*seed >> 33) % (uint64_t)bound);
}

/* Few different items, so that equal lists are often reached in different ways. */
static void add_single(HashCons *elements, Model *next, uint64_t *seed)
{
    Element *item = hash_cons_integer(elements, below(seed, 8) == 0);
    if (below(seed, 200) == 0)
        item = hash_cons_list(elements, ELEMENT_ROUND,
                              (Element *[]){elements->keywords[KEYWORD_EVAL], item}, 2);
    hash_cons_add(elements, item);
    next->items[next->count++] = item;
}

static void add_slice(HashCons *elements, Model *next, const Model *old, uint64_t *seed)
{
    int cut = below(seed, 4) == 0 ? old->count / 2 + 1 : old->count / 50 + 1;
    int from = below(seed, cut), to = old->count - below(seed, cut);
    if (to < from || next->count + to - from > MAX_ITEMS - 100)
        return;
    hash_cons_add_items(elements, hash_cons_slice(elements, ELEMENT_SQUARE, old->list, from, to));
    for (int i = from; i < to; i++)
        next->items[next->count++] = old->items[i];
}

static int checked_height(const Element *node)
{
    if (node->summary->height == 0)
        return 0;
    int left = checked_height(node->items[0]), right = checked_height(node->items[1]);
    cr_assert(left <= right + 1 && right <= left + 1, "a rope is out of balance");
    return 1 + (left > right ? left : right);
}

static void check(HashCons *elements, const Model *model)
{
    const Element *list = model->list;
    cr_assert(list == hash_cons_list(elements, ELEMENT_ROUND, model->items, model->count));
    bool has_eval = false, agrees = list->count == model->count;
    for (int i = model->count - 1, next_eval = model->count; i >= 0 && agrees; i--) {
        next_eval = element_is_eval(model->items[i]) ? i : next_eval;
        has_eval = next_eval < model->count;
        agrees =
            element_item(list, i) == model->items[i] && element_next_eval(list, i) == next_eval;
    }
    cr_assert(agrees && list->has_eval == has_eval);
    if (list->is_long && model->count % 16 == 0)
        checked_height(rope_of(list).root);
}

Test(rope, agrees_with_arrays)
{
    Arena arena = {0};
    HashCons elements;
    hash_cons_init(&elements, &arena, MAX_RUN_BYTES);
    Model *models = ARENA_ARRAY(&arena, Model, LISTS + 1), *next = &models[LISTS];
    for (int i = 0; i < LISTS; i++)
        models[i].list = hash_cons_finish(&elements, ELEMENT_ROUND, 0);
    uint64_t seed = 1;
    int long_ones = 0;
    for (int round = 0; round < ROUNDS; round++) {
        next->count = 0;
        for (int pieces = 1 + below(&seed, 5); pieces > 0; pieces--) {
            if (below(&seed, 3) == 0)
                add_slice(&elements, next, &models[below(&seed, LISTS)], &seed);
            else
                add_single(&elements, next, &seed);
        }
        next->list = hash_cons_finish(&elements, ELEMENT_ROUND, 0);
        check(&elements, next);
        long_ones += next->list->is_long;
        Model *victim = &models[below(&seed, LISTS)];
        if (2 * next->count >= victim->count)
            *victim = *next;
        for (int i = 0; i < LISTS; i++)
            hash_cons_mark(&elements, models[i].list);
        if (round % 10 == 0)
            hash_cons_sweep(&elements, false);
    }
    cr_expect_gt(long_ones, ROUNDS / 4);
    hash_cons_free(&elements);
    arena_free(&arena);
}
