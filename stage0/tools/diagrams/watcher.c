#include "stage0/tools/diagrams/watcher.h"

typedef struct {
    const Environment *outside;
    Watcher watcher;
    int level;
} Window;

static bool receive(void *context, Input *input)
{
    const Window *window = context;
    return window->outside->receive(window->outside->context, input);
}

static bool ask(void *context, const Call *condition, Value *answer)
{
    const Window *window = context;
    return !*window->watcher.is_full &&
           window->outside->ask(window->outside->context, condition, answer);
}

static void show(void *context, const Record *record)
{
    const Window *window = context;
    window->watcher.record(window->watcher.context, window->level, record);
}

static bool proceed(void *context)
{
    const Window *window = context;
    const Environment *outside = window->outside;
    return !*window->watcher.is_full &&
           (outside->proceed == NULL || outside->proceed(outside->context));
}

Outcome watcher_run(Tower *tower, const Environment *outside, Watcher watcher)
{
    Window windows[MAX_DEPTH + 1];
    Tower watched = *tower;
    for (int level = 0; level <= MAX_DEPTH; level++) {
        windows[level] = (Window){outside, watcher, level};
        watched.observers[level] = (Observer){&windows[level], show};
    }
    Environment environment = {.context = &windows[0],
                               .traced = true,
                               .receive = receive,
                               .ask = ask,
                               .record = show,
                               .proceed = proceed};
    Outcome outcome = tower_run(&watched, &environment);
    memcpy(tower->events, watched.events, sizeof tower->events);
    if (!*watcher.is_full)
        return outcome;
    buffer_free(&outcome.message);
    return outcome_new();
}
