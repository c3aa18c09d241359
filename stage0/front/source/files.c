#include "stage0/front/source/files.h"

#include <sys/stat.h>

#include "ir/support/limits.h"

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

const BuiltinFile *files_builtin(const char *path)
{
    for (const BuiltinFile *file = builtin_files; file->path != NULL; file++)
        if (strcmp(file->path, path) == 0)
            return file;
    return NULL;
}

bool files_read(Diagnostics *diagnostics, const char *path, Position named_at, size_t max_bytes,
                Buffer *out)
{
    if (!starts_with(path, BUILTIN_PREFIX))
        return source_read_bytes(diagnostics, path, named_at, max_bytes, out);
    const BuiltinFile *file = files_builtin(path + strlen(BUILTIN_PREFIX));
    if (file == NULL) {
        diagnostics_error(diagnostics, named_at, "cannot read '%s': no such file is built in",
                          path);
        return false;
    }
    buffer_add(out, file->bytes, file->length);
    return true;
}

static int open_source(Diagnostics *diagnostics, const char *path, Position named_at)
{
    Buffer bytes = {0};
    int file = NONE;
    if (files_read(diagnostics, path, named_at, MAX_SOURCE_BYTES, &bytes))
        file = source_add(diagnostics, path, buffer_text(&bytes), bytes.length);
    buffer_free(&bytes);
    return file;
}

int files_open(Diagnostics *diagnostics, const char *path)
{
    return open_source(diagnostics, path, NOWHERE);
}

/* The length of the part of a path that ends with its last slash. */
static size_t folder_length(const char *path, size_t length)
{
    while (length > 0 && path[length - 1] != '/')
        length--;
    return length;
}

/* Drops the last folder of a path that ends in a slash, if it has one with a name. */
static bool leave_folder(Buffer *path)
{
    if (path->length < 2)
        return false;
    size_t start = folder_length(path->bytes, path->length - 1);
    const char *last = buffer_text(path) + start;
    if (strcmp(last, "../") == 0 || strcmp(last, "./") == 0 || strcmp(last, "/") == 0)
        return false;
    path->length = start;
    return true;
}

/* The path of `name` beside `neighbour`. On disk a folder may be a symbolic link, so only the
 * system can tell where ".." leads; elsewhere it `cancels` the folder before it. */
static const char *path_beside(Arena *arena, const char *neighbour, const char *name, bool cancels)
{
    Buffer path = {0};
    if (name[0] == '/')
        buffer_add_byte(&path, '/');
    else
        buffer_add(&path, neighbour, folder_length(neighbour, strlen(neighbour)));

    while (*name != '\0') {
        size_t length = strcspn(name, "/");
        length += name[length] == '/';
        bool is_idle = starts_with(name, "/") || starts_with(name, "./");
        if (!is_idle && !(cancels && starts_with(name, "../") && leave_folder(&path)))
            buffer_add(&path, name, length);
        name += length;
    }
    const char *text = buffer_text(&path);
    bool looks_special = text[0] == '\0' || strcmp(text, "-") == 0;
    text = arena_format(arena, "%s%s", looks_special ? "./" : "", text);
    buffer_free(&path);
    return text;
}

/* A program that comes through a pipe has no folder, and uses the current one. */
static bool is_piped(const char *path)
{
    return strcmp(path, "/dev/stdin") == 0 || starts_with(path, "/dev/fd/") ||
           starts_with(path, "/proc/self/fd/");
}

static bool is_same_file(const Source *first, const Source *second)
{
    struct stat one, other;
    return first->text != NULL && first->length == second->length &&
           memcmp(first->text, second->text, first->length) == 0 && stat(first->path, &one) == 0 &&
           stat(second->path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

/* Whether reading this could wait for ever, as it does on a pipe or a terminal. */
static bool is_device(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

int files_use(Diagnostics *diagnostics, const char *name, Position named_at, bool *is_new)
{
    Source user = diagnostics->sources.items[named_at.file];
    bool is_from_root = is_piped(user.path) || starts_with(name, BUILTIN_PREFIX);
    const char *path = path_beside(diagnostics->arena, is_from_root ? "" : user.path, name,
                                   starts_with(user.path, BUILTIN_PREFIX));
    *is_new = false;
    for (int old = 0; old < diagnostics->sources.count; old++) {
        const Source *source = &diagnostics->sources.items[old];
        if (strcmp(source->path, path) == 0)
            return source->text != NULL ? old : NONE;
    }
    if (is_device(path)) {
        diagnostics_error(diagnostics, named_at, "cannot use '%s': it is not a plain file", path);
        return NONE;
    }
    int file = open_source(diagnostics, path, named_at);
    if (file == NONE)
        return NONE;

    Source *sources = diagnostics->sources.items;
    for (int old = 0; old < file; old++) {
        if (is_same_file(&sources[old], &sources[file])) {
            diagnostics->sources.count--;
            return old;
        }
    }
    sources[file].name = starts_with(name, BUILTIN_PREFIX)
                             ? path
                             : path_beside(diagnostics->arena, user.name, name, true);
    *is_new = true;
    return file;
}

static void add_to_program(Diagnostics *diagnostics, ProgramFiles *files, int file)
{
    const Source *source = &diagnostics->sources.items[file];
    table_set(diagnostics->arena, &files->paths, source->path, file);
    files->bytes += source->length;
}

ProgramFiles files_of_program(Diagnostics *diagnostics, int main_file)
{
    ProgramFiles files = {0};
    add_to_program(diagnostics, &files, main_file);
    return files;
}

int files_use_once(Diagnostics *diagnostics, ProgramFiles *files, const char *name,
                   Position named_at, int depth)
{
    if (files->bytes > MAX_SOURCE_BYTES || diagnostics_full(diagnostics))
        return NONE;
    bool is_new = true; /* to the diagnostics, which may know it from an earlier reading */
    int file = files_use(diagnostics, name, named_at, &is_new);
    if (file == NONE || table_find(&files->paths, diagnostics->sources.items[file].path) != NONE)
        return NONE;

    add_to_program(diagnostics, files, file);
    if (files->bytes > MAX_SOURCE_BYTES)
        diagnostics_error(diagnostics, named_at,
                          "the program's files together are over the source size limit of %d bytes",
                          MAX_SOURCE_BYTES);
    else if (depth > MAX_NESTING)
        diagnostics_error(diagnostics, named_at,
                          "this chain of 'use' is over the nesting limit of %d files", MAX_NESTING);
    else
        return file;
    return NONE;
}
