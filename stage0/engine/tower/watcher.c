#include "stage0/engine/tower/watcher.h"

static bool is_full(const Watcher *watcher)
{
    return watcher->is_full != NULL && *watcher->is_full;
}

static bool receive(void *context, Input *input)
{
    const Environment *outside = &((WatchedLevel *)context)->outside;
    return outside->receive(outside->context, input);
}

static bool ask(void *context, const Call *condition, Value *answer)
{
    const WatchedLevel *watched = context;
    return !is_full(&watched->watcher) &&
           watched->outside.ask(watched->outside.context, condition, answer);
}

static void show(void *context, const Record *record)
{
    const WatchedLevel *watched = context;
    watched->watcher.record(watched->watcher.context, watched->level, record);
}

static bool proceed(void *context)
{
    const WatchedLevel *watched = context;
    const Watcher *watcher = &watched->watcher;
    const Environment *outside = &watched->outside;
    return !is_full(watcher) && (watcher->proceed == NULL || watcher->proceed(watcher->context)) &&
           (outside->proceed == NULL || outside->proceed(outside->context));
}

Environment watcher_environment(WatchedLevel *program)
{
    return (Environment){.context = program,
                         .traced = true,
                         .receive = receive,
                         .ask = ask,
                         .record = show,
                         .proceed = proceed};
}

Observer watcher_observer(WatchedLevel *stage1)
{
    int count = stage1->watcher.level_count;
    return (Observer){stage1, count == 0 || stage1->level < count ? show : NULL};
}

Outcome watcher_run(Tower *tower, const Environment *outside, Watcher watcher)
{
    WatchedLevel levels[MAX_DEPTH + 1];
    Tower watched = *tower;
    for (int level = 0; level <= MAX_DEPTH; level++) {
        levels[level] = (WatchedLevel){watcher, *outside, level};
        watched.observers[level] = watcher_observer(&levels[level]);
    }
    Environment environment = watcher_environment(&levels[0]);
    Outcome outcome = tower_run(&watched, &environment);
    memcpy(tower->events, watched.events, sizeof tower->events);
    if (!is_full(&watcher))
        return outcome;
    buffer_free(&outcome.message);
    return outcome_new();
}
