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

static Part first_part(Element *element, const Parameters *parameters)
{
    if (element->kind >= ELEMENT_ROUND)
        return (Part){PART_OPEN, NONE, element};
    int number = element->kind == ELEMENT_NAME ? element->symbol->parameter : NONE;
    if (number == NONE)
        return (Part){PART_CONSTANT, NONE, element};
    return (Part){parameters_is_run(parameters, number) ? PART_RUN : PART_ONE, number, element};
}

/* A list that is being laid out. */
typedef struct {
    int part, next_item;
} Opening;

Outline outline_new(Arena *arena, Element *element, const Parameters *parameters)
{
    Outline outline = {0};
    LIST(Opening) open = {0};
    int last_parameter = NONE;
    number_names(parameters);
    while (element != NULL || open.count > 0) {
        if (element != NULL) {
            Part part = first_part(element, parameters);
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
            element = list->items[opening->next_item++];
            continue;
        }
        open.count--;
        if (last_parameter > opening->part) {
            LIST_ADD(arena, outline, (Part){PART_CLOSE, opening->part, list});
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
        const Part *part = &outline->items[i];
        switch (part->kind) {
        case PART_CONSTANT:
            hash_cons_add(elements, part->element);
            break;
        case PART_ONE:
            hash_cons_add(elements, bindings[part->number]);
            break;
        case PART_RUN:
            hash_cons_add_all(elements, bindings[part->number]->items,
                              bindings[part->number]->count);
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
