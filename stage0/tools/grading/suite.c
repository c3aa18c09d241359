#include "stage0/tools/grading/suite.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "ir/support/table.h"

/* The names in a folder, sorted, so that all that start alike stand together. */
typedef struct {
    const char *prefix; /* the folder's path with its slash, or "" */
    LIST(const char *) names;
} Listing;

static int compare_names(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static bool cannot_read(const Suite *suite, const char *path)
{
    diagnostics_error(suite->diagnostics, NOWHERE, "cannot read '%s': %s", path, strerror(errno));
    return false;
}

static bool list_folder(const Suite *suite, const char *path, Listing *listing)
{
    Arena *arena = suite->diagnostics->arena;
    DIR *folder = opendir(*path != '\0' ? path : ".");
    if (folder == NULL)
        return cannot_read(suite, path);
    bool needs_slash = *path != '\0' && path[strlen(path) - 1] != '/';
    *listing = (Listing){.prefix = arena_format(arena, "%s%s", path, needs_slash ? "/" : "")};
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;)
        if (entry->d_name[0] != '.')
            LIST_ADD(arena, listing->names, arena_format(arena, "%s", entry->d_name));
    closedir(folder);
    if (listing->names.count > 1)
        qsort(listing->names.items, (size_t)listing->names.count, sizeof(char *), compare_names);
    return true;
}

/* The index of the first name that is not before `start`. */
static int first_from(const Listing *listing, const char *start)
{
    int low = 0, high = listing->names.count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (strcmp(listing->names.items[middle], start) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool starts_with(const Listing *listing, int index, const char *start)
{
    return index < listing->names.count &&
           strncmp(listing->names.items[index], start, strlen(start)) == 0;
}

static const char *extension_of(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot != NULL ? dot : name + strlen(name);
}

static const char *stem_of(Arena *arena, const char *name)
{
    return arena_text(arena, name, (size_t)(extension_of(name) - name));
}

/* The path of STEM.EXTENSION, or NULL if the folder has no such file. */
static const char *find_file(Arena *arena, const Listing *listing, const char *stem,
                             const char *extension)
{
    const char *name = arena_format(arena, "%s%s", stem, extension);
    int index = first_from(listing, name);
    bool exists = index < listing->names.count && strcmp(listing->names.items[index], name) == 0;
    return exists ? arena_format(arena, "%s%s", listing->prefix, name) : NULL;
}

static bool has_program(const Suite *suite, const Listing *listing, const char *stem)
{
    const char *start = arena_format(suite->diagnostics->arena, "%s.", stem);
    for (int i = first_from(listing, start); starts_with(listing, i, start); i++) {
        const char *name = listing->names.items[i];
        if (extension_of(name) == name + strlen(stem) && suite->is_program(name))
            return true;
    }
    return false;
}

/* Of the files that share a stem, one stands for their test: the expected output, else the input,
 * else the script. */
static bool stands_for_test(Arena *arena, const Listing *checks, const char *name)
{
    static const char *const extensions[] = {".expected", ".input", ".events"};
    for (int i = 0; i < COUNT_OF(extensions); i++) {
        if (strcmp(extension_of(name), extensions[i]) == 0)
            return true;
        if (find_file(arena, checks, stem_of(arena, name), extensions[i]) != NULL)
            return false;
    }
    return false;
}

static TestCase *add_test(Suite *suite, const Listing *checks, const char *stem, const char *name,
                          const char *program)
{
    Arena *arena = suite->diagnostics->arena;
    LIST_ADD(arena, suite->tests,
             (TestCase){.name = name,
                        .program = program,
                        .script = find_file(arena, checks, stem, ".events"),
                        .input = find_file(arena, checks, stem, ".input"),
                        .expected = arena_format(arena, "%s%s.expected", checks->prefix, stem)});
    return &suite->tests.items[suite->tests.count - 1];
}

/* NAME.CASE is a case of the program NAME, unless it is a program itself. */
static void add_program(Suite *suite, const Listing *folder, const char *file,
                        const Listing *checks, bool is_named)
{
    Arena *arena = suite->diagnostics->arena;
    const char *path = arena_format(arena, "%s%s", folder->prefix, file);
    const char *stem = stem_of(arena, file), *start = arena_format(arena, "%s.", stem);
    int tests_before = suite->tests.count;
    for (int i = first_from(checks, start); starts_with(checks, i, start); i++) {
        const char *own_stem = stem_of(arena, checks->names.items[i]);
        if (!stands_for_test(arena, checks, checks->names.items[i]))
            continue;
        if (strcmp(own_stem, stem) == 0)
            add_test(suite, checks, stem, path, path);
        else if (!has_program(suite, folder, own_stem))
            add_test(suite, checks, own_stem,
                     arena_format(arena, "%s (%s)", path, own_stem + strlen(start)), path);
    }
    /* Where the checks are another's, a folder's programs that they do not name are no tests. */
    if (suite->tests.count == tests_before && (is_named || suite->checks == NULL))
        add_test(suite, checks, stem, path, path)->may_be_library = !is_named;
}

static bool add_folder(Suite *suite, const char *path, const Listing *checks)
{
    Listing folder;
    if (!list_folder(suite, path, &folder))
        return false;
    LIST_FOR(const char *, name, folder.names) {
        const char *inner = arena_format(suite->diagnostics->arena, "%s%s", folder.prefix, *name);
        struct stat file;
        /* A link to a folder is not followed, since it could lead in a circle. */
        if (lstat(inner, &file) == 0 && S_ISDIR(file.st_mode)) {
            if (!add_folder(suite, inner, checks))
                return false;
        } else if (suite->is_program(*name)) {
            add_program(suite, &folder, *name, checks != NULL ? checks : &folder, false);
        }
    }
    return true;
}

/* A check that no program of the folder has answered must count against it. */
static void add_unanswered(Suite *suite, const char *path, const Listing *checks, int first_test)
{
    Arena *arena = suite->diagnostics->arena;
    Table answered = {0};
    for (int i = first_test; i < suite->tests.count; i++)
        table_set(arena, &answered, suite->tests.items[i].expected, i);
    LIST_FOR(const char *, name, checks->names) {
        const char *stem = stem_of(arena, *name);
        if (strcmp(extension_of(*name), ".expected") == 0 &&
            table_find(&answered, arena_format(arena, "%s%s", checks->prefix, *name)) == NONE)
            add_test(suite, checks, stem, arena_format(arena, "%s (%s)", path, stem), NULL);
    }
}

bool suite_add(Suite *suite, const char *path)
{
    Arena *arena = suite->diagnostics->arena;
    Listing folder, checks;
    struct stat file;
    if (stat(path, &file) != 0)
        return cannot_read(suite, path);
    if (suite->checks != NULL && !list_folder(suite, suite->checks, &checks))
        return false;
    const Listing *own_checks = suite->checks != NULL ? &checks : NULL;
    if (S_ISDIR(file.st_mode)) {
        int first_test = suite->tests.count;
        if (!add_folder(suite, path, own_checks))
            return false;
        if (own_checks != NULL)
            add_unanswered(suite, path, own_checks, first_test);
        return true;
    }
    const char *slash = strrchr(path, '/'), *name = slash != NULL ? slash + 1 : path;
    if (!list_folder(suite, arena_text(arena, path, (size_t)(name - path)), &folder))
        return false;
    add_program(suite, &folder, name, own_checks != NULL ? own_checks : &folder, true);
    return true;
}
