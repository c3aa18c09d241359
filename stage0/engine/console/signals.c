#include "stage0/engine/console/signals.h"

#include <signal.h>
#include <stddef.h>
#include <unistd.h>

enum {
    /* One Ctrl-C may arrive twice: from the terminal, and passed on by a parent. */
    MAX_INTERRUPTS = 3,
    SECONDS_UNTIL_OVERDUE = 2,
    SECONDS_OVERDUE = 3,
    MAX_TEMPORARIES = 4,
};

/* The one variable outside any function: a signal handler can be given nothing else. */
static volatile struct {
    sig_atomic_t interrupts;  /* how many SIGINTs */
    sig_atomic_t termination; /* the first SIGTERM or SIGHUP, or 0 */
    sig_atomic_t is_overdue;
    const char *temporaries[MAX_TEMPORARIES];
} caught;

/* Without SA_RESTART, so that a signal also ends a wait for input or output. */
static void signals_handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* Within that signal's own handler, it takes effect on return. */
static void signals_die_of(int number)
{
    console_remove_temporaries();
    signals_handle(number, SIG_DFL);
    raise(number);
}

static void signals_on_interrupt(int number)
{
    caught.interrupts = caught.interrupts + 1;
    if (caught.interrupts > MAX_INTERRUPTS)
        signals_die_of(number);
}

static void signals_on_alarm(int number)
{
    (void)number;
    if (caught.is_overdue)
        signals_die_of(caught.termination);
    caught.is_overdue = true;
    alarm(SECONDS_OVERDUE);
}

static void signals_on_termination(int number)
{
    if (caught.termination != 0)
        return;
    caught.termination = number;
    signals_handle(SIGALRM, signals_on_alarm);
    alarm(SECONDS_UNTIL_OVERDUE);
}

static void signals_catch(int number, void (*handler)(int))
{
    struct sigaction old;
    if (sigaction(number, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        signals_handle(number, handler);
}

void console_init(void)
{
    signals_handle(SIGXFSZ, SIG_IGN);
}

int console_finish(int status)
{
    if (console_interrupted())
        signals_die_of(console_terminated() ? caught.termination : SIGINT);
    return status;
}

void console_catch_interrupts(void)
{
    signals_catch(SIGINT, signals_on_interrupt);
    signals_catch(SIGTERM, signals_on_termination);
    signals_catch(SIGHUP, signals_on_termination);
}

bool console_interrupted(void)
{
    return caught.interrupts > 0 || caught.termination != 0;
}

bool console_terminated(void)
{
    return caught.termination != 0;
}

bool console_is_overdue(void)
{
    return caught.is_overdue;
}

void console_forget_interrupts(void)
{
    caught.interrupts = 0;
}

static void signals_replace_temporary(const char *old, const char *path)
{
    for (int i = 0; i < MAX_TEMPORARIES; i++) {
        if (caught.temporaries[i] == old) {
            caught.temporaries[i] = path;
            return;
        }
    }
}

void console_add_temporary(const char *path)
{
    signals_replace_temporary(NULL, path);
}

void console_forget_temporary(const char *path)
{
    signals_replace_temporary(path, NULL);
}

void console_remove_temporaries(void)
{
    for (int i = 0; i < MAX_TEMPORARIES; i++)
        if (caught.temporaries[i] != NULL)
            unlink(caught.temporaries[i]);
}
