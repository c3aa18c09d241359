#include "stage0/engine/fixpoint/watch.h"

static bool receive(void *context, Input *input)
{
    const Watch *watch = context;
    return player_receive(watch->player, input);
}

static bool ask(void *context, const Call *condition, Value *answer)
{
    const Watch *watch = context;
    return player_ask(watch->player, condition, answer);
}

static void record_program(void *context, const Record *record)
{
    const Watch *watch = context;
    watch->record(watch->context, LEVEL_T, record);
}

static void record_stage1(void *context, const Record *record)
{
    const Lookout *lookout = context;
    lookout->watch->record(lookout->watch->context, lookout->level, record);
}

static bool proceed(void *context)
{
    const Watch *watch = context;
    return watch->proceed == NULL || watch->proceed(watch->context);
}

Environment watch_environment(Watch *watch, Arena *arena)
{
    watch->player = player_new(arena, watch->trial->script);
    return (Environment){.context = watch,
                         .traced = true,
                         .receive = receive,
                         .ask = ask,
                         .record = record_program,
                         .proceed = proceed};
}

Observer watch_observer(Watch *watch, int level)
{
    watch->lookouts[level] = (Lookout){watch, level};
    return (Observer){&watch->lookouts[level], level < watch->levels ? record_stage1 : NULL};
}

Outcome watch_run(Watch *watch, int depth, int64_t *events)
{
    const Trial *trial = watch->trial;
    Tower tower = {.code = trial->code,
                   .stage1 = trial->stage1,
                   .depth = depth,
                   .max_events = trial->max_events};
    for (int level = 1; level <= depth; level++)
        tower.observers[level] = watch_observer(watch, level);
    Arena arena = {0};
    Environment environment = watch_environment(watch, &arena);
    Outcome outcome = tower_run(&tower, &environment);
    arena_free(&arena);
    for (int level = 0; level <= depth && events != NULL; level++)
        events[level] = tower.events[level];
    return outcome;
}

const Program *trial_program(const Trial *trial, int level)
{
    return level == LEVEL_T ? trial->code->program : trial->stage1->code->program;
}
