/* posix.c - POSIX for one process that gets no signals, on files with no modes and no links. */
#include "stage0/tools/playground/wasi/posix.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "ir/support/buffer.h"

static int unsupported(void)
{
    errno = ENOSYS;
    return -1;
}

/* Signals and processes. */

int sigaction(int number, const struct sigaction *action, struct sigaction *old)
{
    (void)number, (void)action, (void)old;
    return unsupported();
}

int sigemptyset(sigset_t *set)
{
    *set = 0;
    return 0;
}

unsigned alarm(unsigned seconds)
{
    (void)seconds;
    return 0;
}

pid_t getpgrp(void)
{
    return 1;
}

pid_t tcgetpgrp(int descriptor)
{
    (void)descriptor;
    return getpgrp();
}

int execv(const char *path, char *const words[])
{
    (void)path, (void)words;
    return unsupported();
}

int execvp(const char *name, char *const words[])
{
    return execv(name, words);
}

/* Files. */

/* No read or write ever blocks. */
int poll(struct pollfd watched[], nfds_t count, int milliseconds)
{
    (void)milliseconds;
    for (nfds_t i = 0; i < count; i++)
        watched[i].revents = watched[i].events;
    return (int)count;
}

int dup(int descriptor)
{
    (void)descriptor;
    return unsupported();
}

mode_t umask(mode_t mask)
{
    (void)mask;
    return 0;
}

int fchmod(int descriptor, mode_t mode)
{
    (void)descriptor, (void)mode;
    return 0;
}

/* The current folder is the root. Always allocates its result. */
char *realpath(const char *restrict path, char *restrict resolved)
{
    struct stat status;
    if (resolved != NULL || stat(path, &status) != 0)
        return NULL;
    Buffer result = {0};
    for (size_t length; *path != '\0'; path += length + (path[length] == '/')) {
        length = strcspn(path, "/");
        if (length == 2 && strncmp(path, "..", length) == 0) {
            while (result.length > 0 && result.bytes[--result.length] != '/')
                continue;
        } else if (strncmp(path, ".", length) != 0) {
            buffer_format(&result, "/%.*s", (int)length, path);
        }
    }
    resolved = strdup(result.length > 0 ? buffer_text(&result) : "/");
    buffer_free(&result);
    return resolved;
}

/* Replaces the Xs at the end of `pattern`, so that no file has that name. */
static char *fill_in(char *pattern)
{
    enum { PLACES = 6 };
    char *places = pattern + strlen(pattern) - PLACES;
    struct stat status;
    unsigned number = 0;
    do
        snprintf(places, PLACES + 1, "%0*x", PLACES, number++);
    while (stat(pattern, &status) == 0);
    return pattern;
}

int mkstemp(char *pattern)
{
    return open(fill_in(pattern), O_RDWR | O_CREAT | O_EXCL);
}

char *mkdtemp(char *pattern)
{
    return mkdir(fill_in(pattern), 0) == 0 ? pattern : NULL;
}

/* It serves only to remove a temporary folder, and the page keeps none of those anyway. */
int nftw(const char *path, int (*visit)(const char *, const struct stat *, int, struct FTW *),
         int open_folders, int flags)
{
    (void)path, (void)visit, (void)open_folders, (void)flags;
    return unsupported();
}
