#include "stage0/tools/verify/numbering.h"

/* After `?`, false and true, odd numbers are the Integers from 0 up, and even ones take turns among
 * the three pools of values. So the values that programs hold most take the fewest bits. */
enum { FIRST_INTEGER = 3, FIRST_POOLED = 4 };
enum { IN_STRINGS, IN_INTEGERS, IN_REALS, VALUE_POOLS };
#define MOST_DIRECT_INTEGER ((int64_t)1 << 40)

/* A number is written seven bits to a byte, the lowest first. */
enum { MORE_FOLLOWS = 0x80, MOST_NUMBER_BYTES = 10 };

Numbering numbering_new(Budget *budget)
{
    Pool empty = {.budget = budget};
    return (Numbering){empty, empty, empty, empty, empty, {0}};
}

void numbering_free(Numbering *numbering)
{
    pool_free(&numbering->strings);
    pool_free(&numbering->integers);
    pool_free(&numbering->reals);
    pool_free(&numbering->arrays);
    pool_free(&numbering->queues);
    buffer_free(&numbering->scratch);
}

/* Values. */

static uint64_t pooled(Pool *pool, int which, const void *bytes, size_t length)
{
    return FIRST_POOLED + 2 * ((uint64_t)pool_number(pool, bytes, length) * VALUE_POOLS + which);
}

uint64_t number_of_value(Numbering *numbering, Value value)
{
    switch (value.type) {
    case TYPE_BOOLEAN:
        return 1 + (uint64_t)value.integer;
    case TYPE_INTEGER:
        if (value.integer >= 0 && value.integer <= MOST_DIRECT_INTEGER)
            return FIRST_INTEGER + 2 * (uint64_t)value.integer;
        return pooled(&numbering->integers, IN_INTEGERS, &value.integer, sizeof value.integer);
    case TYPE_REAL:
        return pooled(&numbering->reals, IN_REALS, &value.real, sizeof value.real);
    case TYPE_STRING:
        return pooled(&numbering->strings, IN_STRINGS, value.string->bytes, value.string->length);
    default:
        return 0;
    }
}

Value numbered_value(const Numbering *numbering, uint64_t number)
{
    if (number < FIRST_INTEGER)
        return number == 0 ? value_unset() : value_boolean(number == 2);
    if (number % 2 == 1)
        return value_integer((int64_t)((number - FIRST_INTEGER) / 2));

    uint64_t which = (number - FIRST_POOLED) / 2 % VALUE_POOLS;
    uint64_t entry = (number - FIRST_POOLED) / 2 / VALUE_POOLS;
    if (which == IN_STRINGS)
        return value_string(pool_bytes(&numbering->strings, entry));
    Value value = {.type = which == IN_REALS ? TYPE_REAL : TYPE_INTEGER};
    const Pool *pool = which == IN_REALS ? &numbering->reals : &numbering->integers;
    memcpy(&value.integer, pool_bytes(pool, entry)->bytes, sizeof value.integer);
    return value;
}

/* Arrays and queues are rows of numbers. */

static void write_number(Buffer *row, uint64_t number)
{
    unsigned char *start = (unsigned char *)buffer_reserve(row, MOST_NUMBER_BYTES), *at = start;
    for (; number >= MORE_FOLLOWS; number >>= 7)
        *at++ = (unsigned char)(number | MORE_FOLLOWS);
    *at++ = (unsigned char)number;
    row->length += (size_t)(at - start);
}

static uint64_t number_of_row(Pool *pool, Buffer *row)
{
    size_t length = row->length;
    row->length = 0;
    return length == 0 ? 0 : 1 + (uint64_t)pool_number(pool, row->bytes, length);
}

typedef struct {
    const char *at, *end;
} Row;

static Row numbered_row(const Pool *pool, uint64_t number)
{
    if (number == 0)
        return (Row){0};
    const String *row = pool_bytes(pool, number - 1);
    return (Row){row->bytes, row->bytes + row->length};
}

static uint64_t read_number(Row *row)
{
    uint64_t number = 0;
    for (int shift = 0;; shift += 7) {
        uint64_t byte = (unsigned char)*row->at++;
        number |= (byte % MORE_FOLLOWS) << shift;
        if (byte < MORE_FOLLOWS)
            return number;
    }
}

uint64_t number_of_array(Numbering *numbering, const Array *array)
{
    for (int64_t i = 0; i < array->length; i++)
        write_number(&numbering->scratch, number_of_value(numbering, array->elements[i]));
    return number_of_row(&numbering->arrays, &numbering->scratch);
}

bool numbered_array(const Numbering *numbering, uint64_t number, Heap *heap, Array *array)
{
    array->length = 0;
    for (Row row = numbered_row(&numbering->arrays, number); row.at != row.end;) {
        Value element = numbered_value(numbering, read_number(&row));
        if (array_set(heap, array, array->length, &element) != FAULT_NONE)
            return false;
    }
    return true;
}

uint64_t number_of_queue(Numbering *numbering, const Queue *queue)
{
    Buffer *row = &numbering->scratch;
    for (const Event *event = NULL; (event = queue_next(queue, event)) != NULL;) {
        write_number(row, (uint64_t)event->object);
        write_number(row, (uint64_t)event->interface);
        write_number(row, (uint64_t)event->arity);
        for (int i = 0; i < event->arity; i++)
            write_number(row, number_of_value(numbering, event->arguments[i]));
    }
    return number_of_row(&numbering->queues, row);
}

bool numbered_queue(const Numbering *numbering, uint64_t number, Heap *heap, Queue *queue)
{
    while (queue_is_ready(queue))
        queue_take(queue);
    for (Row row = numbered_row(&numbering->queues, number); row.at != row.end;) {
        int object = (int)read_number(&row);
        int interface = (int)read_number(&row);
        int arity = (int)read_number(&row);
        Event *event = NULL;
        if (queue_put(queue, heap, object, interface, arity, &event) != FAULT_NONE)
            return false;
        for (int i = 0; i < arity; i++)
            event->arguments[i] = numbered_value(numbering, read_number(&row));
    }
    return true;
}
