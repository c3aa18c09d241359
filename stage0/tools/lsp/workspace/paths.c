#include "stage0/tools/lsp/workspace/paths.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Steps over a prefix, in any letter case. Returns whether it was there. */
static bool skip(const char **text, const char *prefix)
{
    bool is_there = strncasecmp(*text, prefix, strlen(prefix)) == 0;
    *text += is_there ? strlen(prefix) : 0;
    return is_there;
}

const char *path_of_uri(Arena *arena, const char *uri)
{
    if (!skip(&uri, "file:"))
        return NULL;
    if (skip(&uri, "//"))
        skip(&uri, "localhost");
    if (*uri != '/')
        return NULL;
    char *path = arena_allocate(arena, strlen(uri) + 1, 1);
    for (char *next = path; *uri != '\0'; next++) {
        *next = *uri++;
        if (*next != '%' || !isxdigit((unsigned char)uri[0]) || !isxdigit((unsigned char)uri[1]))
            continue;
        *next = (char)strtol((char[]){uri[0], uri[1], '\0'}, NULL, 16);
        if (*next == '\0')
            return NULL;
        uri += 2;
    }
    return path;
}

const char *path_to_uri(Arena *arena, const char *path)
{
    char *escaped = arena_allocate(arena, strlen(path) + 1, sizeof "%FF");
    for (char *next = escaped; *path != '\0'; path++) {
        unsigned char byte = (unsigned char)*path;
        bool is_plain = (byte < 0x80 && isalnum(byte)) || strchr("/-._~", byte) != NULL;
        next += snprintf(next, sizeof "%FF", is_plain ? "%c" : "%%%02X", byte);
    }
    return arena_format(arena, "file://%s", escaped);
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

const char *path_folder(Arena *arena, const char *path)
{
    return arena_text(arena, path, (size_t)(path_name(path) - path));
}

const char *path_canonical(Arena *arena, const char *path)
{
    char *folder = path[0] == '/' ? realpath(path_folder(arena, path), NULL) : NULL;
    if (folder == NULL)
        return arena_format(arena, "%s", path);
    const char *canonical =
        arena_format(arena, "%s/%s", strcmp(folder, "/") == 0 ? "" : folder, path_name(path));
    free(folder);
    return canonical;
}
