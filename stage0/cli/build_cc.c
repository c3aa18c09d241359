#include "stage0/cli/build_cc.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "stage0/engine/console/output.h"
#include "stage0/engine/process/process.h"
#include "stage0/engine/process/workspace.h"
#include "stage0/front/source/source.h"

typedef LIST(char *) Words;

/* What a script in the place of the C compiler exits with if it cannot find the real one. */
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
    ProcessResult result = process_run(&(Process){.words = (const char *const *)words});
    if (result.ending == PROCESS_INTERRUPTED) {
        diagnostics_error(diagnostics, NOWHERE, "interrupted");
        return STATUS_INTERRUPTED;
    }
    if (result.ending == PROCESS_NOT_RUN)
        return report_no_cc(diagnostics, words[0], result.code);
    if (result.ending == PROCESS_EXITED && result.code == EXIT_NOT_FOUND)
        return report_no_cc(diagnostics, words[0], ENOENT);
    if (process_succeeded(result))
        return STATUS_DONE;
    diagnostics_error(diagnostics, NOWHERE, "the C compiler '%s' failed with %s %d", words[0],
                      result.ending == PROCESS_EXITED ? "exit status" : "signal", result.code);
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

Status build_with_cc(Diagnostics *diagnostics, const Buffer *c_text, Buffer *executable)
{
    const char *folder = workspace_make(diagnostics);
    if (folder == NULL)
        return STATUS_FAILED;
    Status status = build_in(diagnostics, folder, c_text, executable);
    workspace_remove(folder);
    return status;
}
