/* table.h - finds the index of a name in constant time. It cannot be walked, so nothing can come
 * to depend on hash order. */
#ifndef CIAO_SUPPORT_TABLE_H
#define CIAO_SUPPORT_TABLE_H

#include "ir/support/memory.h"

/* `Table table = {0}` is an empty one. */
typedef struct {
    struct TableEntry *entries;
    size_t count, capacity;
} Table;

/* Returns the index stored for `name`, or NONE. */
int table_find(const Table *table, const char *name);
/* Stores or replaces an index. The table borrows `name`, and grows in `arena`. */
void table_set(Arena *arena, Table *table, const char *name, int index);

#endif
