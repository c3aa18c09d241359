/* lower.c - `ciao lower`. */
#include "ir/print.h"
#include "stage0/cinnamons/print.h"
#include "stage0/cli/command.h"
#include "stage0/load/load.h"
#include "stage0/source/files.h"
#include "stage0/while/while.h"

static const Option lower_options[] = {
    {"--cnp", NULL, NULL, "print a .while program as the cinnamon that it means"},
    {0},
};

static Status lower_to_cinnamon(const CommandLine *line)
{
    if (line->words.count != 1 || load_notation(line->words.items[0]) != &while_notation) {
        diagnostics_error(line->diagnostics, NOWHERE,
                          "--cnp takes one .while file, and no arguments for it");
        return STATUS_BAD_INPUT;
    }
    int file = files_open(line->diagnostics, line->words.items[0]);
    const Network *network = file == NONE ? NULL : while_translate(line->diagnostics, file);
    if (network == NULL)
        return STATUS_BAD_INPUT;
    Buffer text = {0};
    network_print_subnets(&text, network);
    return command_write(line, &text);
}

static Status lower(const CommandLine *line)
{
    if (options_has(line, "--cnp"))
        return lower_to_cinnamon(line);
    const Program *program = command_program(line);
    if (program == NULL)
        return STATUS_BAD_INPUT;
    Buffer text = {0};
    print_program(&text, program);
    return command_write(line, &text);
}

const Command lower_command = {
    .name = "lower",
    .usage = "FILE [ARG...]",
    .summary = "print a program or an image as plain CIAO",
    .options = {lower_options, output_options},
    .run = lower,
};
