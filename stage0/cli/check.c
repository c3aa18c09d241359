/* check.c - `ciao check`. */
#include <unistd.h>

#include "stage0/cli/command.h"
#include "stage0/cli/notations.h"
#include "stage0/engine/console/console.h"

/* After a file whose notation takes arguments: a number or name=value, unless a file is so named.
 */
static bool is_argument(const char *word)
{
    bool is_number = word[strspn(word, "0123456789")] == '\0';
    return (is_number || strchr(word, '=') != NULL) && access(word, F_OK) != 0;
}

static bool check_file(const char *path, Arguments arguments)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    bool is_sound = notations_load(&diagnostics, path, arguments) != NULL;
    console_report(&diagnostics);
    arena_free(&arena);
    return is_sound;
}

static Status check(const CommandLine *line)
{
    const Arguments words = line->words;
    bool all_sound = words.count > 0 || command_program(line) != NULL;
    for (int file = 0, next = 1; file < words.count; file = next++) {
        bool takes_arguments = notations_find(words.items[file])->notation->takes_arguments;
        while (takes_arguments && next < words.count && is_argument(words.items[next]))
            next++;
        Arguments arguments = {.items = words.items + file + 1, .count = next - file - 1};
        all_sound = check_file(words.items[file], arguments) && all_sound;
    }
    return all_sound ? STATUS_DONE : STATUS_BAD_INPUT;
}

const Command check_command = {
    .name = "check",
    .usage = "FILE...",
    .summary = "report errors and warnings, and run nothing",
    .run = check,
};
