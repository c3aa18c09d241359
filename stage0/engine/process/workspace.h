/* workspace.h - a temporary folder for the files that another program reads and writes. */
#ifndef CIAO_PROCESS_WORKSPACE_H
#define CIAO_PROCESS_WORKSPACE_H

#include "stage0/front/source/diagnostics.h"

/* Makes one in $TMPDIR and returns its path, or NULL after reporting. Signals are caught from here
 * on, so that the caller gets to call workspace_remove. */
const char *workspace_make(Diagnostics *diagnostics);
/* Removes it with all that it holds. */
void workspace_remove(const char *path);

#endif
