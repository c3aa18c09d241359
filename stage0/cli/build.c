/* build.c - `ciao build`. */
#include <sys/stat.h>

#include "stage0/cli/build_cc.h"
#include "stage0/cli/command.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/native/translate.h"

static const Option build_options[] = {
    {"--emit-c", NULL, NULL, "stop at the C, and print it unless -o is given"},
    {"--emit-script", NULL, NULL, "stop at the script that the compiler would be run on"},
    {0},
};

static bool is_not_interrupted(void *context)
{
    (void)context;
    return !console_interrupted();
}

/* Whoever may read the new file may run it. */
static void make_executable(const Output *output)
{
    struct stat file;
    if (output->temporary != NULL && fstat(output->descriptor, &file) == 0)
        fchmod(output->descriptor, (file.st_mode & 0777) | (file.st_mode & 0444) >> 2);
}

/* Finds a bad path before the long wait, and leaves nothing there during it. A pipe would take
 * being opened and closed for the end of its input, so it is not tried. */
static bool may_write(Diagnostics *diagnostics, const char *path)
{
    struct stat file;
    Output output;
    if (stat(path, &file) == 0 && S_ISFIFO(file.st_mode))
        return true;
    if (!output_open(&output, diagnostics, path))
        return false;
    output_abandon(&output);
    return true;
}

static Status write_executable(const CommandLine *line, const Buffer *c_text)
{
    const char *path = options_text(line, "--output");
    if (!may_write(line->diagnostics, path))
        return STATUS_FAILED;
    console_report(line->diagnostics);
    Buffer executable = {0};
    Status status = build_with_cc(line->diagnostics, c_text, &executable);
    Output output;
    if (status != STATUS_DONE || !output_open(&output, line->diagnostics, path)) {
        buffer_free(&executable);
        return status != STATUS_DONE ? status : STATUS_FAILED;
    }
    output.text = executable;
    make_executable(&output);
    return output_close(&output) ? STATUS_DONE : STATUS_FAILED;
}

static Status build(const CommandLine *line)
{
    bool wants_c = options_has(line, "--emit-c");
    bool wants_script = options_has(line, "--emit-script");
    if (wants_c && wants_script) {
        diagnostics_error(line->diagnostics, NOWHERE, "give --emit-c or --emit-script, not both");
        return STATUS_BAD_INPUT;
    }
    if (!wants_c && !wants_script && !options_has(line, "--output")) {
        diagnostics_error(line->diagnostics, NOWHERE, "say where the executable goes: -o FILE");
        return STATUS_BAD_INPUT;
    }
    const Bytecode *code =
        command_bytecode(line); /* what stage0 refuses to run is refused here too */
    if (code == NULL)
        return STATUS_BAD_INPUT;

    Buffer text = {0};
    if (wants_script) {
        translate_script(line->diagnostics->arena, code->program, &text);
        return command_write(line, &text);
    }
    console_catch_interrupts();
    Status status = translate_program(line->diagnostics, code->program, is_not_interrupted, &text);
    if (status == STATUS_DONE)
        status = wants_c ? command_write(line, &text) : write_executable(line, &text);
    buffer_free(&text);
    return status;
}

const Command build_command = {
    .name = "build",
    .usage = "FILE [ARG...] -o EXE",
    .summary = "compile a program to C, and that with $CC",
    .options = {output_options, build_options},
    .run = build,
};
