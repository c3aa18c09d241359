/* workspace.h - the files that the server knows: those open in the editor, and those on disk. */
#ifndef CIAO_LSP_WORKSPACE_H
#define CIAO_LSP_WORKSPACE_H

#include <sys/stat.h>

#include "ir/support/table.h"
#include "stage0/front/source/diagnostics.h"
#include "stage0/tools/lsp/workspace/text.h"

/* What the server needs to know of the notations. The command-line layer has their table. */
typedef struct {
    /* Whether the extension names a notation of programs, which may `use` other files. */
    bool (*is_program)(const char *path);
    /* Whether the file is read as CIAO or `.steps`. */
    bool (*is_ciao)(const char *path);
    /* Reports all that is wrong with the file, and with those that it needs. */
    void (*check)(Diagnostics *diagnostics, const char *path);
} Notations;

/* Counts the changes that the workspace has seen, so that results can tell when they are stale. */
typedef uint64_t Revision;

/* Lives as long as the workspace. */
typedef struct {
    const char *path; /* canonical; for a text that has no file, its URI and an extension */
    int index;        /* in the workspace */
    Revision changed_at;
    bool is_on_disk;
    struct stat status;

    /* While it is open. */
    char *uri; /* as the editor spells it; NULL while it is not open */
    Buffer text;
    int64_t version;

    /* What others have found out about the text, and of which revision. */
    Revision scanned_at, parsed_well_at;
    Buffer uses; /* canonical paths, each with its NUL */
    bool has_scheme;
} File;

typedef LIST(File *) FileList;

/* A folder that the editor has opened. Both paths end in a slash. */
typedef struct {
    const char *spelt, *canonical;
} Folder;

/* Starts as all zeros but for `notations`. */
typedef struct {
    const Notations *notations;
    Arena arena;
    LIST(Folder) folders;
    FileList files;
    Table indices; /* by path */
    Revision revision;
} Workspace;

void workspace_free(Workspace *workspace);

void workspace_add_folder(Workspace *workspace, const char *uri);
void workspace_remove_folder(Workspace *workspace, const char *uri);

/* The file of a canonical path, after a fresh look at the disk; NULL if it is neither there nor
 * open. */
File *workspace_find(Workspace *workspace, const char *path);
/* The same for a URI. */
File *workspace_find_uri(Workspace *workspace, const char *uri);
const char *workspace_uri(const Workspace *workspace, Arena *arena, const File *file);

/* Looks on disk for the programs that could use a file: in its folder, in the one above that, and
 * anywhere in the editor's folders. */
void workspace_survey(Workspace *workspace, const File *file);

/* `extension` names the notation of a text that has no file. */
File *workspace_open(Workspace *workspace, const char *uri, const char *extension,
                     const char *bytes, size_t length);
/* Replaces what lies between two points of an open file. */
void workspace_edit(Workspace *workspace, File *file, EditorPoint start, EditorPoint end,
                    const char *bytes, size_t length);
void workspace_close(Workspace *workspace, File *file);

/* The editor's text or else the disk's, as the front end reads it: with "\n" for each line end, and
 * no byte-order mark. It is empty if it cannot be read. */
Text workspace_text(Arena *arena, const File *file);
/* The same for a text that the front end has read from the file, which may be NULL. */
Text workspace_source_text(Arena *arena, const File *file, const Source *source);

/* The files that a result was made from. Starts as all zeros but for the first two. */
typedef struct {
    Workspace *workspace;
    Arena *arena;
    LIST(const char *) paths; /* also of those that were missing */
    Revision made_at;
} Prerequisites;

/* Adds a path, in any spelling. Returns its file, or NULL. */
File *prerequisites_add(Prerequisites *prerequisites, const char *path);
bool prerequisites_have_changed(const Prerequisites *prerequisites);

#endif
