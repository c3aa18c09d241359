#include "stage0/cli/build_cc.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "stage0/engine/console/console.h"
#include "stage0/engine/console/output.h"
#include "stage0/front/source/source.h"

extern char **environ;

typedef LIST(char *) Words;

/* What a child that could not start its program exits with, where posix_spawn cannot tell. */
enum { EXIT_NOT_FOUND = 127 };

static Words split_words(Arena *arena, const char *text)
{
    Words words = {0};
    for (text += strspn(text, " \t\n"); *text != '\0'; text += strspn(text, " \t\n")) {
        char *word = arena_allocate(arena, strlen(text) + 1, 1);
        LIST_ADD(arena, words, word);
        for (char quote = '\0'; *text != '\0' && (quote || !isspace((unsigned char)*text)); text++)
            if (quote == '\0' && (*text == '"' || *text == '\''))
                quote = *text;
            else if (*text == quote)
                quote = '\0';
            else
                *word++ = *text;
        text += *text != '\0';
    }
    return words;
}

/* Ends with NULL. An optimisation level in $CC takes the place of ours. */
static Words cc_command(Arena *arena, char *source, char *target)
{
    const char *setting = getenv("CC");
    Words words = split_words(arena, setting != NULL ? setting : "");
    bool has_level = false;
    LIST_FOR(char *const, word, words)
        has_level = has_level || strncmp(*word, "-O", 2) == 0;
    if (words.count == 0)
        LIST_ADD(arena, words, "cc");
    if (!has_level)
        LIST_ADD(arena, words, "-O2");
    char *const rest[] = {"-std=c11", "-ffp-contract=off", "-o", target, source, NULL};
    for (int i = 0; i < COUNT_OF(rest); i++)
        LIST_ADD(arena, words, rest[i]);
    return words;
}

static Status report_no_cc(Diagnostics *diagnostics, const char *name, int error)
{
    diagnostics_error(diagnostics, NOWHERE, "cannot run the C compiler '%s': %s", name,
                      strerror(error));
    diagnostics_note(diagnostics, NOWHERE,
                     "install gcc or clang, or name one in CC; --emit-c needs none");
    return STATUS_FAILED;
}

static Status run_cc(Diagnostics *diagnostics, char *const *words)
{
    pid_t child = 0;
    int error = posix_spawnp(&child, words[0], NULL, NULL, words, environ);
    if (error != 0)
        return report_no_cc(diagnostics, words[0], error);
    int ending = 0;
    while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
        kill(child, SIGINT);
    if (console_interrupted()) {
        diagnostics_error(diagnostics, NOWHERE, "interrupted");
        return STATUS_INTERRUPTED;
    }
    if (WIFEXITED(ending) && WEXITSTATUS(ending) == EXIT_NOT_FOUND)
        return report_no_cc(diagnostics, words[0], ENOENT);
    if (WIFEXITED(ending) && WEXITSTATUS(ending) == 0)
        return STATUS_DONE;
    diagnostics_error(diagnostics, NOWHERE, "the C compiler '%s' failed with %s %d", words[0],
                      WIFEXITED(ending) ? "exit status" : "signal",
                      WIFEXITED(ending) ? WEXITSTATUS(ending) : WTERMSIG(ending));
    return STATUS_FAILED;
}

static Status build_in(Diagnostics *diagnostics, const char *folder, const Buffer *c_text,
                       Buffer *executable)
{
    char *source = arena_format(diagnostics->arena, "%s/program.c", folder);
    char *target = arena_format(diagnostics->arena, "%s/program", folder);
    Buffer copy = {0};
    buffer_add(&copy, c_text->bytes, c_text->length);
    if (!output_write_all(diagnostics, source, &copy))
        return STATUS_FAILED;
    Words words = cc_command(diagnostics->arena, source, target);
    Status status = run_cc(diagnostics, words.items);
    if (status != STATUS_DONE)
        return status;
    if (access(target, F_OK) == 0 &&
        !source_read_bytes(diagnostics, target, NOWHERE, SIZE_MAX / 2, executable))
        return STATUS_FAILED;
    if (executable->length > 0)
        return STATUS_DONE;
    diagnostics_error(diagnostics, NOWHERE, "the C compiler '%s' made no program", words.items[0]);
    return STATUS_FAILED;
}

/* Some flags make a C compiler leave files of its own there. */
static void remove_folder(Arena *arena, const char *path)
{
    DIR *folder = opendir(path);
    if (folder == NULL)
        return;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;)
        if (entry->d_name[0] != '.')
            unlink(arena_format(arena, "%s/%s", path, entry->d_name));
    closedir(folder);
    rmdir(path);
}

Status build_with_cc(Diagnostics *diagnostics, const Buffer *c_text, Buffer *executable)
{
    const char *parent = getenv("TMPDIR");
    if (parent == NULL || *parent == '\0')
        parent = "/tmp";
    char *folder =
        arena_format(diagnostics->arena, "%s%s/ciao-XXXXXX", *parent == '/' ? "" : "./", parent);
    if (mkdtemp(folder) == NULL) {
        diagnostics_error(diagnostics, NOWHERE, "cannot make a temporary folder in '%s': %s",
                          parent, strerror(errno));
        return STATUS_FAILED;
    }
    Status status = build_in(diagnostics, folder, c_text, executable);
    remove_folder(diagnostics->arena, folder);
    return status;
}
