#include "stage0/engine/console/console.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "stage0/engine/runtime/outcome.h"

bool console_has_colour(int descriptor)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && (refusal == NULL || *refusal == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

void console_report(Diagnostics *diagnostics)
{
    Buffer text = {0};
    diagnostics_render(diagnostics, &text, console_has_colour(STDERR_FILENO));
    if (text.length > 0)
        fwrite(text.bytes, 1, text.length, stderr);
    buffer_free(&text);
}

_Noreturn void console_out_of_memory(void)
{
    fputs("ciao: error: memory limit reached: the system has no more to give\n", stderr);
    _Exit(STATUS_LIMIT);
}

void console_init(void)
{
    signal(SIGXFSZ, SIG_IGN);
}

/* The one variable outside any function: a signal handler can be given nothing else. */
static volatile sig_atomic_t interrupts;

static void count_interrupt(int number)
{
    /* One Ctrl-C may arrive twice: from the terminal, and passed on by a parent. */
    enum { MAX_INTERRUPTS = 3 };
    interrupts = interrupts + 1;
    if (interrupts >= MAX_INTERRUPTS)
        signal(number, SIG_DFL);
}

void console_catch_interrupts(void)
{
    /* Without SA_RESTART, so that Ctrl-C also ends a wait for standard input. */
    struct sigaction action = {.sa_handler = count_interrupt};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
}

bool console_interrupted(void)
{
    return interrupts > 0;
}

void console_forget_interrupts(void)
{
    interrupts = 0;
    console_catch_interrupts();
}

bool console_confirm(const char *question)
{
    fprintf(stderr, "%s ", question);
    int first = getchar();
    for (int next = first; next != '\n' && next != EOF;)
        next = getchar();
    if (!isatty(STDIN_FILENO) || first == EOF)
        fputc('\n', stderr);
    return first == 'y' || first == 'Y';
}
