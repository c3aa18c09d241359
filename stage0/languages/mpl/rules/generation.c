#include "stage0/languages/mpl/rules/generation.h"

#include <stdlib.h>

#include "stage0/languages/mpl/rules/rope.h"

enum { LEAST_BUCKET_COUNT = 16 * 1024, OVERHEAD_BYTES = 32 };

static Generation with_buckets(size_t count)
{
    return (Generation){.buckets = memory_allocate(count, sizeof(Element *)),
                        .bucket_count = count};
}

Generation generation_new(void)
{
    return with_buckets(LEAST_BUCKET_COUNT);
}

/* A cell or a summary lies after the items of its element. */
static size_t size_of(const Element *element)
{
    return sizeof(Element) + (size_t)element_stored_count(element) * sizeof(Element *) +
           (element_is_cell(element) ? sizeof(Cell) : 0) +
           (element->kind == ELEMENT_ROPE ? sizeof(RopeSummary) : 0);
}

static void link_element(Generation *generation, Element *element)
{
    Element **bucket = &generation->buckets[element->hash & (generation->bucket_count - 1)];
    element->next = *bucket;
    *bucket = element;
    generation->count++;
    generation->bytes += size_of(element) + OVERHEAD_BYTES;
}

static void rehash(Generation *generation, size_t bucket_count)
{
    Generation before = *generation;
    *generation = with_buckets(bucket_count);
    for (size_t i = 0; i < before.bucket_count; i++) {
        for (Element *element = before.buckets[i], *next = NULL; element != NULL; element = next) {
            next = element->next;
            link_element(generation, element);
        }
    }
    free(before.buckets);
}

static void add(Generation *generation, Element *element)
{
    if (generation->count >= generation->bucket_count / 2)
        rehash(generation, 4 * generation->bucket_count);
    link_element(generation, element);
}

Element *generation_make(Generation *generation, const Element *header)
{
    Element *element = malloc(size_of(header));
    if (element == NULL)
        out_of_memory();
    *element = *header;
    if (element_is_cell(element)) {
        element->cell = (Cell *)&element->items[element->count];
        *element->cell = (Cell){.name = element};
    } else if (element->kind == ELEMENT_ROPE) {
        element->summary = (RopeSummary *)&element->items[element->count];
    }
    add(generation, element);
    return element;
}

void generation_sweep(Generation *generation, Generation *survivors)
{
    generation->count = generation->bytes = 0;
    for (size_t i = 0; i < generation->bucket_count; i++) {
        Element *element = generation->buckets[i];
        generation->buckets[i] = NULL;
        for (Element *next = NULL; element != NULL; element = next) {
            next = element->next;
            if (element->is_marked)
                add(survivors, element);
            else
                free(element);
        }
    }
    /* Shrink, or every later sweep would pay for one large moment. */
    if (generation->bucket_count > LEAST_BUCKET_COUNT + 32 * generation->count)
        rehash(generation, generation->bucket_count / 4);
}

void generation_unmark(Generation *generation)
{
    for (size_t i = 0; i < generation->bucket_count; i++)
        for (Element *element = generation->buckets[i]; element != NULL; element = element->next)
            element->is_marked = element->is_permanent;
}

void generation_make_permanent(Generation *generation)
{
    for (size_t i = 0; i < generation->bucket_count; i++)
        for (Element *element = generation->buckets[i]; element != NULL; element = element->next)
            element->is_marked = element->is_permanent = true;
}

void generation_free(Generation *generation)
{
    for (size_t i = 0; i < generation->bucket_count; i++) {
        for (Element *element = generation->buckets[i], *next = NULL; element != NULL;
             element = next) {
            next = element->next;
            free(element);
        }
    }
    free(generation->buckets);
}
