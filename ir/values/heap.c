#include "ir/values/heap.h"

#include <stdlib.h>

#include "ir/support/limits.h"

enum {
    LEAST_BYTES_BETWEEN_SWEEPS = 256 * 1024,
    /* A string up to this length has a copy of its bytes in its cell. A longer one has none of its
     * own: it points into a Chunk, or into a string that outlives the heap. */
    MAX_SHORT_STRING = 104,
    SMALL_CELL_ROOM = 24, /* the bytes that fit in the smaller size of cell */
    CELLS_IN_A_SLAB = 128,
    /* A chunk is given up once its strings together are this many times shorter than it. */
    SPARSE_CHUNK_RATIO = 8,
};

/* Bytes that strings share. Those from `start` up to `end` are written and never change; a join may
 * write next to them, in the room on either side. */
typedef struct Chunk {
    struct Chunk *older; /* the heap's list of all its chunks */
    uint32_t start, end, capacity;
    uint32_t growth;     /* how much joins have added to these bytes, here or in earlier chunks */
    uint32_t live_bytes; /* within a sweep: the lengths of its marked strings, up to `capacity` */
    bool is_sparse;      /* likewise */
    char bytes[];
} Chunk;

typedef struct Slab {
    struct Slab *older; /* its pool's list of all slabs */
    String cells[];     /* the first of them; see cell_at */
} Slab;

/* The account. */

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

static void count_as_fresh(Heap *heap, size_t size)
{
    heap->fresh_bytes += size;
    heap->collection_due = sweep_is_worthwhile(heap);
}

/* Cells. */

static size_t cell_size(int pool)
{
    return sizeof(String) + (pool == 0 ? SMALL_CELL_ROOM : MAX_SHORT_STRING);
}

static String *cell_at(Slab *slab, int pool, int index)
{
    return (String *)((char *)slab->cells + (size_t)index * cell_size(pool));
}

/* Returns the new head of a list of free cells. */
static String *free_cell(String *cell, String *next)
{
    *cell = (String){.next_free = next};
    return cell;
}

static bool add_slab(Heap *heap, int pool)
{
    CellPool *cells = &heap->pools[pool];
    Slab *slab = malloc(sizeof(Slab) + CELLS_IN_A_SLAB * cell_size(pool));
    if (slab == NULL)
        return false;
    slab->older = cells->newest_slab;
    cells->newest_slab = slab;
    for (int i = CELLS_IN_A_SLAB - 1; i >= 0; i--)
        cells->first_free = free_cell(cell_at(slab, pool, i), cells->first_free);
    return true;
}

/* For a string of this length; NULL at the memory limit. Only cells in use are on the account. */
static String *allocate_cell(Heap *heap, size_t length)
{
    int pool = length > SMALL_CELL_ROOM && length <= MAX_SHORT_STRING;
    CellPool *cells = &heap->pools[pool];
    if (heap->bytes + cell_size(pool) > MAX_RUN_BYTES ||
        (cells->first_free == NULL && !add_slab(heap, pool)))
        return NULL;
    String *cell = cells->first_free;
    cells->first_free = cell->next_free;
    heap->bytes += cell_size(pool);
    count_as_fresh(heap, cell_size(pool));
    return cell;
}

/* Making strings. Where a function returns a pointer, NULL means the memory limit. */

static Chunk *allocate_chunk(Heap *heap, size_t room_before, size_t length, size_t room_after)
{
    size_t capacity = room_before + length + room_after;
    Chunk *chunk = heap_resize(heap, NULL, 0, sizeof(Chunk) + capacity);
    if (chunk == NULL)
        return NULL;
    count_as_fresh(heap, sizeof(Chunk) + capacity);
    *chunk = (Chunk){.older = heap->newest_chunk,
                     .start = (uint32_t)room_before,
                     .end = (uint32_t)(room_before + length),
                     .capacity = (uint32_t)capacity};
    heap->newest_chunk = chunk;
    return chunk;
}

/* Makes a string of `bytes`, which lie in `chunk` if that is not NULL. It copies only a short one.
 */
static Fault give_string(Heap *heap, Chunk *chunk, const char *bytes, size_t length, Value *result)
{
    String *string = allocate_cell(heap, length);
    if (string == NULL)
        return FAULT_MEMORY_LIMIT;
    if (length <= MAX_SHORT_STRING) {
        bytes = memcpy(string + 1, bytes, length);
        chunk = NULL;
    }
    *string = (String){.bytes = bytes, .length = (uint32_t)length, .in_heap = true, .chunk = chunk};
    *result = value_string(string);
    return FAULT_NONE;
}

Fault heap_copy(Heap *heap, const char *bytes, size_t length, Value *result)
{
    if (length > MAX_STRING_BYTES)
        return FAULT_STRING_LIMIT;
    if (length <= MAX_SHORT_STRING)
        return give_string(heap, NULL, bytes, length, result);
    Chunk *chunk = allocate_chunk(heap, 0, length, 0);
    if (chunk == NULL)
        return FAULT_MEMORY_LIMIT;
    return give_string(heap, chunk, memcpy(chunk->bytes, bytes, length), length, result);
}

Fault heap_adopt(Heap *heap, Value *value)
{
    if (value->type != TYPE_STRING)
        return FAULT_NONE;
    return heap_copy(heap, value->string->bytes, value->string->length, value);
}

Fault heap_slice(Heap *heap, const String *string, size_t from, size_t to, Value *result)
{
    if (to - from != 1)
        return give_string(heap, string->chunk, string->bytes + from, to - from, result);
    *result = value_string(heap_byte_string(heap, (unsigned char)string->bytes[from]));
    return FAULT_NONE;
}

/* Joining. */

static uint32_t offset_in_chunk(const String *string)
{
    return (uint32_t)(string->bytes - string->chunk->bytes);
}

/* Makes `piece` stand at `offset` in the chunk, touching or among the written bytes. Returns false
 * if other bytes are there, or there is no room. */
static bool place_in_chunk(Chunk *chunk, int64_t offset, const String *piece)
{
    int64_t end = offset + piece->length;
    if (offset < 0 || end > chunk->capacity)
        return false;
    char *place = chunk->bytes + offset;
    if (offset >= chunk->start && end <= chunk->end) /* as when a slice is put back */
        return place == piece->bytes || memcmp(place, piece->bytes, piece->length) == 0;
    if (offset == chunk->end)
        chunk->end = (uint32_t)end;
    else if (end == chunk->start)
        chunk->start = (uint32_t)offset;
    else
        return false;
    memcpy(place, piece->bytes, piece->length);
    return true;
}

/* The free bytes before and after a string, if it reaches that end of what is written. */
typedef struct {
    size_t before, after;
} Room;

/* The room for a copy of `base` that gains `added` bytes at one end. A string that joins have been
 * lengthening gets as much as they have added, up to half its length, so that the copying is
 * amortised as in a dynamic array. Any other gets none. */
static Room room_for_growth(const String *base, size_t added, bool at_end, uint32_t *growth)
{
    const Chunk *chunk = base->chunk;
    *growth = (uint32_t)added;
    if (chunk == NULL || added >= base->length / 2) /* so long a piece pays for the copy itself */
        return (Room){0};
    bool is_first = offset_in_chunk(base) == chunk->start;
    bool is_last = offset_in_chunk(base) + base->length == chunk->end;
    if (!(at_end ? is_last : is_first))
        return (Room){0};
    size_t most = (base->length + added) / 2;
    size_t wanted = chunk->growth < most ? chunk->growth : most;
    *growth = (uint32_t)(2 * wanted + added);
    /* The other end may be growing too. */
    if (at_end)
        return (Room){is_first ? chunk->start : 0, wanted};
    return (Room){wanted, is_last ? chunk->capacity - chunk->end : 0};
}

static Fault join_in_new_chunk(Heap *heap, const String *left, const String *right, Value *result)
{
    size_t length = (size_t)left->length + right->length;
    uint32_t growth = 0;
    Room room = left->length >= right->length
                    ? room_for_growth(left, right->length, true, &growth)
                    : room_for_growth(right, left->length, false, &growth);
    Chunk *chunk = allocate_chunk(heap, room.before, length, room.after);
    if (chunk == NULL)
        chunk = allocate_chunk(heap, 0, length, 0);
    if (chunk == NULL)
        return FAULT_MEMORY_LIMIT;
    chunk->growth = growth;
    char *bytes = chunk->bytes + chunk->start;
    memcpy(bytes, left->bytes, left->length);
    memcpy(bytes + left->length, right->bytes, right->length);
    return give_string(heap, chunk, bytes, length, result);
}

Fault heap_join(Heap *heap, const String *left, const String *right, Value *result)
{
    size_t length = (size_t)left->length + right->length;
    if (length > MAX_STRING_BYTES)
        return FAULT_STRING_LIMIT;
    if (left->length == 0 || right->length == 0) {
        *result = value_string(left->length == 0 ? right : left);
        return FAULT_NONE;
    }
    if (length <= MAX_SHORT_STRING) {
        String *string = allocate_cell(heap, length);
        if (string == NULL)
            return FAULT_MEMORY_LIMIT;
        char *bytes = memcpy(string + 1, left->bytes, left->length);
        memcpy(bytes + left->length, right->bytes, right->length);
        *string = (String){.bytes = bytes, .length = (uint32_t)length, .in_heap = true};
        *result = value_string(string);
        return FAULT_NONE;
    }
    if (left->chunk != NULL &&
        place_in_chunk(left->chunk, offset_in_chunk(left) + left->length, right))
        return give_string(heap, left->chunk, left->bytes, length, result);
    if (right->chunk != NULL &&
        place_in_chunk(right->chunk, (int64_t)offset_in_chunk(right) - left->length, left))
        return give_string(heap, right->chunk, right->bytes - left->length, length, result);
    return join_in_new_chunk(heap, left, right, result);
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

/* Collecting. */

void heap_mark(const Value *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (values[i].type == TYPE_STRING && values[i].string->in_heap)
            ((String *)values[i].string)->marked = true;
}

void heap_pin(Value value, bool pinned)
{
    if (value.type == TYPE_STRING && value.string->in_heap)
        ((String *)value.string)->pins = pinned ? value.string->pins + 1 : value.string->pins - 1;
}

static void count_as_live(const String *string)
{
    Chunk *chunk = string->chunk;
    if (chunk != NULL && chunk->live_bytes < chunk->capacity)
        chunk->live_bytes += string->length;
}

/* Puts the slab's free cells before `*first_free`, and returns how many others there are. */
static int sweep_slab(Heap *heap, Slab *slab, int pool, String **first_free)
{
    int kept = 0;
    for (int i = CELLS_IN_A_SLAB - 1; i >= 0; i--) {
        String *string = cell_at(slab, pool, i);
        if (string->marked || string->pins > 0) {
            string->marked = false;
            count_as_live(string);
            kept++;
        } else {
            heap->bytes -= string->in_heap ? cell_size(pool) : 0;
            *first_free = free_cell(string, *first_free);
        }
    }
    return kept;
}

static void sweep_pool(Heap *heap, int pool)
{
    CellPool *cells = &heap->pools[pool];
    cells->first_free = NULL;
    for (Slab **link = &cells->newest_slab; *link != NULL;) {
        Slab *slab = *link;
        String *first_free = cells->first_free;
        if (sweep_slab(heap, slab, pool, &first_free) > 0) {
            cells->first_free = first_free;
            link = &slab->older;
        } else {
            *link = slab->older;
            free(slab);
        }
    }
}

static void leave_chunk_if_sparse(Heap *heap, String *string)
{
    if (!string->in_heap || string->chunk == NULL || !string->chunk->is_sparse)
        return;
    Chunk *own = allocate_chunk(heap, 0, string->length, 0);
    if (own == NULL)
        return;
    string->chunk->live_bytes -= string->length;
    string->bytes = memcpy(own->bytes, string->bytes, string->length);
    string->chunk = own;
    count_as_live(string);
}

/* A few small slices must not keep a large chunk, so each moves to a chunk of its own. */
static void leave_sparse_chunks(Heap *heap)
{
    bool any = false;
    for (Chunk *chunk = heap->newest_chunk; chunk != NULL; chunk = chunk->older) {
        chunk->is_sparse =
            chunk->live_bytes > 0 && chunk->live_bytes < chunk->capacity / SPARSE_CHUNK_RATIO;
        any = any || chunk->is_sparse;
    }
    /* A string that has a chunk has a small cell. */
    for (Slab *slab = heap->pools[0].newest_slab; any && slab != NULL; slab = slab->older)
        for (int i = 0; i < CELLS_IN_A_SLAB; i++)
            leave_chunk_if_sparse(heap, cell_at(slab, 0, i));
}

static void sweep_chunks(Heap *heap)
{
    for (Chunk **link = &heap->newest_chunk; *link != NULL;) {
        Chunk *chunk = *link;
        if (chunk->live_bytes > 0) {
            chunk->live_bytes = 0;
            link = &chunk->older;
        } else {
            *link = chunk->older;
            heap->bytes -= sizeof(Chunk) + chunk->capacity;
            free(chunk);
        }
    }
}

void heap_sweep(Heap *heap)
{
    for (int pool = 0; pool < CELL_SIZES; pool++)
        sweep_pool(heap, pool);
    leave_sparse_chunks(heap);
    sweep_chunks(heap);
    heap->fresh_bytes = 0;
    heap->collection_due = false;
}

void heap_free(Heap *heap)
{
    for (int pool = 0; pool < CELL_SIZES; pool++) {
        for (Slab *slab = heap->pools[pool].newest_slab, *older; slab != NULL; slab = older) {
            older = slab->older;
            free(slab);
        }
    }
    sweep_chunks(heap); /* none is counted as live */
    arena_free(&heap->arena);
    *heap = (Heap){0};
}

/* Arrays. */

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
