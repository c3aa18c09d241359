#include "stage0/rules/factory.h"

#include <stdlib.h>

#include "ir/limits.h"

enum {
    FIRST_BUCKET_COUNT = 4096,
    OVERHEAD_BYTES = 32, /* about what the allocator and the buckets spend on each element */
};

/* Hashes are made of addresses, which decide the order of freeing and nothing else. */
static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 32);
}

static Element **bucket_of(const Factory *factory, uint32_t hash)
{
    return &factory->buckets[hash & (factory->bucket_count - 1)];
}

static void link_element(Factory *factory, Element *element)
{
    Element **bucket = bucket_of(factory, element->hash);
    element->next = *bucket;
    *bucket = element;
}

static void rehash(Factory *factory, size_t bucket_count)
{
    Element **old = factory->buckets;
    size_t old_count = factory->bucket_count;
    factory->buckets = memory_allocate(bucket_count, sizeof(Element *));
    factory->bucket_count = bucket_count;
    for (size_t i = 0; i < old_count; i++) {
        for (Element *element = old[i], *next = NULL; element != NULL; element = next) {
            next = element->next;
            link_element(factory, element);
        }
    }
    free(old);
}

/* A cell lies after the items of the element that names it. */
static size_t size_of(const Element *element)
{
    return sizeof(Element) + (size_t)element->count * sizeof(Element *) +
           (element_is_cell(element) ? sizeof(Cell) : 0);
}

static Element *make(Factory *factory, ElementKind kind, int count, uint32_t hash)
{
    enum { MOST_DIGITS = 20 };
    const Element header = {.hash = hash, .length = MOST_DIGITS, .count = count, .kind = kind};
    Element *element = memory_resize(NULL, 1, size_of(&header));
    *element = header;
    if (element_is_cell(element)) {
        element->cell = (Cell *)&element->items[count];
        *element->cell = (Cell){.name = element};
    }
    factory->bytes += size_of(element) + OVERHEAD_BYTES;
    if (++factory->count > factory->bucket_count / 2)
        rehash(factory, 2 * factory->bucket_count);
    link_element(factory, element);
    return element;
}

Element *factory_integer(Factory *factory, int64_t integer)
{
    uint32_t hash = (uint32_t)mix(mix(0, (uint64_t)integer), 0);
    for (Element *old = *bucket_of(factory, hash); old != NULL; old = old->next)
        if (old->kind == ELEMENT_INTEGER && old->integer == integer)
            return old;
    Element *element = make(factory, ELEMENT_INTEGER, 0, hash);
    element->integer = integer;
    return element;
}

static bool has_items(const Element *list, Element *const *items)
{
    for (int i = 0; i < list->count; i++)
        if (list->items[i] != items[i])
            return false;
    return true;
}

Element *factory_list(Factory *factory, ElementKind kind, Element *const *items, int count)
{
    uint64_t mixed = kind;
    for (int i = 0; i < count; i++)
        mixed = mix(mixed, (uintptr_t)items[i]);
    uint32_t hash = (uint32_t)mixed;
    for (Element *old = *bucket_of(factory, hash); old != NULL; old = old->next)
        if (old->hash == hash && old->kind == kind && old->count == count && has_items(old, items))
            return old;

    Element *list = make(factory, kind, count, hash);
    uint64_t length = 2 + (uint64_t)count;
    for (int i = 0; i < count; i++) {
        list->items[i] = items[i];
        list->has_eval = list->has_eval || element_is_eval(items[i]);
        length += items[i]->length;
    }
    list->length = length < UINT32_MAX ? (uint32_t)length : UINT32_MAX;
    return list;
}

/* Its serial number serves as its hash. */
Element *factory_private(Factory *factory)
{
    return make(factory, ELEMENT_PRIVATE, 0, ++factory->privates);
}

static Element *intern(Factory *factory, const char *text)
{
    int number = table_find(&factory->symbol_numbers, text);
    if (number != NONE)
        return factory->symbols.items[number];
    Element *name = ARENA_NEW(factory->arena, Element);
    *name = (Element){.length = (uint32_t)strlen(text), .kind = ELEMENT_NAME, .is_marked = true};
    name->symbol = ARENA_NEW(factory->arena, Symbol);
    *name->symbol = (Symbol){.text = text, .parameter = NONE, .first_rule = NONE};
    table_set(factory->arena, &factory->symbol_numbers, text, factory->symbols.count);
    LIST_ADD(factory->arena, factory->symbols, name);
    return name;
}

Element *factory_datum(Factory *factory, const Datum *datum)
{
    if (datum->kind == DATUM_INTEGER)
        return factory_integer(factory, datum->integer);
    if (datum->kind < DATUM_ROUND)
        return intern(factory, datum->text);
    int first = factory->pending.count;
    for (int i = 0; i < datum->count; i++)
        factory_add(factory, factory_datum(factory, &datum->items[i]));
    return factory_finish(factory, (ElementKind)(ELEMENT_ROUND + (datum->kind - DATUM_ROUND)),
                          first);
}

/* Only here can one step multiply the memory in use, so only here is the limit checked early. */
void factory_add_all(Factory *factory, Element *const *items, int count)
{
    size_t bytes = ((size_t)factory->pending.count + (size_t)count) * sizeof(Element *);
    if (bytes > MAX_RUN_BYTES / 4 || factory->bytes > MAX_RUN_BYTES + MAX_RUN_BYTES / 4) {
        factory->is_spent = true;
        return;
    }
    STACK_RESERVE(factory->pending, factory->pending.count + count);
    for (int i = 0; i < count; i++)
        factory->pending.items[factory->pending.count++] = items[i];
}

Element *factory_finish(Factory *factory, ElementKind kind, int first)
{
    int count = factory->pending.count - first;
    factory->pending.count = first;
    return factory_list(factory, kind, factory->pending.items + first, count);
}

void factory_init(Factory *factory, Arena *arena)
{
#define KEYWORD_TEXT(name, text) text,
    static const char *const texts[] = {NULL, KEYWORDS(KEYWORD_TEXT)};
    *factory = (Factory){.arena = arena};
    rehash(factory, FIRST_BUCKET_COUNT);
    STACK_RESERVE(factory->pending, 1);
    for (int keyword = NO_KEYWORD + 1; keyword < KEYWORD_END; keyword++) {
        factory->keywords[keyword] = intern(factory, texts[keyword]);
        factory->keywords[keyword]->keyword = (uint8_t)keyword;
        factory->keywords[keyword]->kind =
            keyword <= KEYWORD_BACKTRACK ? ELEMENT_WORD : ELEMENT_NAME;
    }
}

void factory_keep_all(Factory *factory)
{
    for (size_t i = 0; i < factory->bucket_count; i++)
        for (Element *element = factory->buckets[i]; element != NULL; element = element->next)
            element->is_marked = element->is_permanent = true;
}

static void reach(Factory *factory, Element *element)
{
    if (element == NULL || element->is_marked)
        return;
    element->is_marked = true;
    STACK_PUSH(factory->unscanned, element);
}

void factory_mark(Factory *factory, Element *element)
{
    reach(factory, element);
    while (factory->unscanned.count > 0) {
        element = STACK_POP(factory->unscanned);
        for (int i = 0; i < element->count; i++)
            reach(factory, element->items[i]);
        if (element_is_cell(element))
            reach(factory, element->cell->value);
    }
}

static void sweep_bucket(Factory *factory, Element **link)
{
    while (*link != NULL) {
        Element *element = *link;
        if (element->is_marked) {
            element->is_marked = element->is_permanent;
            link = &element->next;
        } else {
            *link = element->next;
            factory->bytes -= size_of(element) + OVERHEAD_BYTES;
            factory->count--;
            free(element);
        }
    }
}

void factory_sweep(Factory *factory)
{
    bool is_sparse = factory->bucket_count > FIRST_BUCKET_COUNT + 16 * factory->count;
    for (size_t i = 0; i < factory->bucket_count; i++)
        sweep_bucket(factory, &factory->buckets[i]);
    if (is_sparse) /* or every later sweep would pay for one large moment */
        rehash(factory, factory->bucket_count / 2);
}

void factory_free(Factory *factory)
{
    for (size_t i = 0; i < factory->bucket_count; i++) {
        for (Element *element = factory->buckets[i], *next = NULL; element != NULL;
             element = next) {
            next = element->next;
            free(element);
        }
    }
    free(factory->buckets);
    free(factory->pending.items);
    free(factory->unscanned.items);
}
