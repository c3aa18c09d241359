/* stack.h - a list whose memory is its own. A run may grow one without bound, so unlike a LIST in
 * an arena it leaves no old copies behind. Its holder frees `items`. */
#ifndef CIAO_RULES_STACK_H
#define CIAO_RULES_STACK_H

#include "ir/support/memory.h"

static inline void *stack_reserve(void *items, int needed, int *capacity, size_t size)
{
    if (needed <= *capacity)
        return items;
    *capacity = needed + needed / 2 + 16;
    return memory_resize(items, (size_t)*capacity, size);
}

/* Makes room for `needed` items in all. */
#define STACK_RESERVE(list, needed)                                         \
    ((list).items = stack_reserve((list).items, (needed), &(list).capacity, \
                                  sizeof((list).items[0]))) /* NOLINT(*-sizeof-expression) */

#define STACK_PUSH(list, ...)                                                           \
    (STACK_RESERVE(list, (list).count + 1), (list).items[(list).count] = (__VA_ARGS__), \
     (void)(list).count++)

#define STACK_POP(list) ((list).items[--(list).count])

#endif
