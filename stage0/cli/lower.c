/* lower.c - `ciao lower`. */
#include "ir/printing/print.h"
#include "stage0/cli/command.h"
#include "stage0/cli/notations.h"
#include "stage0/front/source/files.h"

static const Option lower_options[] = {
    {"--cnp", NULL, NULL, "print a .while program as the cinnamon that it means"},
    {0},
};

static Status lower_to_cinnamon(const CommandLine *line)
{
    const KnownNotation *notation =
        line->words.count == 1 ? notations_find(line->words.items[0]) : NULL;
    if (notation == NULL || notation->print_cinnamon == NULL) {
        diagnostics_error(line->diagnostics, NOWHERE,
                          "--cnp takes one .while file, and no arguments for it");
        return STATUS_BAD_INPUT;
    }
    int file = files_open(line->diagnostics, line->words.items[0]);
    Buffer text = {0};
    if (file == NONE || !notation->print_cinnamon(line->diagnostics, file, &text))
        return STATUS_BAD_INPUT;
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
