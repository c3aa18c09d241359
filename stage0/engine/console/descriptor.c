#include "stage0/engine/console/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "stage0/engine/console/signals.h"

enum { MAX_FOLLOWED_LINKS = 40, MAX_LINK_BYTES = 4096, MAX_DESCRIPTOR_DIGITS = 9 };

int descriptor_write(int descriptor, const char *bytes, size_t length)
{
    while (length > 0) {
        struct pollfd room = {.fd = descriptor, .events = POLLOUT};
        if (console_is_overdue() && poll(&room, 1, 0) <= 0)
            return EINTR;
        ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&room, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static bool descriptor_is_table(const char *folder)
{
    static const char *const tables[] = {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"};
    struct stat given, table;
    for (int i = 0; i < COUNT_OF(tables) && stat(folder, &given) == 0; i++)
        if (stat(tables[i], &table) == 0 && table.st_dev == given.st_dev &&
            table.st_ino == given.st_ino)
            return true;
    return false;
}

/* Follows links one at a time, since the last would lead on to the file behind the descriptor. */
int descriptor_named(Arena *arena, const char *path)
{
    for (int links = 0; links < MAX_FOLLOWED_LINKS; links++) {
        const char *slash = strrchr(path, '/');
        const char *name = slash != NULL ? slash + 1 : path;
        const char *folder = slash != NULL ? arena_text(arena, path, (size_t)(name - path)) : "./";
        size_t digits = strspn(name, "0123456789");
        if (digits > 0 && digits <= MAX_DESCRIPTOR_DIGITS && name[digits] == '\0' &&
            descriptor_is_table(folder))
            return (int)strtol(name, NULL, 10);
        char target[MAX_LINK_BYTES];
        ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0)
            return NONE;
        path = arena_format(arena, "%s%.*s", target[0] == '/' ? "" : folder, (int)length, target);
    }
    return NONE;
}
