#include "stage0/languages/mpl/rules/element.h"

#include <inttypes.h>
#include <stdlib.h>

#include "stage0/languages/mpl/rules/rope.h"
#include "stage0/languages/mpl/rules/stack.h"

#define COMPARE(left, right) (((left) > (right)) - ((left) < (right)))

Element *element_rope_item(const Element *list, int index)
{
    return rope_item(rope_of(list), index - FRONT_ITEMS);
}

int element_next_eval(const Element *list, int index)
{
    for (; index < list->count; index++) {
        if (list->is_long && index >= FRONT_ITEMS)
            return index + rope_find_eval(rope_part(rope_of(list), index - FRONT_ITEMS,
                                                    list->count - FRONT_ITEMS));
        if (element_is_eval(list->items[index]))
            break;
    }
    return index;
}

static int rank(const Element *element)
{
    return element->kind == ELEMENT_WORD ? ELEMENT_NAME : element->kind;
}

/* Equal items are the same pointer, so the first pair that differs decides, and only that pair
 * need be entered. */
int element_compare(const Element *left, const Element *right)
{
    while (rank(left) == rank(right) && left->kind >= ELEMENT_ROUND) {
        int i = 0;
        while (i < left->count && i < right->count &&
               element_item(left, i) == element_item(right, i))
            i++;
        if (i == left->count || i == right->count)
            return COMPARE(left->count, right->count);
        left = element_item(left, i);
        right = element_item(right, i);
    }
    if (rank(left) != rank(right))
        return COMPARE(rank(left), rank(right));
    if (left->kind == ELEMENT_INTEGER)
        return COMPARE(left->integer, right->integer);
    if (left->kind == ELEMENT_PRIVATE)
        return COMPARE(left->hash, right->hash);
    return strcmp(left->symbol->text, right->symbol->text);
}

/* An atom, or a list's opening bracket. */
static void print_start(Buffer *out, const Element *element)
{
    if (element->kind == ELEMENT_INTEGER)
        buffer_format(out, "%" PRId64, element->integer);
    else if (element->kind == ELEMENT_PRIVATE)
        buffer_format(out, "#%" PRIu32, element->hash);
    else if (element->kind < ELEMENT_ROUND)
        buffer_add(out, element->symbol->text, element->length);
    else
        buffer_add_byte(out, "([{"[element->kind - ELEMENT_ROUND]);
}

/* A list that is being printed. */
typedef struct {
    const Element *list;
    int next;
} Visit;

void element_print(Buffer *out, const Element *element, size_t most)
{
    LIST(Visit) open = {0};
    size_t start = out->length;
    while (element != NULL || open.count > 0) {
        if (element != NULL) {
            print_start(out, element);
            if (element->kind >= ELEMENT_ROUND)
                STACK_PUSH(open, (Visit){element, 0});
            element = NULL;
            continue;
        }
        Visit *visit = &open.items[open.count - 1];
        if (visit->next == visit->list->count) {
            buffer_add_byte(out, ")]}"[STACK_POP(open).list->kind - ELEMENT_ROUND]);
        } else if (out->length - start > most) {
            buffer_add_text(out, " ...");
            break;
        } else {
            if (visit->next > 0)
                buffer_add_byte(out, ' ');
            element = element_item(visit->list, visit->next++);
        }
    }
    free(open.items);
}
