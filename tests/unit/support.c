#include "tests/unit/support.h"

#include <criterion/criterion.h>

#include "stage0/cli/notations.h"
#include "stage0/engine/tower/tower.h"
#include "stage0/front/source/source.h"
#include "tests/unit/recorder.h"

_Noreturn void out_of_memory(void)
{
    abort();
}

const Program *support_read(Diagnostics *diagnostics, const char *path, const char *text)
{
    int file = source_add(diagnostics, path, text, strlen(text));
    return file == NONE ? NULL
                        : notations_find(path)->notation->read(diagnostics, file, (Arguments){0});
}

const Script *support_script(Diagnostics *diagnostics, const Program *program, const char *lines)
{
    Script *script = script_new(diagnostics->arena, program);
    int file = source_add(diagnostics, "script", lines, strlen(lines));
    cr_assert(script_read(script, diagnostics, file), "bad script: %s", lines);
    return script;
}

const char *support_run(Diagnostics *diagnostics, const Program *program, const char *script,
                        int depth, bool traced)
{
    Arena *arena = diagnostics->arena;
    const Script *inputs = support_script(diagnostics, program, script);
    Tower tower = {
        .code = load_bytecode(diagnostics, program), .depth = depth, .max_events = NO_MAX_EVENTS};
    cr_assert_not_null(tower.code);
    if (depth > 0)
        tower.stage1 = tower_load_stage1(&(Diagnostics){.arena = arena}, NULL);
    Recorder run = {.program = program, .player = player_new(arena, inputs)};
    Environment environment = recorder_environment(&run, traced);
    Outcome outcome = tower_run(&tower, &environment);
    cr_assert_neq(outcome.ending, ENDING_BROKEN, "%s", buffer_text(&outcome.message));

    const char *trace = arena_text(arena, run.trace.bytes, run.trace.length);
    buffer_free(&run.trace);
    buffer_free(&outcome.message);
    return trace;
}
