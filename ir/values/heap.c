#include "ir/values/heap.h"

#include <stdlib.h>

#include "ir/support/limits.h"

enum { LEAST_BYTES_BETWEEN_SWEEPS = 256 * 1024 };

static size_t string_size(size_t length)
{
    return sizeof(String) + length + 1;
}

void *heap_resize(Heap *heap, void *block, size_t old_bytes, size_t new_bytes)
{
    if (heap->bytes - old_bytes + new_bytes > MAX_RUN_BYTES)
        return NULL;
    void *resized = realloc(block, new_bytes);
    if (resized != NULL)
        heap->bytes += new_bytes - old_bytes;
    return resized;
}

/* A sweep visits all that is held, so it waits until a like amount is new; but garbage may not
 * take more than half of the room that is left. */
static bool sweep_is_worthwhile(const Heap *heap)
{
    return heap->fresh_bytes > LEAST_BYTES_BETWEEN_SWEEPS &&
           (heap->fresh_bytes > heap->bytes / 2 || heap->fresh_bytes > MAX_RUN_BYTES - heap->bytes);
}

Fault heap_join(Heap *heap, const char *first, size_t first_length, const char *second,
                size_t second_length, Value *result)
{
    size_t length = first_length + second_length;
    if (length > MAX_STRING_BYTES)
        return FAULT_STRING_LIMIT;
    String *string = heap_resize(heap, NULL, 0, string_size(length));
    if (string == NULL)
        return FAULT_MEMORY_LIMIT;
    *string = (String){.older = heap->newest, .length = (uint32_t)length, .in_heap = true};
    memcpy(string->bytes, first, first_length);
    memcpy(string->bytes + first_length, second, second_length);
    string->bytes[length] = '\0';
    heap->newest = string;
    heap->fresh_bytes += string_size(length);
    heap->collection_due = sweep_is_worthwhile(heap);
    *result = value_string(string);
    return FAULT_NONE;
}

Fault heap_adopt(Heap *heap, Value *value)
{
    if (value->type != TYPE_STRING)
        return FAULT_NONE;
    return heap_join(heap, value->string->bytes, value->string->length, "", 0, value);
}

const String *heap_byte_string(Heap *heap, unsigned char byte)
{
    if (heap->bytes_as_strings[byte] == NULL)
        heap->bytes_as_strings[byte] = string_new(&heap->arena, (const char *)&byte, 1);
    return heap->bytes_as_strings[byte];
}

const String *heap_type_name(Heap *heap, Type type)
{
    if (heap->type_names[type] == NULL)
        heap->type_names[type] = string_new(&heap->arena, type_name(type), strlen(type_name(type)));
    return heap->type_names[type];
}

void heap_mark(const Value *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (values[i].type == TYPE_STRING && values[i].string->in_heap)
            ((String *)values[i].string)->marked = true;
}

void heap_sweep(Heap *heap)
{
    for (String **link = &heap->newest; *link != NULL;) {
        String *string = *link;
        if (string->marked) {
            string->marked = false;
            link = &string->older;
        } else {
            *link = string->older;
            heap->bytes -= string_size(string->length);
            free(string);
        }
    }
    heap->fresh_bytes = 0;
    heap->collection_due = false;
}

void heap_free(Heap *heap)
{
    heap_sweep(heap); /* nothing is marked */
    arena_free(&heap->arena);
    *heap = (Heap){0};
}

Fault array_extend(Heap *heap, Array *array, int64_t index)
{
    if (index >= MAX_ARRAY_ELEMENTS)
        return FAULT_ARRAY_LIMIT;
    if (index >= array->capacity) {
        int64_t capacity = 4;
        while (capacity <= index)
            capacity *= 2;
        Value *elements =
            heap_resize(heap, array->elements, (size_t)array->capacity * sizeof(Value),
                        (size_t)capacity * sizeof(Value));
        if (elements == NULL)
            return FAULT_MEMORY_LIMIT;
        array->elements = elements;
        array->capacity = capacity;
    }
    memset(array->elements + array->length, 0, (size_t)(index + 1 - array->length) * sizeof(Value));
    array->length = index + 1;
    return FAULT_NONE;
}
