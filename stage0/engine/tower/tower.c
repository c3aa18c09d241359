#include "stage0/tower/tower.h"

#include "stage0/machine/machine.h"

/* Either stage0 runs the code, or the code becomes the input of a stage1, which is run in turn. */
static Outcome run_level(Tower *tower, int level, const Code *code, const Environment *environment,
                         int64_t max_events)
{
    Outcome outcome;
    if (level == tower->depth) {
        outcome = machine_run(code, environment, max_events);
    } else {
        Arena arena = {0};
        Adapter *adapter = adapter_new(&arena, tower->stage1, tower->observers[level + 1], code,
                                       environment, max_events);
        Environment below = adapter_environment(adapter);
        outcome = adapter_finish(
            adapter, run_level(tower, level + 1, tower->stage1->code, &below, NO_MAX_EVENTS));
        arena_free(&arena);
    }
    tower->events[level] = outcome.events;
    return outcome;
}

Outcome tower_run(Tower *tower, const Environment *environment)
{
    return run_level(tower, 0, tower->code, environment, tower->max_events);
}
