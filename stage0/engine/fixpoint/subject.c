#include "stage0/engine/fixpoint/subject.h"

static bool receive(void *player, Input *input)
{
    return player_receive(player, input);
}

static bool ask(void *player, const Call *condition, Value *answer)
{
    return player_ask(player, condition, answer);
}

Environment subject_inputs(Arena *arena, const Subject *subject)
{
    return (Environment){
        .context = player_new(arena, subject->script), .receive = receive, .ask = ask};
}

Outcome subject_run(const Subject *subject, int depth, Watcher watcher, int64_t *events)
{
    Tower tower = {.code = subject->code,
                   .stage1 = subject->stage1,
                   .depth = depth,
                   .max_events = subject->max_events};
    Arena arena = {0};
    Environment inputs = subject_inputs(&arena, subject);
    Outcome outcome = watcher_run(&tower, &inputs, watcher);
    arena_free(&arena);
    for (int level = 0; level <= depth && events != NULL; level++)
        events[level] = tower.events[level];
    return outcome;
}

const Program *subject_program(const Subject *subject, int level)
{
    return level == LEVEL_T ? subject->code->program : subject->stage1->code->program;
}
