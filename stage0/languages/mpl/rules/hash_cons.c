#include "stage0/rules/factory.h"

#include <stdlib.h>

/* Hashes are made of addresses, which decide the order of freeing and nothing else. */
static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 32);
}

static Element *make(Factory *factory, ElementKind kind, int count, uint32_t hash)
{
    enum { MOST_DIGITS = 20 };
    const Element header = {.hash = hash, .length = MOST_DIGITS, .count = count, .kind = kind};
    return generation_make(&factory->young, &header);
}

static Element *find_integer(const Generation *generation, uint32_t hash, int64_t integer)
{
    Element *element = generation_chain(generation, hash);
    while (element != NULL && (element->kind != ELEMENT_INTEGER || element->integer != integer))
        element = element->next;
    return element;
}

Element *factory_integer(Factory *factory, int64_t integer)
{
    uint32_t hash = (uint32_t)mix(mix(0, (uint64_t)integer), 0);
    Element *element = find_integer(&factory->young, hash, integer);
    if (element == NULL)
        element = find_integer(&factory->old, hash, integer);
    if (element == NULL) {
        element = make(factory, ELEMENT_INTEGER, 0, hash);
        element->integer = integer;
    }
    return element;
}

static bool has_items(const Element *list, Element *const *items)
{
    for (int i = 0; i < list->count; i++)
        if (list->items[i] != items[i])
            return false;
    return true;
}

static inline Element *find_list(const Generation *generation, uint32_t hash, ElementKind kind,
                                 Element *const *items, int count)
{
    for (Element *list = generation_chain(generation, hash); list != NULL; list = list->next)
        if (list->hash == hash && list->kind == kind && list->count == count &&
            has_items(list, items))
            return list;
    return NULL;
}

Element *factory_list(Factory *factory, ElementKind kind, Element *const *items, int count)
{
    uint64_t mixed = kind;
    bool may_be_old = true; /* no list is older than its items */
    for (int i = 0; i < count; i++) {
        mixed = mix(mixed, (uintptr_t)items[i]);
        may_be_old &= items[i]->is_marked;
    }
    uint32_t hash = (uint32_t)mixed;
    Element *list = find_list(&factory->young, hash, kind, items, count);
    if (list == NULL && may_be_old)
        list = find_list(&factory->old, hash, kind, items, count);
    if (list != NULL)
        return list;

    list = make(factory, kind, count, hash);
    uint64_t length = 2 + (uint64_t)count;
    bool has_eval = false;
    for (int i = 0; i < count; i++) {
        list->items[i] = items[i];
        has_eval |= element_is_eval(items[i]);
        length += items[i]->length;
    }
    list->has_eval = has_eval;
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
    const size_t most = factory->max_bytes;
    size_t bytes = ((size_t)factory->pending.count + (size_t)count) * sizeof(Element *);
    if (bytes > most / 4 || factory_bytes(factory) > most + most / 4) {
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

void factory_init(Factory *factory, Arena *arena, size_t max_bytes)
{
#define KEYWORD_TEXT(name, text) text,
    static const char *const texts[] = {NULL, KEYWORDS(KEYWORD_TEXT)};
    *factory = (Factory){
        .arena = arena, .max_bytes = max_bytes, .young = generation_new(), .old = generation_new()};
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
    generation_make_permanent(&factory->young);
    generation_sweep(&factory->young, &factory->old);
}

void factory_unmark_old(Factory *factory)
{
    generation_unmark(&factory->old);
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

void factory_sweep(Factory *factory, bool is_full)
{
    if (is_full)
        generation_sweep(&factory->old, &factory->old);
    generation_sweep(&factory->young, &factory->old);
}

void factory_free(Factory *factory)
{
    generation_free(&factory->young);
    generation_free(&factory->old);
    free(factory->pending.items);
    free(factory->unscanned.items);
}
