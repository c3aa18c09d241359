#include "stage0/engine/tower/tower.h"

#include "stage0/engine/interpreter/machine.h"
#include "stage0/front/load/load.h"
#include "stage0/front/source/files.h"

/* Either stage0 runs the code, or the code becomes the input of a stage1, which is run in turn. */
static Outcome run_level(Tower *tower, int level, const Bytecode *code,
                         const Environment *environment, int64_t max_events)
{
    Outcome outcome;
    if (level == tower->depth) {
        Machine machine;
        machine_init(&machine, code, environment, max_events);
        machine.uses_fast_paths = !tower->avoids_fast_paths;
        outcome = machine_run_to_end(&machine);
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

const Stage1 *tower_load_stage1(Diagnostics *diagnostics, const char *path)
{
    if (path == NULL)
        path = BUILTIN_PREFIX "stage1/stage1.ciao";
    const Program *program = load_program(diagnostics, &ciao_notation, path, (Arguments){0});
    const Bytecode *code = program != NULL ? load_bytecode(diagnostics, program) : NULL;
    return code != NULL ? protocol_bind(code, diagnostics) : NULL;
}
