/* heap.h - the memory of one run: its strings, its arrays, and the account of both. */
#ifndef CIAO_VALUES_HEAP_H
#define CIAO_VALUES_HEAP_H

#include "ir/values/value.h"

/* Cells of one size, each for a String and, if they fit after it, its bytes. They are cut from
 * slabs, so that a sweep reads memory in order and calls no `free` for each string. */
typedef struct {
    struct Slab *newest_slab;
    String *first_free;
} CellPool;

enum { CELL_SIZES = 2 };

/* `Heap heap = {0}` is an empty one. Its holder calls heap_free.
 *
 * Long strings share their bytes. A slice copies none, and a join copies only the shorter side,
 * unless another join has already put other bytes there. So a loop that lengthens or shortens a
 * string at either end costs, amortised, only the bytes that it adds, whatever else is kept.
 *
 * Strings are collected by mark and sweep. Between two steps every live string is in a variable or
 * in the queue, so an engine that finds `collection_due` there marks those and sweeps. */
typedef struct {
    CellPool pools[CELL_SIZES];
    struct Chunk *newest_chunk;
    size_t bytes;       /* all that is held, kept within MAX_RUN_BYTES */
    size_t fresh_bytes; /* of strings made since the last sweep */
    bool collection_due;
    const String *bytes_as_strings[256], *type_names[TYPE_VALUE]; /* made once, in `arena` */
    Arena arena;
} Heap;

/* These make a string, or return a limit. An operand is the heap's own or outlives it. */
Fault heap_copy(Heap *heap, const char *bytes, size_t length, Value *result);
Fault heap_join(Heap *heap, const String *left, const String *right, Value *result);
/* The caller has checked that `from` <= `to` <= the length. */
Fault heap_slice(Heap *heap, const String *string, size_t from, size_t to, Value *result);
/* Replaces a string that someone else owns by the heap's own copy. */
Fault heap_adopt(Heap *heap, Value *value);
const String *heap_byte_string(Heap *heap, unsigned char byte);
const String *heap_type_name(Heap *heap, Type type);

void heap_mark(const Value *values, size_t count);
/* Lets a borrower keep a string, as long as its heap lasts, until it unpins it as often. */
void heap_pin(Value value, bool pinned);
/* Frees the strings that were not marked since the last sweep. */
void heap_sweep(Heap *heap);
void heap_free(Heap *heap);

/* Like realloc, but on the heap's account: NULL past the limit. The caller frees the block. */
void *heap_resize(Heap *heap, void *block, size_t old_bytes, size_t new_bytes);

/* An array variable. All zero is an empty one. Its holder frees `elements`. */
typedef struct {
    Value *elements;
    int64_t length, capacity;
} Array;

/* Makes `index` the last element, filling the gap with `?`. Returns a limit if it cannot. */
Fault array_extend(Heap *heap, Array *array, int64_t index);

/* `index` is not negative. */
static inline Fault array_set(Heap *heap, Array *array, int64_t index, const Value *value)
{
    if (index >= array->length) {
        if (index == array->length && index < array->capacity) {
            array->length++;
        } else {
            Fault limit = array_extend(heap, array, index);
            if (limit != FAULT_NONE)
                return limit;
        }
    }
    value_copy(&array->elements[index], value);
    return FAULT_NONE;
}

#endif
