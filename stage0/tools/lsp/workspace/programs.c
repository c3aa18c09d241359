#include "stage0/tools/lsp/workspace/programs.h"

#include <stdlib.h>

#include "stage0/front/source/lexeme.h"
#include "stage0/front/syntax/scanner.h"
#include "stage0/tools/lsp/workspace/paths.h"

/* Tokens suffice, and cost much less than a parse of every file in the workspace. */
static UseList scan(Arena *arena, const File *file, const Text *text, bool *has_scheme)
{
    UseList uses = {0};
    Scanner *scanner = scanner_new(text->bytes, text->length, (Position){.line = 1, .column = 1});
    Token previous = scanner_next(scanner);
    *has_scheme = false;
    for (Token token = scanner_next(scanner); token.kind != TOKEN_END;
         previous = token, token = scanner_next(scanner)) {
        *has_scheme |= token_is(&previous, "scheme") && token_is(&token, "objects");
        if (token.kind != TOKEN_STRING || !token_among(&previous, "use USE"))
            continue;
        Lexeme name = lexeme_string(arena, token.start, false);
        if (name.error != NULL)
            continue;
        const char *path = name.value.string->bytes;
        if (path[0] != '/')
            path = arena_format(arena, "%s%s", path_folder(arena, file->path), path);
        size_t start = (size_t)(token.start - text->bytes);
        LIST_ADD(arena, uses, (Use){path_canonical(arena, path), {start, start + token.length}});
    }
    scanner_free(scanner);
    return uses;
}

UseList programs_uses(Arena *arena, const File *file, const Text *text)
{
    bool has_scheme = false;
    return scan(arena, file, text, &has_scheme);
}

static void scan_if_changed(File *file)
{
    if (file->scanned_at == file->changed_at)
        return;
    Arena arena = {0};
    Text text = workspace_text(&arena, file);
    UseList uses = scan(&arena, file, &text, &file->has_scheme);
    file->uses.length = 0;
    LIST_FOR(const Use, use, uses)
        buffer_add(&file->uses, use->path, strlen(use->path) + 1);
    file->scanned_at = file->changed_at;
    arena_free(&arena);
}

/* The known files that one uses. One that has a scheme cannot be used, and stays its own program.
 */
static FileList used_by(Arena *arena, const Workspace *workspace, const File *user)
{
    FileList used = {0};
    for (size_t at = 0; at < user->uses.length; at += strlen(user->uses.bytes + at) + 1) {
        int index = table_find(&workspace->indices, user->uses.bytes + at);
        if (index != NONE && index != user->index && !workspace->files.items[index]->has_scheme)
            LIST_ADD(arena, used, workspace->files.items[index]);
    }
    return used;
}

/* For each file, by its index. */
typedef struct {
    int count;
    FileList *used, *users;
} UseGraph;

static UseGraph use_graph(Arena *arena, const Workspace *workspace)
{
    int count = workspace->files.count;
    UseGraph graph = {count, ARENA_ARRAY(arena, FileList, count),
                      ARENA_ARRAY(arena, FileList, count)};
    LIST_FOR(File *, file, workspace->files)
        scan_if_changed(*file);
    LIST_FOR(File *, user, workspace->files) {
        FileList used = graph.used[(*user)->index] = used_by(arena, workspace, *user);
        LIST_FOR(File *, file, used)
            LIST_ADD(arena, graph.users[(*file)->index], *user);
    }
    return graph;
}

/* A breadth-first search. */
static FileList reach(Arena *arena, const FileList *edges, int count, File *start,
                      const File *avoided)
{
    FileList reached = {0};
    bool *is_seen = memory_allocate((size_t)count, sizeof *is_seen);
    is_seen[start->index] = true;
    LIST_ADD(arena, reached, start);
    for (int i = 0; i < reached.count; i++) {
        FileList neighbours = edges[reached.items[i]->index];
        LIST_FOR(File *, next, neighbours) {
            if (!is_seen[(*next)->index] && *next != avoided)
                LIST_ADD(arena, reached, *next);
            is_seen[(*next)->index] = true;
        }
    }
    free(is_seen);
    return reached;
}

FileList programs_reached(Arena *arena, Workspace *workspace, File *start, const File *avoided)
{
    UseGraph graph = use_graph(arena, workspace);
    return reach(arena, graph.used, graph.count, start, avoided);
}

/* How many steps up and down lead from one file's folder to the other's. */
static int folders_between(const char *one, const char *other)
{
    size_t shared = 0;
    while (one[shared] != '\0' && one[shared] == other[shared])
        shared++;
    int steps = 0;
    for (one += shared; *one != '\0'; one++)
        steps += *one == '/';
    for (other += shared; *other != '\0'; other++)
        steps += *other == '/';
    return steps;
}

typedef struct {
    File *main;
    int distance, size;
} RankedProgram;

static int compare_programs(const void *left, const void *right)
{
    const RankedProgram *one = left, *other = right;
    if (one->main->has_scheme != other->main->has_scheme)
        return one->main->has_scheme ? -1 : 1;
    if (one->distance != other->distance)
        return one->distance - other->distance;
    if (one->size != other->size)
        return other->size - one->size;
    return strcmp(one->main->path, other->main->path);
}

FileList programs_holding(Arena *arena, Workspace *workspace, File *file)
{
    UseGraph graph = use_graph(arena, workspace);
    FileList users = reach(arena, graph.users, graph.count, file, NULL);
    /* Where files use one another in a cycle, all may have users. Then any of them may be main. */
    bool has_unused = false;
    LIST_FOR(File *, user, users)
        has_unused |= graph.users[(*user)->index].count == 0;

    LIST(RankedProgram) ranked = {0};
    LIST_FOR(File *, user, users)
        if (!has_unused || graph.users[(*user)->index].count == 0)
            LIST_ADD(arena, ranked,
                     (RankedProgram){*user, folders_between(file->path, (*user)->path),
                                     reach(arena, graph.used, graph.count, *user, NULL).count});
    if (ranked.count > 1)
        qsort(ranked.items, (size_t)ranked.count, sizeof(RankedProgram), compare_programs);
    FileList mains = {0};
    LIST_FOR(const RankedProgram, program, ranked)
        LIST_ADD(arena, mains, program->main);
    return mains;
}
