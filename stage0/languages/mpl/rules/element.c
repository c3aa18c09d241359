#include "stage0/languages/mpl/rules/element.h"

#include <inttypes.h>
#include <stdlib.h>

#include "stage0/languages/mpl/rules/stack.h"

#define COMPARE(left, right) (((left) > (right)) - ((left) < (right)))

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
        while (i < left->count && i < right->count && left->items[i] == right->items[i])
            i++;
        if (i == left->count || i == right->count)
            return COMPARE(left->count, right->count);
        left = left->items[i];
        right = right->items[i];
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
            element = visit->list->items[visit->next++];
        }
    }
    free(open.items);
}
