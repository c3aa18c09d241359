/* compile.c - `ciao compile`. */
#include "ir/image/image.h"
#include "stage0/cli/command.h"
#include "stage0/cli/notations.h"
#include "stage0/front/dump/dump.h"
#include "stage0/front/source/files.h"
#include "stage0/front/syntax/parse.h"

static const Option compile_options[] = {
    {"--dump", NULL, "PHASE", "print the tokens, the tree or the bytecode, and write no image"},
    {0},
};

/* The file whose tokens or tree are wanted, or NONE after reporting. */
static int open_ciao_source(const CommandLine *line, const char *phase)
{
    const char *path = line->words.count == 1 ? line->words.items[0] : NULL;
    if (path != NULL && notations_find(path)->notation == &ciao_notation &&
        !load_has_extension(path, ".cir"))
        return files_open(line->diagnostics, path);
    diagnostics_error(line->diagnostics, NOWHERE,
                      "--dump %s takes one .ciao or .steps file; 'ciao lower' prints any other "
                      "program as one",
                      phase);
    return NONE;
}

/* Returns false after reporting. */
static bool dump_phase(const CommandLine *line, const char *phase, Buffer *out)
{
    Diagnostics *diagnostics = line->diagnostics;
    if (strcmp(phase, "bytecode") == 0) {
        const Bytecode *code = command_bytecode(line);
        if (code != NULL)
            dump_bytecode(out, code);
        return code != NULL;
    }
    if (strcmp(phase, "tokens") != 0 && strcmp(phase, "tree") != 0) {
        diagnostics_error(diagnostics, NOWHERE, "--dump takes tokens, tree or bytecode, not '%s'",
                          phase);
        return false;
    }
    int file = open_ciao_source(line, phase);
    if (file == NONE)
        return false;
    if (strcmp(phase, "tokens") == 0) {
        dump_tokens(out, &diagnostics->sources.items[file]);
        return true;
    }
    const SyntaxProgram *tree = parse_program(diagnostics, file);
    if (tree != NULL)
        dump_tree(out, tree);
    return tree != NULL;
}

static Status compile(const CommandLine *line)
{
    Buffer result = {0};
    const char *phase = options_text(line, "--dump");
    if (phase != NULL)
        return dump_phase(line, phase, &result) ? command_write(line, &result) : STATUS_BAD_INPUT;
    if (!options_has(line, "--output")) {
        diagnostics_error(line->diagnostics, NOWHERE, "say where the image goes: -o FILE.cir");
        return STATUS_BAD_INPUT;
    }
    const Program *program = command_program(line);
    if (program == NULL)
        return STATUS_BAD_INPUT;
    image_write(program, &result);
    return command_write(line, &result);
}

const Command compile_command = {
    .name = "compile",
    .usage = "FILE [ARG...] -o FILE.cir",
    .summary = "write a program's image, or show a phase of compiling it",
    .options = {compile_options, output_options},
    .run = compile,
};
