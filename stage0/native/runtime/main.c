/* main.c - the command line of a native program: that of `ciao run`, without the tower. */
#include "stage0/engine/console/console.h"
#include "stage0/engine/console/session.h"
#include "stage0/native/runtime/run.h"

_Noreturn void out_of_memory(void)
{
    console_out_of_memory();
}

static Status run_session(const CommandLine *line, const Program *program)
{
    Session session;
    if (!session_open(&session, line, program))
        return STATUS_BAD_INPUT;
    Environment environment = session_environment(&session);
    Run *run = run_new(&environment, session.max_events);
    bool running = run_start(run);
    for (Input input; running && environment.receive(environment.context, &input);)
        running = run_input(run, &input);
    for (int object = 0; running && object < program->objects.count; object++)
        environment.rests(environment.context, object, run_state(run, object));
    Status status = session_close(&session, &run->outcome, &run->outcome.events, 0);
    run_free(run);
    return status;
}

static Status obey_command_line(Diagnostics *diagnostics, int count, char *const *arguments)
{
    const Option *const tables[] = {input_options, session_options, NULL};
    const Program *program = compiled_program()->program;
    LIST_FOR(const ProgramFile, file, program->files)
        LIST_ADD(diagnostics->arena, diagnostics->sources,
                 (Source){.name = file->name, .path = file->path});

    CommandLine line = {.diagnostics = diagnostics};
    if (count == 0 || !options_parse(&line, tables, count - 1, arguments + 1))
        return STATUS_BAD_INPUT;
    if (options_has(&line, "--help")) {
        Buffer text = {0};
        buffer_format(&text, "usage: %s [OPTION...]\n\nrun the CIAO program %s\n\noptions:\n",
                      arguments[0], program->name);
        options_describe(&text, tables);
        return output_write_all(diagnostics, NULL, &text) ? STATUS_DONE : STATUS_FAILED;
    }
    if (options_has(&line, "--trace") && compiled_program()->parts[0].run_traced == NULL) {
        diagnostics_error(diagnostics, NOWHERE, "no --trace: this was built with -DCIAO_NO_TRACE");
        return STATUS_BAD_INPUT;
    }
    if (line.words.count > 0) {
        diagnostics_error(diagnostics, NOWHERE, "a built program takes no arguments, but got '%s'",
                          line.words.items[0]);
        diagnostics_note(diagnostics, NOWHERE,
                         "a script goes after -s, and a program's arguments to 'ciao build'");
        return STATUS_BAD_INPUT;
    }
    return run_session(&line, program);
}

int main(int count, char **arguments)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    console_init();
    Status status = obey_command_line(&diagnostics, count, arguments);
    console_report(&diagnostics);
    arena_free(&arena);
    return console_finish((int)status);
}
