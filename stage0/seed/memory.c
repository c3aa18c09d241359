/* memory.c - all memory is in one list of blocks. Only strings are freed before the end. */
#include "seed.h"

/* The one place where the seed exits early, so that no caller has to check for NULL. */
static void *resize(Seed *seed, void *memory, size_t old_size, size_t size)
{
    seed->size += size - old_size;
    void *resized = seed->size / 2 < MEMORY_LIMIT ? realloc(memory, size) : NULL;
    if (resized == NULL) {
        fputs("seed: error: out of memory\n", stderr);
        exit(EXIT_LIMIT);
    }
    return resized;
}

static Block *new_block(Seed *seed, size_t size)
{
    Block *block = resize(seed, NULL, 0, sizeof *block + size);
    *block = (Block){.bytes = (char *)(block + 1), .next = seed->blocks};
    seed->blocks = block;
    return block;
}

/* Zeroed memory that lasts to the end. */
void *allocate(Seed *seed, size_t size)
{
    return memset(new_block(seed, size)->bytes, 0, size);
}

/* Adds `?` until there are `count` items. They may move. */
void extend(Seed *seed, Block *array, int count)
{
    if (count > array->capacity) {
        size_t old_size = array->capacity * sizeof(Value);
        array->capacity = count + array->capacity / 2;
        array->items = resize(seed, array->items, old_size, array->capacity * sizeof(Value));
    }
    while (array->count < count)
        array->items[array->count++] = UNSET_VALUE;
}

void append(Seed *seed, Block *array, Value value)
{
    extend(seed, array, array->count + 1);
    array->items[array->count - 1] = value;
}

/* With no items, it holds that many of `?`. Even an empty array has room for one. */
Block *new_array(Seed *seed, const Value *items, int count)
{
    Block *array = new_block(seed, 0);
    array->capacity = count > 0 ? count : 1;
    array->items = resize(seed, NULL, 0, array->capacity * sizeof(Value));
    for (; array->count < count; array->count++)
        array->items[array->count] = items ? items[array->count] : UNSET_VALUE;
    return array;
}

Value new_string(Seed *seed, const char *bytes, int length, int capacity)
{
    Block *block = new_block(seed, capacity);
    memcpy(block->bytes, bytes, length);
    block->count = length;
    block->capacity = capacity;
    block->may_be_freed = true;
    return (Value){.type = STRING, .length = length, .as.block = block};
}

/* A copy with a zero byte after it, for the C library. It lasts until the next instruction. */
char *terminated(Seed *seed, Value string)
{
    char *copy = new_string(seed, BYTES(string), string.length, string.length + 1).as.block->bytes;
    copy[string.length] = '\0';
    return copy;
}

/* A string that ends where its block does grows in place: the older strings on that block are
 * shorter, and see no change. So `s := s + piece` copies `s` only when its length has doubled. */
Value join(Seed *seed, Value left, Value right)
{
    int end = left.start + left.length;
    if (end != left.as.block->count || end + right.length > left.as.block->capacity)
        left = new_string(seed, BYTES(left), left.length, 2 * (left.length + right.length));
    memcpy(BYTES(left) + left.length, BYTES(right), right.length);
    left.as.block->count += right.length;
    left.length += right.length;
    return left;
}

/* Mark and sweep. Between two instructions, every value is an item of some block. */
void collect_strings(Seed *seed)
{
    for (Block *block = seed->blocks; block; block = block->next)
        for (int i = 0; block->items && i < block->count; i++)
            if (block->items[i].type == STRING)
                block->items[i].as.block->is_marked = true;
    for (Block **link = &seed->blocks; *link;) {
        Block *block = *link;
        if (block->may_be_freed && !block->is_marked) {
            *link = block->next;
            seed->size -= sizeof *block + block->capacity;
            free(block);
        } else {
            block->is_marked = false;
            link = &block->next;
        }
    }
    seed->size_to_collect_at = seed->size + seed->size / 2 + (1 << 20);
}

void free_memory(Seed *seed)
{
    while (seed->blocks) {
        Block *block = seed->blocks;
        seed->blocks = block->next;
        free(block->items);
        free(block);
    }
}
