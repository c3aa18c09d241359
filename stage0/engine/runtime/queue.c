#include "stage0/engine/runtime/queue.h"

#include <stdlib.h>

/* Small enough to stay in the processor's nearest cache. */
enum { LEAST_QUEUE_BYTES = 8 * 1024 };

void queue_free(Queue *queue)
{
    free(queue->start);
    queue_init(queue);
}

Fault queue_make_room(Queue *queue, Heap *heap, size_t size)
{
    size_t capacity = (size_t)(queue->end - queue->start);
    size_t pending = (size_t)(queue->tail - queue->head);
    if (pending > 0)
        memmove(queue->start, queue->head, pending);
    queue->head = queue->start;

    /* With half of the block free, moving costs a constant for each event. */
    Fault limit = FAULT_NONE;
    if (2 * (pending + size) > capacity) {
        size_t larger = 3 * (pending + size) + LEAST_QUEUE_BYTES;
        char *block = heap_resize(heap, queue->start, capacity, larger);
        if (block == NULL) {
            limit = FAULT_MEMORY_LIMIT;
        } else {
            queue->start = queue->head = block;
            queue->end = block + larger;
        }
    }
    queue->tail = pending > 0 ? queue->head + pending : queue->head;
    return limit;
}

const Event *queue_next(const Queue *queue, const Event *event)
{
    const char *next = event == NULL ? queue->head : (const char *)event + event_size(event->arity);
    return next == queue->tail ? NULL : (const Event *)next;
}

void queue_mark(const Queue *queue)
{
    for (const Event *event = queue_next(queue, NULL); event != NULL;
         event = queue_next(queue, event))
        heap_mark(event->arguments, (size_t)event->arity);
}
