/* lower.c - `ciao lower`. */
#include "ir/print.h"
#include "stage0/cli/command.h"

static Status lower(const CommandLine *line)
{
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
    .options = {output_options},
    .run = lower,
};
