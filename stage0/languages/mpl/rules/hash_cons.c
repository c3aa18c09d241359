#include "stage0/languages/mpl/rules/hash_cons.h"

#include <stdlib.h>

/* Hashes are made of addresses, which decide the order of freeing and nothing else. */
static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * 0x9e3779b97f4a7c15U;
    return hash ^ (hash >> 32);
}

static Element *make(HashCons *elements, ElementKind kind, int count, uint32_t hash)
{
    enum { MOST_DIGITS = 20 };
    const Element header = {.hash = hash, .length = MOST_DIGITS, .count = count, .kind = kind};
    return generation_make(&elements->young, &header);
}

static Element *find_integer(const Generation *generation, uint32_t hash, int64_t integer)
{
    Element *element = generation_chain(generation, hash);
    while (element != NULL && (element->kind != ELEMENT_INTEGER || element->integer != integer))
        element = element->next;
    return element;
}

Element *hash_cons_integer(HashCons *elements, int64_t integer)
{
    uint32_t hash = (uint32_t)mix(mix(0, (uint64_t)integer), 0);
    Element *element = find_integer(&elements->young, hash, integer);
    if (element == NULL)
        element = find_integer(&elements->old, hash, integer);
    if (element == NULL) {
        element = make(elements, ELEMENT_INTEGER, 0, hash);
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

Element *hash_cons_list(HashCons *elements, ElementKind kind, Element *const *items, int count)
{
    uint64_t mixed = kind;
    bool may_be_old = true; /* no list is older than its items */
    for (int i = 0; i < count; i++) {
        mixed = mix(mixed, (uintptr_t)items[i]);
        may_be_old &= items[i]->is_marked;
    }
    uint32_t hash = (uint32_t)mixed;
    Element *list = find_list(&elements->young, hash, kind, items, count);
    if (list == NULL && may_be_old)
        list = find_list(&elements->old, hash, kind, items, count);
    if (list != NULL)
        return list;

    list = make(elements, kind, count, hash);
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
Element *hash_cons_private(HashCons *elements)
{
    return make(elements, ELEMENT_PRIVATE, 0, ++elements->privates);
}

static Element *intern(HashCons *elements, const char *text)
{
    int number = table_find(&elements->symbol_numbers, text);
    if (number != NONE)
        return elements->symbols.items[number];
    Element *name = ARENA_NEW(elements->arena, Element);
    *name = (Element){.length = (uint32_t)strlen(text), .kind = ELEMENT_NAME, .is_marked = true};
    name->symbol = ARENA_NEW(elements->arena, AtomEntry);
    *name->symbol = (AtomEntry){.text = text, .parameter = NONE, .first_rule = NONE};
    table_set(elements->arena, &elements->symbol_numbers, text, elements->symbols.count);
    LIST_ADD(elements->arena, elements->symbols, name);
    return name;
}

Element *hash_cons_from_source(HashCons *elements, const Sexpression *sexpression)
{
    if (sexpression->kind == SEXPRESSION_INTEGER)
        return hash_cons_integer(elements, sexpression->integer);
    if (sexpression->kind < SEXPRESSION_ROUND)
        return intern(elements, sexpression->text);
    int first = elements->pending.count;
    for (int i = 0; i < sexpression->count; i++)
        hash_cons_add(elements, hash_cons_from_source(elements, &sexpression->items[i]));
    return hash_cons_finish(
        elements, (ElementKind)(ELEMENT_ROUND + (sexpression->kind - SEXPRESSION_ROUND)), first);
}

/* Only here can one step multiply the memory in use, so only here is the limit checked early. */
void hash_cons_add_all(HashCons *elements, Element *const *items, int count)
{
    const size_t most = elements->max_bytes;
    size_t bytes = ((size_t)elements->pending.count + (size_t)count) * sizeof(Element *);
    if (bytes > most / 4 || hash_cons_bytes(elements) > most + most / 4) {
        elements->is_spent = true;
        return;
    }
    STACK_RESERVE(elements->pending, elements->pending.count + count);
    for (int i = 0; i < count; i++)
        elements->pending.items[elements->pending.count++] = items[i];
}

Element *hash_cons_finish(HashCons *elements, ElementKind kind, int first)
{
    int count = elements->pending.count - first;
    elements->pending.count = first;
    return hash_cons_list(elements, kind, elements->pending.items + first, count);
}

void hash_cons_init(HashCons *elements, Arena *arena, size_t max_bytes)
{
#define KEYWORD_TEXT(name, text) text,
    static const char *const texts[] = {NULL, KEYWORDS(KEYWORD_TEXT)};
    *elements = (HashCons){
        .arena = arena, .max_bytes = max_bytes, .young = generation_new(), .old = generation_new()};
    STACK_RESERVE(elements->pending, 1);
    for (int keyword = NO_KEYWORD + 1; keyword < KEYWORD_END; keyword++) {
        elements->keywords[keyword] = intern(elements, texts[keyword]);
        elements->keywords[keyword]->keyword = (uint8_t)keyword;
        elements->keywords[keyword]->kind =
            keyword <= KEYWORD_BACKTRACK ? ELEMENT_WORD : ELEMENT_NAME;
    }
}

void hash_cons_keep_all(HashCons *elements)
{
    generation_make_permanent(&elements->young);
    generation_sweep(&elements->young, &elements->old);
}

void hash_cons_unmark_old(HashCons *elements)
{
    generation_unmark(&elements->old);
}

static void reach(HashCons *elements, Element *element)
{
    if (element == NULL || element->is_marked)
        return;
    element->is_marked = true;
    STACK_PUSH(elements->unscanned, element);
}

void hash_cons_mark(HashCons *elements, Element *element)
{
    reach(elements, element);
    while (elements->unscanned.count > 0) {
        element = STACK_POP(elements->unscanned);
        for (int i = 0; i < element->count; i++)
            reach(elements, element->items[i]);
        if (element_is_cell(element))
            reach(elements, element->cell->value);
    }
}

void hash_cons_sweep(HashCons *elements, bool is_full)
{
    if (is_full)
        generation_sweep(&elements->old, &elements->old);
    generation_sweep(&elements->young, &elements->old);
}

void hash_cons_free(HashCons *elements)
{
    generation_free(&elements->young);
    generation_free(&elements->old);
    free(elements->pending.items);
    free(elements->unscanned.items);
}
