/* main.c - ciao-lsp, which `ciao lsp` starts. It is an executable of its own because it links to
 * Jansson. */
#include <signal.h>
#include <unistd.h>

#include "stage0/cli/notations.h"
#include "stage0/engine/console/console.h"
#include "stage0/engine/runtime/outcome.h"
#include "stage0/engine/runtime/script.h"
#include "stage0/front/source/files.h"
#include "stage0/languages/mpl/rules/rules.h"
#include "stage0/tools/lsp/protocol/server.h"
#include "stage0/tools/lsp/workspace/paths.h"
#include "stage0/tools/verify/requirements.h"

_Noreturn void out_of_memory(void)
{
    console_out_of_memory();
}

static bool is_program(const char *path)
{
    return load_has_extension(path, notations_find(path)->extension);
}

static bool is_for_a_program(const char *path)
{
    return load_has_extension(path, ".events") || load_has_extension(path, ".req");
}

static bool is_ciao(const char *path)
{
    return notations_find(path)->notation == &ciao_notation && !is_for_a_program(path) &&
           !load_has_extension(path, ".ctsl");
}

static void check_rules(Diagnostics *diagnostics, const char *path)
{
    int file = files_open(diagnostics, path);
    if (file != NONE)
        rules_check(diagnostics, file);
}

/* lamp.events and lamp.slow.events belong to lamp.ciao, or to a lamp in another notation. Returns
 * NULL unless there is just one such program. */
static const char *program_beside(Arena *arena, const char *path)
{
    const char *name = path_name(path), *found = NULL;
    int stem = (int)((size_t)(name - path) + strcspn(name, "."));
    for (int i = 0; notations_at(i) != NULL; i++) {
        const char *program = arena_format(arena, "%.*s%s", stem, path, notations_at(i)->extension);
        if (access(program, F_OK) != 0)
            continue;
        if (found != NULL)
            return NULL;
        found = program;
    }
    return found;
}

static void check_against_program(Diagnostics *diagnostics, const char *path)
{
    const char *beside = program_beside(diagnostics->arena, path);
    const Program *program =
        beside != NULL ? notations_load(diagnostics, beside, (Arguments){0}) : NULL;
    int file = program != NULL && program->objects.count > 0 ? files_open(diagnostics, path) : NONE;
    if (file == NONE)
        return;
    if (load_has_extension(path, ".events")) {
        script_read(script_new(diagnostics->arena, program), diagnostics, file);
        return;
    }
    const Bytecode *code = load_bytecode(diagnostics, program);
    if (code != NULL)
        requirements_read(diagnostics, file, code);
}

static void check(Diagnostics *diagnostics, const char *path)
{
    if (load_has_extension(path, ".ctsl"))
        check_rules(diagnostics, path);
    else if (is_for_a_program(path))
        check_against_program(diagnostics, path);
    else
        notations_load(diagnostics, path, (Arguments){0});
}

int main(int count, char **arguments)
{
    if (count > 2 || (count == 2 && strcmp(arguments[1], "--stdio") != 0)) {
        console_print("usage: ciao-lsp [--stdio]\nAn editor starts it; see 'ciao lsp --help'.\n");
        return STATUS_BAD_INPUT;
    }
    signal(SIGPIPE, SIG_IGN);
    const Notations notations = {is_program, is_ciao, check};
    return server_run(STDIN_FILENO, STDOUT_FILENO, &notations, CIAO_VERSION) ? STATUS_DONE
                                                                             : STATUS_FAILED;
}
