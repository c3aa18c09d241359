/* posix.h - what `ciao` uses of POSIX and WASI's libc does not declare. The compiler reads it
 * before each file, so that no other source needs to know of WebAssembly. */
#ifndef CIAO_WASI_POSIX_H
#define CIAO_WASI_POSIX_H

#include <__typedef_sigset_t.h>
#include <signal.h>
#include <sys/types.h>

struct sigaction {
    void (*sa_handler)(int);
    sigset_t sa_mask;
    int sa_flags;
};

int sigaction(int number, const struct sigaction *action, struct sigaction *old);
int sigemptyset(sigset_t *set);
unsigned alarm(unsigned seconds);

pid_t getpgrp(void);
pid_t tcgetpgrp(int descriptor);
int execv(const char *path, char *const words[]);
int execvp(const char *name, char *const words[]);

int dup(int descriptor);
mode_t umask(mode_t mask);
int fchmod(int descriptor, mode_t mode);
char *realpath(const char *restrict path, char *restrict resolved);
int mkstemp(char *pattern);
char *mkdtemp(char *pattern);

#endif
