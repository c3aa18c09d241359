/* symbols.c - one hash table holds every name, under its owner and its kind. */
#include "seed.h"

static Symbol **bucket_of(Seed *seed, const Symbol *owner, Token name)
{
    unsigned hash = owner->serial * 40503U;
    for (int i = 0; i < name.length; i++)
        hash = hash * 31 + (unsigned char)name.text[i];
    return &seed->buckets[hash % (sizeof seed->buckets / sizeof *seed->buckets)];
}

/* Returns NULL if there is no such symbol, or no owner. */
Symbol *find(Seed *seed, Symbol *owner, Kind kind, Token name)
{
    Symbol *symbol = owner ? *bucket_of(seed, owner, name) : NULL;
    for (; symbol; symbol = symbol->next_in_bucket)
        if (symbol->owner == owner && symbol->kind == kind && is_same(symbol->name, name))
            return symbol;
    return NULL;
}

/* Finds a symbol, or else makes it. A RECEIVER is always new, as is a symbol with no owner.
 * Objects, variables, parameters, receivers and kept events are also their owner's members. */
Symbol *insert(Seed *seed, Symbol *owner, Kind kind, Token name)
{
    Symbol *symbol = kind == RECEIVER ? NULL : find(seed, owner, kind, name);
    if (symbol)
        return symbol;
    symbol = allocate(seed, sizeof *symbol);
    *symbol = (Symbol){.kind = kind, .name = name, .owner = owner, .serial = ++seed->symbol_count};
    if (owner == NULL)
        return symbol;
    symbol->next_in_bucket = *bucket_of(seed, owner, name);
    *bucket_of(seed, owner, name) = symbol;
    if (kind == OBJECT || kind == VARIABLE || kind == LOCAL || kind == RECEIVER || kind == KEPT) {
        APPEND(owner->first, owner->last, next, symbol);
        symbol->index = owner->count++;
    }
    return symbol;
}
