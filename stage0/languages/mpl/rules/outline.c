#include "stage0/languages/mpl/rules/outline.h"

/* Each name carries its number for a moment, so that finding it takes no search. */
static int number_names(const Parameters *parameters)
{
    for (int i = 0; i < parameters->names.count; i++) {
        AtomEntry *symbol = parameters->names.items[i]->symbol;
        if (symbol->parameter != NONE)
            return i;
        symbol->parameter = i;
    }
    return NONE;
}

static void forget_numbers(const Parameters *parameters)
{
    for (int i = 0; i < parameters->names.count; i++)
        parameters->names.items[i]->symbol->parameter = NONE;
}

int parameters_find_repeat(const Parameters *parameters)
{
    int repeat = number_names(parameters);
    forget_numbers(parameters);
    return repeat;
}

IndexList parameters_find_all(Arena *arena, const Parameters *parameters, ElementList names)
{
    IndexList numbers = {0};
    number_names(parameters);
    for (int i = 0; i < names.count; i++)
        LIST_ADD(arena, numbers, names.items[i]->symbol->parameter);
    forget_numbers(parameters);
    return numbers;
}

static OutlinePart first_part(Element *element, const Parameters *parameters)
{
    if (element->kind >= ELEMENT_ROUND)
        return (OutlinePart){PART_OPEN, NONE, .element = element};
    int number = element->kind == ELEMENT_NAME ? element->symbol->parameter : NONE;
    if (number == NONE)
        return (OutlinePart){PART_CONSTANT, NONE, .element = element};
    return (OutlinePart){parameters_is_run(parameters, number) ? PART_RUN : PART_ONE, number,
                         .element = element};
}

/* A list that is being laid out. */
typedef struct {
    int part, next_item;
} Opening;

/* Whether the list's last item has just been reached, and `.::` stands before it. */
static bool ends_in_tail(const Outline *outline, const Opening *opening)
{
    const Element *list = outline->items[opening->part].element;
    return opening->next_item == list->count && list->count >= 2 &&
           element_item(list, list->count - 2)->keyword == KEYWORD_TAIL &&
           outline->items[outline->count - 1].kind == PART_CONSTANT;
}

Outline outline_new(Arena *arena, Element *element, const Parameters *parameters)
{
    Outline outline = {0};
    LIST(Opening) open = {0};
    int last_parameter = NONE;
    number_names(parameters);
    while (element != NULL || open.count > 0) {
        if (element != NULL) {
            OutlinePart part = first_part(element, parameters);
            if (part.kind == PART_ONE && open.count > 0 &&
                ends_in_tail(&outline, &open.items[open.count - 1])) {
                outline.count--;
                part.kind = PART_RUN;
                part.is_tail = true;
            }
            if (part.kind == PART_OPEN)
                LIST_ADD(arena, open, (Opening){outline.count, 0});
            else if (part.kind != PART_CONSTANT)
                last_parameter = outline.count;
            LIST_ADD(arena, outline, part);
            element = NULL;
            continue;
        }
        Opening *opening = &open.items[open.count - 1];
        Element *list = outline.items[opening->part].element;
        if (opening->next_item < list->count) {
            element = element_item(list, opening->next_item++);
            continue;
        }
        open.count--;
        if (last_parameter > opening->part) {
            LIST_ADD(arena, outline, (OutlinePart){PART_CLOSE, opening->part, .element = list});
        } else { /* a list with no parameter in it is one constant */
            outline.items[opening->part].kind = PART_CONSTANT;
            outline.count = opening->part + 1;
        }
    }
    forget_numbers(parameters);
    return outline;
}

/* NULL, among the pending items, marks where an open list starts. */
static Element *close_list(HashCons *elements, ElementKind kind)
{
    int first = elements->pending.count;
    while (elements->pending.items[first - 1] != NULL)
        first--;
    Element *list = hash_cons_finish(elements, kind, first);
    elements->pending.count--;
    return list;
}

Element *outline_fill(const Outline *outline, HashCons *elements, Element *const *bindings)
{
    for (int i = 0; i < outline->count; i++) {
        const OutlinePart *part = &outline->items[i];
        switch (part->kind) {
        case PART_CONSTANT:
            hash_cons_add(elements, part->element);
            break;
        case PART_ONE:
            hash_cons_add(elements, bindings[part->number]);
            break;
        case PART_RUN:
            if (bindings[part->number]->kind >= ELEMENT_ROUND)
                hash_cons_add_items(elements, bindings[part->number]);
            else /* an atom after `.::` */
                hash_cons_add(elements, bindings[part->number]);
            break;
        case PART_OPEN:
            hash_cons_add(elements, NULL);
            break;
        case PART_CLOSE:
            hash_cons_add(elements, close_list(elements, (ElementKind)part->element->kind));
            break;
        }
    }
    return STACK_POP(elements->pending);
}
