#include "ir/support/table.h"

#include <stdint.h>
#include <string.h>

struct TableEntry {
    const char *name; /* NULL in a free entry */
    int index;
};

/* FNV-1a. */
static size_t hash_name(const char *name)
{
    uint64_t hash = 0xcbf29ce484222325U;
    for (; *name != '\0'; name++)
        hash = (hash ^ (unsigned char)*name) * 0x100000001b3U;
    return (size_t)(hash ^ (hash >> 32));
}

/* The entry that holds `name`, or the free one where it belongs. */
static struct TableEntry *entry_for(const Table *table, const char *name)
{
    for (size_t i = hash_name(name);; i++) {
        struct TableEntry *entry = &table->entries[i & (table->capacity - 1)];
        if (entry->name == NULL || entry->name == name || strcmp(entry->name, name) == 0)
            return entry;
    }
}

int table_find(const Table *table, const char *name)
{
    if (table->count == 0)
        return NONE;
    const struct TableEntry *entry = entry_for(table, name);
    return entry->name != NULL ? entry->index : NONE;
}

static void grow_table(Arena *arena, Table *table)
{
    Table old = *table;
    table->capacity = old.capacity == 0 ? 8 : 2 * old.capacity;
    table->entries = ARENA_ARRAY(arena, struct TableEntry, table->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].name != NULL)
            *entry_for(table, old.entries[i].name) = old.entries[i];
}

void table_set(Arena *arena, Table *table, const char *name, int index)
{
    if (2 * table->count >= table->capacity)
        grow_table(arena, table);
    struct TableEntry *entry = entry_for(table, name);
    if (entry->name == NULL)
        table->count++;
    *entry = (struct TableEntry){name, index};
}
