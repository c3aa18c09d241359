#include "stage0/tools/lsp/workspace/workspace.h"

#include <dirent.h>
#include <stdlib.h>

#include "ir/support/limits.h"
#include "stage0/front/source/source.h"
#include "stage0/tools/lsp/workspace/paths.h"

/* An editor may be opened on a whole home folder. */
enum { MAX_SURVEYED_ENTRIES = 50000 };

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

void workspace_free(Workspace *workspace)
{
    LIST_FOR(File *, file, workspace->files) {
        workspace_close(workspace, *file);
        buffer_free(&(*file)->uses);
    }
    arena_free(&workspace->arena);
}

/* Folders. */

static const char *folder_of_uri(Arena *arena, const char *uri)
{
    const char *path = path_of_uri(arena, uri);
    return path == NULL || *path_name(path) == '\0' ? path : arena_format(arena, "%s/", path);
}

void workspace_add_folder(Workspace *workspace, const char *uri)
{
    Arena *arena = &workspace->arena;
    const char *path = folder_of_uri(arena, uri);
    if (path != NULL)
        LIST_ADD(arena, workspace->folders, (Folder){path, path_canonical(arena, path)});
}

void workspace_remove_folder(Workspace *workspace, const char *uri)
{
    const char *path = folder_of_uri(&workspace->arena, uri);
    int kept = 0;
    LIST_FOR(const Folder, folder, workspace->folders)
        if (path == NULL || strcmp(folder->spelt, path) != 0)
            workspace->folders.items[kept++] = *folder;
    workspace->folders.count = kept;
}

/* Files. */

static File *known_file(const Workspace *workspace, const char *path)
{
    int index = table_find(&workspace->indices, path);
    return index != NONE ? workspace->files.items[index] : NULL;
}

static File *add_file(Workspace *workspace, const char *path)
{
    File *file = ARENA_NEW(&workspace->arena, File);
    file->path = arena_format(&workspace->arena, "%s", path);
    file->index = workspace->files.count;
    table_set(&workspace->arena, &workspace->indices, file->path, file->index);
    LIST_ADD(&workspace->arena, workspace->files, file);
    return file;
}

static bool is_same_status(const struct stat *one, const struct stat *other)
{
    return one->st_ino == other->st_ino && one->st_size == other->st_size &&
           one->st_mtim.tv_sec == other->st_mtim.tv_sec &&
           one->st_mtim.tv_nsec == other->st_mtim.tv_nsec;
}

File *workspace_find(Workspace *workspace, const char *path)
{
    File *file = known_file(workspace, path);
    if (file != NULL && file->uri != NULL)
        return file;
    struct stat status = {0};
    bool is_on_disk = path[0] == '/' && stat(path, &status) == 0 && S_ISREG(status.st_mode);
    if (file == NULL && !is_on_disk)
        return NULL;
    if (file == NULL)
        file = add_file(workspace, path);
    if (is_on_disk != file->is_on_disk || !is_same_status(&status, &file->status))
        file->changed_at = ++workspace->revision;
    file->is_on_disk = is_on_disk;
    file->status = status;
    return is_on_disk ? file : NULL;
}

File *workspace_find_uri(Workspace *workspace, const char *uri)
{
    LIST_FOR(File *, file, workspace->files)
        if ((*file)->uri != NULL && strcmp((*file)->uri, uri) == 0)
            return *file;
    Arena arena = {0};
    const char *path = path_of_uri(&arena, uri);
    File *file = path != NULL ? workspace_find(workspace, path_canonical(&arena, path)) : NULL;
    arena_free(&arena);
    return file;
}

/* In the editor's spelling of its folder, or it would open the file a second time. */
const char *workspace_uri(const Workspace *workspace, Arena *arena, const File *file)
{
    if (file->uri != NULL)
        return file->uri;
    LIST_FOR(const Folder, folder, workspace->folders) {
        size_t length = strlen(folder->canonical);
        if (strncmp(file->path, folder->canonical, length) == 0)
            return path_to_uri(arena,
                               arena_format(arena, "%s%s", folder->spelt, file->path + length));
    }
    return path_to_uri(arena, file->path);
}

/* The survey. */

typedef struct {
    Workspace *workspace;
    Arena arena;
    LIST(const char *) queue; /* of folders to go into, the shallowest first */
    int entries;
} Survey;

/* A link to a folder is none, since it could lead in a circle. */
static bool is_folder(Survey *survey, const char *folder, const struct dirent *entry)
{
#ifdef DT_DIR /* which saves a call for each file */
    if (entry->d_type != DT_UNKNOWN)
        return entry->d_type == DT_DIR;
#endif
    struct stat status;
    return lstat(arena_format(&survey->arena, "%s%s", folder, entry->d_name), &status) == 0 &&
           S_ISDIR(status.st_mode);
}

static void survey_folder(Survey *survey, const char *folder, bool descends)
{
    Arena *arena = &survey->arena;
    DIR *stream = survey->entries < MAX_SURVEYED_ENTRIES ? opendir(folder) : NULL;
    if (stream == NULL)
        return;
    for (const struct dirent *entry = readdir(stream); entry != NULL; entry = readdir(stream)) {
        const char *name = entry->d_name;
        survey->entries++;
        if (name[0] == '.' || strcmp(name, "node_modules") == 0)
            continue;
        if (survey->workspace->notations->is_program(name))
            workspace_find(survey->workspace, arena_format(arena, "%s%s", folder, name));
        else if (descends && is_folder(survey, folder, entry))
            LIST_ADD(arena, survey->queue, arena_format(arena, "%s%s/", folder, name));
    }
    closedir(stream);
}

void workspace_survey(Workspace *workspace, const File *file)
{
    Survey survey = {.workspace = workspace};
    Arena *arena = &survey.arena;
    if (file->path[0] == '/') {
        const char *folder = path_folder(arena, file->path);
        survey_folder(&survey, folder, false);
        survey_folder(&survey, path_canonical(arena, arena_format(arena, "%s../", folder)), false);
    }
    LIST_FOR(const Folder, folder, workspace->folders)
        LIST_ADD(arena, survey.queue, folder->canonical);
    for (int i = 0; i < survey.queue.count; i++)
        survey_folder(&survey, survey.queue.items[i], true);
    arena_free(arena);
}

/* Open files. */

static bool is_saved_as(const File *file, const char *bytes, size_t length)
{
    Arena arena = {0};
    Buffer saved = {0};
    bool is_same = file->is_on_disk && (size_t)file->status.st_size == length &&
                   source_read_bytes(&(Diagnostics){.arena = &arena}, file->path, NOWHERE,
                                     MAX_SOURCE_BYTES, &saved) &&
                   saved.length == length && memcmp(buffer_text(&saved), bytes, length) == 0;
    buffer_free(&saved);
    arena_free(&arena);
    return is_same;
}

File *workspace_open(Workspace *workspace, const char *uri, const char *extension,
                     const char *bytes, size_t length)
{
    Arena arena = {0};
    const char *path = path_of_uri(&arena, uri);
    path =
        path != NULL ? path_canonical(&arena, path) : arena_format(&arena, "%s%s", uri, extension);
    workspace_find(workspace, path);
    File *file = known_file(workspace, path);
    if (file == NULL)
        file = add_file(workspace, path);
    arena_free(&arena);

    if (file->uri != NULL || !is_saved_as(file, bytes, length))
        file->changed_at = ++workspace->revision;
    file->uri = memory_resize(file->uri, strlen(uri) + 1, 1);
    memcpy(file->uri, uri, strlen(uri) + 1);
    file->text.length = 0;
    buffer_add(&file->text, bytes, length);
    buffer_text(&file->text);
    return file;
}

void workspace_edit(Workspace *workspace, File *file, EditorPoint start, EditorPoint end,
                    const char *bytes, size_t length)
{
    Arena arena = {0};
    Text old = text_new(&arena, file->text.bytes, file->text.length);
    size_t one = text_offset(&old, start), other = text_offset(&old, end);
    Span replaced = one < other ? (Span){one, other} : (Span){other, one};
    Buffer edited = {0};
    buffer_add(&edited, old.bytes, replaced.start);
    buffer_add(&edited, bytes, length);
    buffer_add(&edited, old.bytes + replaced.end, old.length - replaced.end);
    buffer_text(&edited);
    arena_free(&arena);
    buffer_free(&file->text);
    file->text = edited;
    file->changed_at = ++workspace->revision;
}

void workspace_close(Workspace *workspace, File *file)
{
    free(file->uri);
    file->uri = NULL;
    buffer_free(&file->text);
    file->changed_at = ++workspace->revision;
}

/* Texts. */

Text workspace_source_text(Arena *arena, const File *file, const Source *source)
{
    Text text = source->text != NULL ? text_new(arena, source->text, source->length)
                                     : text_new(arena, "", 0);
    text.follows_mark = file != NULL && file->uri != NULL &&
                        strncmp(file->text.bytes, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0;
    return text;
}

Text workspace_text(Arena *arena, const File *file)
{
    Diagnostics unheard = {.arena = arena};
    Buffer saved = {0};
    int source = NONE;
    if (file->uri != NULL)
        source = source_add(&unheard, file->path, file->text.bytes, file->text.length);
    else if (file->is_on_disk &&
             source_read_bytes(&unheard, file->path, NOWHERE, MAX_SOURCE_BYTES, &saved))
        source = source_add(&unheard, file->path, buffer_text(&saved), saved.length);
    buffer_free(&saved);
    return workspace_source_text(arena, file,
                                 source != NONE ? &unheard.sources.items[source] : &(Source){0});
}

/* Prerequisites. */

File *prerequisites_add(Prerequisites *prerequisites, const char *path)
{
    path = path_canonical(prerequisites->arena, path);
    LIST_ADD(prerequisites->arena, prerequisites->paths, path);
    File *file = workspace_find(prerequisites->workspace, path);
    prerequisites->made_at = prerequisites->workspace->revision;
    return file;
}

bool prerequisites_have_changed(const Prerequisites *prerequisites)
{
    LIST_FOR(const char *, path, prerequisites->paths) {
        workspace_find(prerequisites->workspace, *path);
        const File *file = known_file(prerequisites->workspace, *path);
        if (file != NULL && file->changed_at > prerequisites->made_at)
            return true;
    }
    return false;
}
