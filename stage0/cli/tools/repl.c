/* repl.c - `ciao repl`. */
#include "stage0/cli/command.h"
#include "stage0/engine/console/inputs.h"
#include "stage0/tools/repl/prompt.h"

static const Option repl_options[] = {
    {"--trace", NULL, NULL, "print the program's trace"},
    {"--raw", NULL, NULL, "print only the emitted values, with nothing between"},
    {"--realtime", NULL, "MS", "let a unit of time pass every MS milliseconds"},
    {"--echo", NULL, NULL, "show the prompts and the lines that come from a pipe"},
    {0},
};

static Status repl(const CommandLine *line)
{
    const Bytecode *code = command_bytecode(line);
    return code != NULL ? prompt_converse(line, code) : STATUS_BAD_INPUT;
}

const Command repl_command = {
    .name = "repl",
    .usage = "FILE [ARG...]",
    .summary = "send events at a prompt, step through them and look inside",
    .options = {input_options, repl_options},
    .run = repl,
};
