/* build_cache.c - an entry is a file named for the hash of its key. It holds the whole key, the
 * content, and the hash of the content. */
#include "stage0/cli/build_cache.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "stage0/engine/console/output.h"
#include "stage0/front/source/source.h"

enum { MAX_ENTRY_BYTES = 64 * 1024 * 1024 };

/* FNV-1a. */
static uint64_t hash_bytes(const char *bytes, size_t length)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * 0x100000001b3;
    return hash;
}

/* NULL if the user has no cache. The XDG specification says to ignore a relative path. */
static char *entry_path(Arena *arena, const Buffer *key)
{
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (cache == NULL || *cache != '/')
        cache = home != NULL && *home == '/' ? arena_format(arena, "%s/.cache", home) : NULL;
    if (cache == NULL)
        return NULL;
    return arena_format(arena, "%s/ciao/runtime-%016" PRIx64, cache,
                        hash_bytes(key->bytes, key->length));
}

/* Opening a pipe or a device in the entry's place could wait for ever. */
static bool is_regular_file(const char *path)
{
    struct stat file;
    return lstat(path, &file) == 0 && S_ISREG(file.st_mode);
}

static bool unpack_entry(const Buffer *entry, const Buffer *key, Buffer *content)
{
    uint64_t hash;
    if (entry->length <= key->length + sizeof hash ||
        memcmp(entry->bytes, key->bytes, key->length) != 0)
        return false;
    const char *start = entry->bytes + key->length;
    size_t length = entry->length - key->length - sizeof hash;
    memcpy(&hash, start + length, sizeof hash);
    if (hash != hash_bytes(start, length))
        return false;
    buffer_add(content, start, length);
    return true;
}

bool cache_fetch(const Buffer *key, Buffer *content)
{
    Arena arena = {0};
    Diagnostics unseen = {.arena = &arena};
    Buffer entry = {0};
    const char *path = entry_path(&arena, key);
    bool found = path != NULL && is_regular_file(path) &&
                 source_read_bytes(&unseen, path, NOWHERE, MAX_ENTRY_BYTES, &entry) &&
                 unpack_entry(&entry, key, content);
    buffer_free(&entry);
    arena_free(&arena);
    return found;
}

static void make_folders_above(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
}

void cache_store(const Buffer *key, const Buffer *content)
{
    Arena arena = {0};
    Diagnostics unseen = {.arena = &arena};
    char *path = entry_path(&arena, key);
    if (path != NULL) {
        Buffer entry = {0};
        uint64_t hash = hash_bytes(content->bytes, content->length);
        buffer_add(&entry, key->bytes, key->length);
        buffer_add(&entry, content->bytes, content->length);
        buffer_add(&entry, (const char *)&hash, sizeof hash);
        make_folders_above(path);
        if (!is_regular_file(path))
            unlink(path);
        output_write_all(&unseen, path, &entry);
    }
    arena_free(&arena);
}
