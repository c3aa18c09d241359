#include "stage0/cli/command.h"

#include "stage0/cli/notations.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"

const Option output_options[] = {{"--output", "-o", "FILE", "write the result to FILE"}, {0}};

const Option stage1_options[] = {
    {"--stage1", NULL, "FILE", "use this source for stage1, not the built-in one"}, {0}};

const Option depth_options[] = {
    {"--depth", NULL, "N", "put N copies of stage1 between stage0 and the program"}, {0}};

const Program *command_program(const CommandLine *line)
{
    if (line->words.count == 0) {
        diagnostics_error(line->diagnostics, NOWHERE, "no program given; --help shows the usage");
        return NULL;
    }
    Arguments arguments = {.items = line->words.items + 1, .count = line->words.count - 1};
    return notations_load(line->diagnostics, line->words.items[0], arguments);
}

const Bytecode *command_bytecode(const CommandLine *line)
{
    const Program *program = command_program(line);
    return program != NULL ? load_bytecode(line->diagnostics, program) : NULL;
}

const Stage1 *command_stage1(const CommandLine *line, Diagnostics *own)
{
    Diagnostics diagnostics = {.arena = line->diagnostics->arena};
    const Stage1 *stage1 = tower_load_stage1(&diagnostics, options_text(line, "--stage1"));
    console_report(&diagnostics);
    if (own != NULL)
        *own = diagnostics;
    return stage1;
}

bool command_tower(const CommandLine *line, Tower *tower, Diagnostics *own)
{
    int64_t depth = 0;
    if (!options_number(line, "--depth", 0, MAX_DEPTH, &depth))
        return false;
    *tower =
        (Tower){.code = command_bytecode(line), .depth = (int)depth, .max_events = NO_MAX_EVENTS};
    if (tower->code == NULL)
        return false;
    if (depth == 0 && !options_has(line, "--stage1"))
        return true;
    if (!options_has(line, "--depth"))
        diagnostics_warning(line->diagnostics, NOWHERE, "--stage1 has no effect without --depth");
    tower->stage1 = command_stage1(line, own);
    return tower->stage1 != NULL &&
           (depth == 0 || protocol_can_run(tower->stage1, tower->code, line->diagnostics));
}

Status command_write(const CommandLine *line, Buffer *text)
{
    bool written = output_write_all(line->diagnostics, options_text(line, "--output"), text);
    return written ? STATUS_DONE : STATUS_FAILED;
}
