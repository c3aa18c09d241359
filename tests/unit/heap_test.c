/* Strings that share their bytes, against plain copies. */
#include <criterion/criterion.h>

#include "ir/values/heap.h"

enum { SLOTS = 12, LONGEST = 4000 };

typedef struct {
    Heap heap;
    Value values[SLOTS];
    Buffer copies[SLOTS];
    uint64_t dice;
} Model;

static size_t roll(Model *model, size_t count)
{
    model->dice = model->dice * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(model->dice >> 33) % count;
}

/* Two letters only, so that a piece often equals the bytes that are already there. */
static void make_fresh(Model *model, Value *value, Buffer *copy)
{
    for (size_t count = roll(model, 8) == 0 ? roll(model, 200) : roll(model, 3); count > 0; count--)
        buffer_add_byte(copy, (char)('a' + roll(model, 2)));
    cr_assert_eq(heap_copy(&model->heap, buffer_text(copy), copy->length, value), FAULT_NONE);
}

static void make_slice(Model *model, size_t slot, Value *value, Buffer *copy)
{
    size_t length = model->copies[slot].length;
    size_t from = roll(model, (roll(model, 4) == 0 ? length : length / 50) + 1);
    size_t to = length - roll(model, (length - from) / (roll(model, 4) == 0 ? 1 : 50) + 1);
    buffer_add(copy, buffer_text(&model->copies[slot]) + from, to - from);
    cr_assert_eq(heap_slice(&model->heap, model->values[slot].string, from, to, value), FAULT_NONE);
}

static void make_join(Model *model, size_t left, size_t right, Value *value, Buffer *copy)
{
    buffer_add(copy, model->copies[left].bytes, model->copies[left].length);
    buffer_add(copy, model->copies[right].bytes, model->copies[right].length);
    Value *values = model->values;
    cr_assert_eq(heap_join(&model->heap, values[left].string, values[right].string, value),
                 FAULT_NONE);
}

static void change_a_slot(Model *model)
{
    size_t one = roll(model, SLOTS);
    size_t other = roll(model, SLOTS);
    size_t kind = roll(model, 5);
    Value value;
    Buffer copy = {0};
    if (kind < 2)
        make_fresh(model, &value, &copy);
    else if (kind == 2 || model->copies[one].length + model->copies[other].length > LONGEST)
        make_slice(model, one, &value, &copy);
    else
        make_join(model, one, other, &value, &copy);
    size_t target = kind < 2 ? roll(model, SLOTS / 2) : roll(model, SLOTS);
    buffer_free(&model->copies[target]);
    model->copies[target] = copy;
    model->values[target] = value;
}

static bool agrees(Model *model)
{
    for (int i = 0; i < SLOTS; i++) {
        const String *string = model->values[i].string;
        if (string->length != model->copies[i].length ||
            memcmp(string->bytes, buffer_text(&model->copies[i]), string->length) != 0)
            return false;
    }
    return true;
}

Test(heap, no_join_slice_or_sweep_changes_another_string)
{
    Model model = {.dice = 1};
    for (int i = 0; i < SLOTS; i++)
        make_fresh(&model, &model.values[i], &model.copies[i]);
    for (int step = 0; step < 50000; step++) {
        change_a_slot(&model);
        if (roll(&model, 50) == 0) {
            heap_mark(model.values, SLOTS);
            heap_sweep(&model.heap);
        }
        cr_assert(agrees(&model), "at step %d", step);
    }
    heap_sweep(&model.heap);
    cr_expect_eq(model.heap.bytes, 0);
    heap_free(&model.heap);
    for (int i = 0; i < SLOTS; i++)
        buffer_free(&model.copies[i]);
}

Test(heap, a_small_slice_does_not_keep_a_large_string)
{
    enum { LARGE = 1 << 20 };
    static char bytes[LARGE];
    memset(bytes + 500, 'x', 100);
    Heap heap = {0};
    Value large, small;
    cr_assert_eq(heap_copy(&heap, bytes, LARGE, &large), FAULT_NONE);
    cr_assert_eq(heap_slice(&heap, large.string, 500, 600, &small), FAULT_NONE);
    heap_pin(small, true);
    heap_sweep(&heap);
    cr_expect_lt(heap.bytes, 1000);
    cr_expect_arr_eq(small.string->bytes, bytes + 500, 100);
    heap_free(&heap);
}
