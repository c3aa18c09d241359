/* checked.h - the checks that CIAO makes, for the peers in C. */
#ifndef CHECKED_H
#define CHECKED_H

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static inline _Noreturn void fault(const char *kind)
{
    fprintf(stderr, "fault %s\n", kind);
    exit(1);
}

static inline int64_t add(int64_t a, int64_t b)
{
    int64_t sum;
    if (__builtin_add_overflow(a, b, &sum))
        fault("overflow");
    return sum;
}

static inline int64_t mul(int64_t a, int64_t b)
{
    int64_t product;
    if (__builtin_mul_overflow(a, b, &product))
        fault("overflow");
    return product;
}

static inline void result(int64_t checksum)
{
    printf("main.result(%" PRId64 ")\n", checksum);
}

/* An array of Booleans that grows at its end. */
typedef struct {
    bool *items;
    int64_t length, capacity;
} Flags;

static inline bool flag(const Flags *f, int64_t index)
{
    if (index < 0 || index >= f->length)
        fault("index out of range");
    return f->items[index];
}

static inline void set_flag(Flags *f, int64_t index, bool value)
{
    if (index < 0 || index > f->length)
        fault("index out of range");
    if (index == f->length && f->length++ == f->capacity) {
        f->capacity = f->capacity ? 2 * f->capacity : 64;
        f->items = realloc(f->items, (size_t)f->capacity * sizeof *f->items);
        if (!f->items)
            fault("out of memory");
    }
    f->items[index] = value;
}

#endif
