/* main.c - finds the command that the first word names, and runs it. */
#include "stage0/cli/command.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/front/source/suggest.h"

/* The one table of commands. Each is defined in the file of its name. */
#define CORE_COMMANDS(X) X(run) X(check) X(compile) X(lower) X(fixpoint) X(build)
#ifdef CIAO_CORE
#define TOOL_COMMANDS(X)
#else
#define TOOL_COMMANDS(X) X(graph) X(view) X(repl) X(verify) X(rules) X(test) X(lsp)
#endif

#define DECLARATION(name) extern const Command name##_command;
#define ADDRESS(name) &name##_command,
CORE_COMMANDS(DECLARATION)
TOOL_COMMANDS(DECLARATION)
static const Command *const commands[] = {CORE_COMMANDS(ADDRESS) TOOL_COMMANDS(ADDRESS)};

_Noreturn void out_of_memory(void)
{
    console_out_of_memory();
}

static Status print(Diagnostics *diagnostics, Buffer *text)
{
    return output_write_all(diagnostics, NULL, text) ? STATUS_DONE : STATUS_FAILED;
}

static Status print_version(Diagnostics *diagnostics)
{
    Buffer text = {0};
    buffer_add_text(&text, "ciao " CIAO_VERSION "\n");
    return print(diagnostics, &text);
}

static Status print_overview(Diagnostics *diagnostics)
{
    Buffer text = {0};
    buffer_add_text(&text, "usage: ciao COMMAND [OPTION...] FILE\n\n"
                           "A self-hosting toolchain for CIAO v.3, a language of cooperating "
                           "automata.\n\ncommands:\n");
    for (int i = 0; i < COUNT_OF(commands); i++)
        buffer_format(&text, "  %-10s%s\n", commands[i]->name, commands[i]->summary);
    buffer_add_text(&text,
                    "\nA file's extension names its notation; any other is read as CIAO.\n"
                    "'ciao COMMAND --help' lists a command's options, and 'ciao --version' "
                    "prints the version.\n\n"
                    "exit status: 0 done; 1 a fault or a failed check; 2 bad input; 3 a limit\n");
    return print(diagnostics, &text);
}

static Status print_help(Diagnostics *diagnostics, const Command *command)
{
    Buffer text = {0};
    buffer_format(&text, "usage: ciao %s [OPTION...] %s\n\n%s\n\noptions:\n", command->name,
                  command->usage, command->summary);
    options_describe(&text, command->options);
    return print(diagnostics, &text);
}

static const Command *find_command(Diagnostics *diagnostics, const char *name)
{
    Suggestion suggestion = {.written = name};
    for (int i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(commands[i]->name, name) == 0)
            return commands[i];
        suggest_offer(&suggestion, commands[i]->name, NOWHERE);
    }
    diagnostics_error(diagnostics, NOWHERE, "unknown command '%s'", name);
    if (!suggest_note(&suggestion, diagnostics, NOWHERE))
        diagnostics_note(diagnostics, NOWHERE, "'ciao --help' lists the commands");
    return NULL;
}

static Status dispatch(Diagnostics *diagnostics, const char *executable, int count,
                       char *const *arguments)
{
    if (count == 0) {
        diagnostics_error(diagnostics, NOWHERE, "no command given");
        diagnostics_note(diagnostics, NOWHERE,
                         "usage: ciao COMMAND [OPTION...] FILE; 'ciao --help' lists the commands");
        return STATUS_BAD_INPUT;
    }
    if (strcmp(arguments[0], "--version") == 0)
        return print_version(diagnostics);
    bool wants_help = option_is(help_options, arguments[0]) || strcmp(arguments[0], "help") == 0;
    if (wants_help && count == 1)
        return print_overview(diagnostics);

    const Command *command = find_command(diagnostics, arguments[wants_help ? 1 : 0]);
    CommandLine line = {.diagnostics = diagnostics, .executable = executable};
    if (command == NULL || !options_parse(&line, command->options, count - 1, arguments + 1))
        return STATUS_BAD_INPUT;
    if (wants_help || options_has(&line, "--help"))
        return print_help(diagnostics, command);
    return command->run(&line);
}

int main(int count, char **arguments)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    console_init();
    Status status = dispatch(&diagnostics, arguments[0], count > 0 ? count - 1 : 0, arguments + 1);
    console_report(&diagnostics);
    arena_free(&arena);
    return console_finish((int)status);
}
