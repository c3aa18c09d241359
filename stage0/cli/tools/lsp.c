/* lsp.c - `ciao lsp`, which hands over to the executable of cli/lsp/. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "stage0/cli/command.h"

#define SERVER "ciao-lsp"

static const Option lsp_options[] = {
    {"--stdio", NULL, NULL, "changes nothing; some editors pass it"},
    {0},
};

/* Returns only if the server cannot be started from the folder that `executable` is really in. */
static void start_beside(Arena *arena, const char *executable, char *const *words)
{
    char *path = strchr(executable, '/') != NULL ? realpath(executable, NULL) : NULL;
    if (path == NULL)
        return;
    *strrchr(path, '/') = '\0';
    execv(arena_format(arena, "%s/" SERVER, path), words);
    free(path);
}

static Status lsp(const CommandLine *line)
{
    Diagnostics *diagnostics = line->diagnostics;
    if (line->words.count > 0) {
        diagnostics_error(diagnostics, NOWHERE, "'lsp' takes no file; an editor starts it");
        return STATUS_BAD_INPUT;
    }
    char *const words[] = {SERVER, NULL};
    start_beside(diagnostics->arena, "/proc/self/exe", words);
    start_beside(diagnostics->arena, line->executable, words);
    execvp(SERVER, words);
    diagnostics_error(diagnostics, NOWHERE, "cannot start '" SERVER "': %s",
                      errno == ENOENT ? "it is neither beside ciao nor on the PATH"
                                      : strerror(errno));
    diagnostics_note(diagnostics, NOWHERE,
                     "it needs the library Jansson; install that (libjansson-dev on Debian), and "
                     "run 'make' again");
    return STATUS_FAILED;
}

const Command lsp_command = {
    .name = "lsp",
    .usage = "",
    .summary = "serve an editor by the Language Server Protocol, on standard input and output",
    .options = {lsp_options},
    .run = lsp,
};
