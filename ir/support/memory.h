/* memory.h - arenas, and lists that grow in them. */
#ifndef CIAO_SUPPORT_MEMORY_H
#define CIAO_SUPPORT_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

/* The index of something that is absent. */
enum { NONE = -1 };

/* Called when an allocation below fails. Whoever links this code defines it, and so decides how
 * the process ends. What a running program can grow without bound (its queue, arrays and strings)
 * is allocated elsewhere, and a failure there is an ordinary limit. */
_Noreturn void out_of_memory(void);

/* Like calloc and realloc, but never NULL. The caller frees the block. */
void *memory_allocate(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);

/* Owns blocks that are all freed together. `Arena arena = {0}` is an empty one. */
typedef struct {
    struct ArenaChunk *chunks;
    char *next;
    size_t room;
} Arena;

/* Returns `count` zeroed items of `size` bytes; never NULL. */
void *arena_allocate(Arena *arena, size_t count, size_t size);
/* Copies `length` bytes and adds a NUL. */
char *arena_text(Arena *arena, const char *text, size_t length);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
void arena_free(Arena *arena);

#define ARENA_NEW(arena, Item) ((Item *)arena_allocate((arena), 1, sizeof(Item)))
#define ARENA_ARRAY(arena, Item, count) \
    ((Item *)arena_allocate((arena), (size_t)(count), sizeof(Item)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* A growing array whose items an arena owns. All zero is the empty list. */
#define LIST(Item)           \
    struct {                 \
        Item *items;         \
        int count, capacity; \
    }

/* Appends an item. Pointers to earlier items go stale; the item may not change the list. */
#define LIST_ADD(arena, list, ...)                                                           \
    ((list).items = list_reserve((arena), (list).items, (list).count, &(list).capacity,      \
                                 sizeof((list).items[0])), /* NOLINT(*-sizeof-expression) */ \
     (list).items[(list).count] = (__VA_ARGS__), (void)(list).count++)

/* Loops `Item *name` over a list that does not grow meanwhile. */
#define LIST_FOR(Item, name, list)                                                          \
    /* NOLINTNEXTLINE(bugprone-macro-parentheses) */                                        \
    for (Item *name = (list).items; (list).count > 0 && name < (list).items + (list).count; \
         (name)++)

/* Returns `items`, or a larger copy if there is no room for one more. */
void *list_reserve(Arena *arena, void *items, int count, int *capacity, size_t size);

typedef LIST(int) IndexList;

#endif
