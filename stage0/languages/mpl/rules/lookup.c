#include "stage0/languages/mpl/rules/lookup.h"

#include <strings.h>
#include <unistd.h>

#include "stage0/front/source/files.h"

#define FOLDER "ciao-src/mpl/"
#define EXTENSION ".ctsl"

static bool is_rule_file(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcasecmp(dot, EXTENSION) == 0;
}

static void list_builtins(Diagnostics *diagnostics)
{
    Buffer names = {0};
    for (const BuiltinFile *file = builtin_files; file->path != NULL; file++)
        if (strncmp(file->path, FOLDER, strlen(FOLDER)) == 0 && is_rule_file(file->path) &&
            strcmp(file->path, FOLDER "ctsl" EXTENSION) != 0)
            buffer_format(&names, " %.*s", (int)(strlen(file->path) - strlen(FOLDER EXTENSION)),
                          file->path + strlen(FOLDER));
    diagnostics_note(diagnostics, NOWHERE, "these are built in:%s", buffer_text(&names));
    buffer_free(&names);
}

static int open_builtin(Diagnostics *diagnostics, const char *name, Position named_at,
                        const char *otherwise)
{
    const char *path = arena_format(diagnostics->arena, BUILTIN_PREFIX FOLDER "%s" EXTENSION, name);
    if (files_builtin(path + strlen(BUILTIN_PREFIX)) != NULL)
        return files_open(diagnostics, path);
    diagnostics_error(diagnostics, named_at, "no rule file '%s' is built in, and %s", name,
                      otherwise);
    list_builtins(diagnostics);
    return NONE;
}

int lookup_spec(Diagnostics *diagnostics, const char *name)
{
    if (is_rule_file(name))
        return files_open(diagnostics, name);
    return open_builtin(diagnostics, name, NOWHERE, "the path of one ends in " EXTENSION);
}

bool lookup_is_built_in(const Diagnostics *diagnostics, int file)
{
    return strncmp(diagnostics->sources.items[file].path, BUILTIN_PREFIX, strlen(BUILTIN_PREFIX)) ==
           0;
}

static bool exists_beside(Arena *arena, const char *neighbour, const char *name)
{
    const char *slash = strrchr(neighbour, '/');
    int folder_length = slash != NULL && name[0] != '/' ? (int)(slash + 1 - neighbour) : 0;
    return access(arena_format(arena, "%.*s%s", folder_length, neighbour, name), F_OK) == 0;
}

int lookup_use(Diagnostics *diagnostics, const Sexpression *use)
{
    Arena *arena = diagnostics->arena;
    if (use->count != 2 || use->items[1].kind != SEXPRESSION_NAME) {
        diagnostics_error(diagnostics, use->position, "expected (use NAME)");
        return NONE;
    }
    const Sexpression *name = &use->items[1];
    const char *file_name = arena_format(arena, "%s" EXTENSION, name->text);
    if (lookup_is_built_in(diagnostics, use->position.file) ||
        !exists_beside(arena, diagnostics->sources.items[use->position.file].path, file_name))
        return open_builtin(diagnostics, name->text, name->position,
                            arena_format(arena, "there is no %s beside this file", file_name));
    bool is_new = false;
    int file = files_use(diagnostics, file_name, name->position, &is_new);
    if (file == NONE || is_new)
        return file;
    diagnostics_error(diagnostics, name->position,
                      "this 'use' closes a cycle: %s is in use already", file_name);
    return NONE;
}
