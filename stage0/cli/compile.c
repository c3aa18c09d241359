/* compile.c - `ciao compile`. */
#include "ir/image/image.h"
#include "stage0/cli/command.h"

static Status compile(const CommandLine *line)
{
    if (!options_has(line, "--output")) {
        diagnostics_error(line->diagnostics, NOWHERE, "say where the image goes: -o FILE.cir");
        return STATUS_BAD_INPUT;
    }
    const Program *program = command_program(line);
    if (program == NULL)
        return STATUS_BAD_INPUT;
    Buffer image = {0};
    image_write(program, &image);
    return command_write(line, &image);
}

const Command compile_command = {
    .name = "compile",
    .usage = "FILE [ARG...] -o FILE.cir",
    .summary = "write a program's image",
    .options = {output_options},
    .run = compile,
};
