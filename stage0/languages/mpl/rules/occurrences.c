#include "stage0/languages/mpl/rules/occurrences.h"

struct Occurrence {
    const Sexpression *text;
    Element *element;
    int end; /* the number after those within it */
};

static int *index_of(Element *element)
{
    return element->kind == ELEMENT_NAME ? &element->symbol->occurrences : &element->occurrences;
}

static Element *read_element(Occurrences *occurrences, HashCons *elements, const Sexpression *text)
{
    int number = occurrences->all.count, first = elements->pending.count;
    bool is_numbered = text->kind == SEXPRESSION_NAME || text->kind == SEXPRESSION_ROUND;
    if (is_numbered)
        LIST_ADD(elements->arena, occurrences->all, (struct Occurrence){0});
    if (number == 0)
        hash_cons_add(elements, elements->keywords[KEYWORD_PROGRAM]);
    for (int i = 0; i < text->count; i++)
        hash_cons_add(elements, read_element(occurrences, elements, &text->items[i]));
    Element *element = text->kind < SEXPRESSION_ROUND
                           ? hash_cons_from_source(elements, text)
                           : hash_cons_finish(elements, hash_cons_list_kind(text), first);
    if (is_numbered)
        occurrences->all.items[number] = (struct Occurrence){text, element, occurrences->all.count};
    return element;
}

Element *occurrences_read(Occurrences *occurrences, HashCons *elements, const Sexpression *program)
{
    Element *whole = read_element(occurrences, elements, program);
    occurrences->of_elements = ARENA_ARRAY(elements->arena, IndexList, occurrences->all.count);
    for (int number = 1; number < occurrences->all.count; number++) {
        int *index = index_of(occurrences->all.items[number].element);
        if (*index == 0)
            *index = number;
        LIST_ADD(elements->arena, occurrences->of_elements[*index], number);
    }
    return whole;
}

/* The first of the numbers in [from, end), or 0. */
static int first_between(IndexList numbers, int from, int end)
{
    int low = 0, high = numbers.count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (numbers.items[middle] < from)
            low = middle + 1;
        else
            high = middle;
    }
    return low < numbers.count && numbers.items[low] < end ? numbers.items[low] : 0;
}

int occurrences_find(const Occurrences *occurrences, const Element *element, ProgramPlace place)
{
    bool is_name = element->kind == ELEMENT_NAME;
    IndexList numbers =
        occurrences->of_elements[is_name ? element->symbol->occurrences : element->occurrences];
    if (numbers.count == 1 && !is_name)
        return numbers.items[0];
    const struct Occurrence *all = occurrences->all.items;
    int end = all[place.current].end, found = 0;
    if (place.latest > place.current)
        found = first_between(numbers, all[place.latest].end, end);
    if (found == 0)
        found = first_between(numbers, place.current + 1, end);
    /* A name from elsewhere is most likely one that a rule has spelt. */
    return found != 0 || is_name ? found : numbers.items[0];
}

bool occurrences_contain(const Occurrences *occurrences, int outer, int inner)
{
    return inner >= outer && inner < occurrences->all.items[outer].end;
}

Position occurrences_position(const Occurrences *occurrences, int number)
{
    return number > 0 ? occurrences->all.items[number].text->position : NOWHERE;
}
