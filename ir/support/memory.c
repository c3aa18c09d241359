#include "ir/support/memory.h"

#include <limits.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_BYTES = 64 * 1024 };

struct ArenaChunk {
    struct ArenaChunk *older;
    max_align_t data[];
};

/* Refuses sizes so large that adding a header to them could wrap. */
static size_t total_size(size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size)
        out_of_memory();
    return count * size > 0 ? count * size : 1;
}

void *memory_allocate(size_t count, size_t size)
{
    void *block = calloc(1, total_size(count, size));
    if (block == NULL)
        out_of_memory();
    return block;
}

void *memory_resize(void *block, size_t count, size_t size)
{
    void *resized = realloc(block, total_size(count, size));
    if (resized == NULL)
        out_of_memory();
    return resized;
}

static char *add_chunk(Arena *arena, size_t bytes)
{
    struct ArenaChunk *chunk = memory_allocate(1, sizeof *chunk + bytes);
    chunk->older = arena->chunks;
    arena->chunks = chunk;
    return (char *)chunk->data;
}

void *arena_allocate(Arena *arena, size_t count, size_t size)
{
    const size_t alignment = _Alignof(max_align_t);
    size_t bytes = (total_size(count, size) + alignment - 1) / alignment * alignment;
    if (bytes > CHUNK_BYTES / 4)
        return add_chunk(arena, bytes);
    if (bytes > arena->room) {
        arena->next = add_chunk(arena, CHUNK_BYTES);
        arena->room = CHUNK_BYTES;
    }
    void *block = arena->next;
    arena->next += bytes;
    arena->room -= bytes;
    return block;
}

char *arena_text(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_allocate(arena, length + 1, 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

char *arena_format(Arena *arena, const char *format, ...)
{
    enum { SHORT_TEXT_BYTES = 128 };
    char first_try[SHORT_TEXT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(first_try, sizeof first_try, format, arguments) + 1;
    va_end(arguments);
    if (size <= sizeof first_try)
        return arena_text(arena, first_try, size - 1);
    char *text = arena_allocate(arena, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void arena_free(Arena *arena)
{
    while (arena->chunks != NULL) {
        struct ArenaChunk *chunk = arena->chunks;
        arena->chunks = chunk->older;
        free(chunk);
    }
    *arena = (Arena){0};
}

void *list_reserve(Arena *arena, void *items, int count, int *capacity, size_t size)
{
    if (count < *capacity)
        return items;
    if (count > INT_MAX / 2)
        out_of_memory();
    *capacity = count == 0 ? 2 : 2 * count;
    void *larger = arena_allocate(arena, (size_t)*capacity, size);
    if (count > 0)
        memcpy(larger, items, (size_t)count * size);
    return larger;
}
