#include "stage0/languages/mpl/rules/hash_cons.h"

#include <stdlib.h>

#include "stage0/languages/mpl/rules/rope.h"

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
    uint32_t hash = (uint32_t)hash_cons_mix(hash_cons_mix(0, (uint64_t)integer), 0);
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

/* Two ropes of the same items may differ in shape, so a long list is found by its items alone. */
static Element *find_long_list(const Generation *generation, const Element *header,
                               Element *const *front, Rope rest)
{
    Element *list = generation_chain(generation, header->hash);
    while (list != NULL && (list->hash != header->hash || list->kind != header->kind ||
                            list->count != header->count ||
                            memcmp(list->items, front, FRONT_ITEMS * sizeof(Element *)) != 0 ||
                            !rope_equal(rope_of(list), rest)))
        list = list->next;
    return list;
}

static Element *long_list(HashCons *elements, ElementKind kind, Element *const *front, Rope rest)
{
    RopeSummary summary = rope_summarise(front, FRONT_ITEMS, rest);
    uint64_t length = 2 + (uint64_t)summary.count + summary.length;
    const Element header = {.hash = (uint32_t)hash_cons_mix(summary.hash, kind),
                            .length = length < UINT32_MAX ? (uint32_t)length : UINT32_MAX,
                            .count = summary.count,
                            .kind = kind,
                            .has_eval = summary.has_eval,
                            .is_long = true,
                            .rope_offset = rest.first};
    Element *list = find_long_list(&elements->young, &header, front, rest);
    if (list == NULL)
        list = find_long_list(&elements->old, &header, front, rest);
    if (list == NULL) {
        list = generation_make(&elements->young, &header);
        memcpy(list->items, front, FRONT_ITEMS * sizeof(Element *));
        list->items[FRONT_ITEMS] = rest.root;
    }
    return list;
}

Element *hash_cons_list(HashCons *elements, ElementKind kind, Element *const *items, int count)
{
    if (count > MAX_FLAT_ITEMS && kind != ELEMENT_CURLY)
        return long_list(elements, kind, items,
                         rope_new(elements, items + FRONT_ITEMS, count - FRONT_ITEMS));
    uint64_t mixed = kind;
    bool may_be_old = true; /* no list is older than its items */
    for (int i = 0; i < count; i++) {
        mixed = hash_cons_mix(mixed, (uintptr_t)items[i]);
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

Element *hash_cons_slice(HashCons *elements, ElementKind kind, const Element *list, int from,
                         int to)
{
    if (!list->is_long)
        return hash_cons_list(elements, kind, list->items + from, to - from);
    Element *items[MAX_FLAT_ITEMS];
    bool is_long = to - from > MAX_FLAT_ITEMS;
    for (int i = 0; i < (is_long ? FRONT_ITEMS : to - from); i++)
        items[i] = element_item(list, from + i);
    return is_long
               ? long_list(elements, kind, items, rope_part(rope_of(list), from, to - FRONT_ITEMS))
               : hash_cons_list(elements, kind, items, to - from);
}

/* Its serial number serves as its hash. */
Element *hash_cons_private(HashCons *elements)
{
    return make(elements, ELEMENT_PRIVATE, 0, ++elements->privates);
}

Element *hash_cons_name(HashCons *elements, const char *text)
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
        return hash_cons_name(elements, sexpression->text);
    int first = elements->pending.count;
    for (int i = 0; i < sexpression->count; i++)
        hash_cons_add(elements, hash_cons_from_source(elements, &sexpression->items[i]));
    return hash_cons_finish(elements, hash_cons_list_kind(sexpression), first);
}

bool hash_cons_check_memory(HashCons *elements)
{
    if (hash_cons_bytes(elements) > elements->max_bytes + elements->max_bytes / 4)
        elements->is_spent = true;
    return elements->is_spent;
}

/* Whether a list may have so many items. If not, the run is over. */
static bool has_room(HashCons *elements, size_t count)
{
    if (count > elements->max_bytes / 4 / sizeof(Element *))
        elements->is_spent = true;
    return !hash_cons_check_memory(elements);
}

void hash_cons_add_items(HashCons *elements, Element *list)
{
    if (list->is_long) {
        hash_cons_add(elements, elements->splice);
        hash_cons_add(elements, list);
        elements->splices++;
    } else if (has_room(elements, (size_t)elements->pending.count + (size_t)list->count)) {
        STACK_RESERVE(elements->pending, elements->pending.count + list->count);
        for (int i = 0; i < list->count; i++)
            elements->pending.items[elements->pending.count++] = list->items[i];
    }
}

/* Finishes a list whose `count` pending entries may hold splices. Its front stays at the start of
 * `loose`, and the loose items after that go into the rope whenever a spliced rope follows. */
static Element *finish_spliced(HashCons *elements, ElementKind kind, Element *const *entries,
                               int count)
{
    ElementList *loose = &elements->loose;
    Rope rest = {0};
    loose->count = 0;
    for (int i = 0; i < count; i++) {
        if (entries[i] != elements->splice) {
            STACK_PUSH(*loose, entries[i]);
            continue;
        }
        const Element *list = entries[++i];
        elements->splices--;
        if (!has_room(elements, (size_t)rest.count + (size_t)loose->count + (size_t)list->count))
            continue;
        for (int j = 0; j < (kind == ELEMENT_CURLY ? list->count : FRONT_ITEMS); j++)
            STACK_PUSH(*loose, element_item(list, j));
        if (kind == ELEMENT_CURLY)
            continue;
        rest = rope_join(elements, rest,
                         rope_prepend(elements, loose->items + FRONT_ITEMS,
                                      loose->count - FRONT_ITEMS, rope_of(list)));
        loose->count = FRONT_ITEMS;
    }
    if (rest.count == 0)
        return hash_cons_list(elements, kind, loose->items, loose->count);
    Rope last = rope_new(elements, loose->items + FRONT_ITEMS, loose->count - FRONT_ITEMS);
    return long_list(elements, kind, loose->items, rope_join(elements, rest, last));
}

Element *hash_cons_finish(HashCons *elements, ElementKind kind, int first)
{
    int count = elements->pending.count - first;
    elements->pending.count = first;
    Element *const *entries = elements->pending.items + first;
    return elements->splices > 0 ? finish_spliced(elements, kind, entries, count)
                                 : hash_cons_list(elements, kind, entries, count);
}

void hash_cons_init(HashCons *elements, Arena *arena, size_t max_bytes)
{
#define KEYWORD_TEXT(name, text) text,
    static const char *const texts[] = {NULL, KEYWORDS(KEYWORD_TEXT)};
    *elements = (HashCons){
        .arena = arena, .max_bytes = max_bytes, .young = generation_new(), .old = generation_new()};
    STACK_RESERVE(elements->pending, 1);
    STACK_RESERVE(elements->loose, 1);
    elements->splice = ARENA_NEW(arena, Element);
    for (int keyword = NO_KEYWORD + 1; keyword < KEYWORD_END; keyword++) {
        elements->keywords[keyword] = hash_cons_name(elements, texts[keyword]);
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
        for (int i = 0; i < element_stored_count(element); i++)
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
    free(elements->loose.items);
    free(elements->unscanned.items);
}
