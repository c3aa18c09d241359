/* paths.h - the paths of files, and their URIs. The arena owns each result. */
#ifndef CIAO_LSP_PATHS_H
#define CIAO_LSP_PATHS_H

#include "ir/support/memory.h"

/* The path that a `file:` URI names on this machine, or else NULL. */
const char *path_of_uri(Arena *arena, const char *uri);
const char *path_to_uri(Arena *arena, const char *path);

/* One spelling for all the ways to a file, which need not exist: links, "." and ".." in its folder
 * are followed. Its own name stays, since `use` looks beside that. */
const char *path_canonical(Arena *arena, const char *path);

/* All up to and with the last slash. */
const char *path_folder(Arena *arena, const char *path);
/* What follows the last slash. */
const char *path_name(const char *path);

#endif
