/* queue.h - pending events, delivered in the order they were sent: the CIAO paper's Listings 2
 * and 3. */
#ifndef CIAO_RUNTIME_QUEUE_H
#define CIAO_RUNTIME_QUEUE_H

#include "ir/support/limits.h"
#include "ir/values/heap.h"

/* Listing 2. */
typedef struct {
    _Alignas(16) int object;
    int interface;
    int arity;
    Value arguments[];
} Event;

/* Of Listing 4. */
static inline int get_args_num(const Event *event)
{
    return event->arity;
}

/* Events lie one after another between `head` and `tail`. When `tail` reaches `end` they move back
 * to `start`, so the block grows only with what is pending. */
typedef struct {
    char *start, *head, *tail, *end;
    int count;
} Queue;

/* initQ. The holder calls queue_free. */
static inline void queue_init(Queue *queue)
{
    *queue = (Queue){0};
}

void queue_free(Queue *queue);

static inline size_t event_size(int arity)
{
    return sizeof(Event) + (size_t)arity * sizeof(Value);
}

/* isReadyQ. */
static inline bool queue_is_ready(const Queue *queue)
{
    return queue->count > 0;
}

/* Makes room for `size` more bytes after `tail`, or returns FAULT_MEMORY_LIMIT. */
Fault queue_make_room(Queue *queue, Heap *heap, size_t size);

/* Whether an event can be appended as things are, within the block and within the limit. */
static inline bool queue_has_room(const Queue *queue, int arity)
{
    return (size_t)(queue->end - queue->tail) >= event_size(arity) &&
           queue->count != MAX_QUEUE_EVENTS;
}

/* Appends an event for which there is room. The caller then fills in its arguments. */
static inline Event *queue_append(Queue *queue, int object, int interface, int arity)
{
    Event *event = (Event *)queue->tail;
    queue->tail += event_size(arity);
    queue->count++;
    event->object = object;
    event->interface = interface;
    event->arity = arity;
    return event;
}

/* putQ: makes room, and appends. At a limit, returns it and leaves the queue as it was. */
static inline Fault queue_put(Queue *queue, Heap *heap, int object, int interface, int arity,
                              Event **event)
{
    if (queue->count == MAX_QUEUE_EVENTS)
        return FAULT_QUEUE_LIMIT;
    if (!queue_has_room(queue, arity) &&
        queue_make_room(queue, heap, event_size(arity)) != FAULT_NONE)
        return FAULT_MEMORY_LIMIT;
    *event = queue_append(queue, object, interface, arity);
    return FAULT_NONE;
}

/* The event that is taken next. The queue is not empty. */
static inline const Event *queue_first(const Queue *queue)
{
    return (const Event *)queue->head;
}

/* queue_take, for a caller who knows that event's arity. */
static inline const Event *queue_take_of_arity(Queue *queue, int arity)
{
    const Event *event = queue_first(queue);
    queue->head += event_size(arity);
    queue->count--;
    return event;
}

/* moveQ and getQ. The queue is not empty; the event stays valid until the next queue_put. */
static inline const Event *queue_take(Queue *queue)
{
    return queue_take_of_arity(queue, queue_first(queue)->arity);
}

/* The pending event after `event`, or the first one after NULL; NULL after the last. */
const Event *queue_next(const Queue *queue, const Event *event);

/* Marks the strings that pending events carry. */
void queue_mark(const Queue *queue);

#endif
