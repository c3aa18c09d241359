#include "stage0/engine/process/workspace.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "stage0/engine/console/signals.h"

enum { MAX_OPEN_FOLDERS = 8 };

const char *workspace_make(Diagnostics *diagnostics)
{
    const char *parent = getenv("TMPDIR");
    if (parent == NULL || *parent == '\0')
        parent = "/tmp";
    /* With "./" before it, no program takes a relative path for an option. */
    char *folder =
        arena_format(diagnostics->arena, "%s%s/ciao-XXXXXX", *parent == '/' ? "" : "./", parent);
    console_catch_interrupts();
    if (mkdtemp(folder) != NULL)
        return folder;
    diagnostics_error(diagnostics, NOWHERE, "cannot make a temporary folder in '%s': %s", parent,
                      strerror(errno));
    return NULL;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void workspace_remove(const char *path)
{
    nftw(path, remove_entry, MAX_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}
