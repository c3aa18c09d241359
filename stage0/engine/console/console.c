#include "stage0/engine/console/console.h"

#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "stage0/engine/console/descriptor.h"
#include "stage0/engine/runtime/outcome.h"

bool console_has_colour(int descriptor)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && (refusal == NULL || *refusal == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

/* A process in the background would be stopped for reading its terminal. */
bool console_is_attended(void)
{
    pid_t foreground = tcgetpgrp(STDIN_FILENO);
    return isatty(STDIN_FILENO) && isatty(STDERR_FILENO) &&
           (foreground < 0 || foreground == getpgrp());
}

void console_print(const char *format, ...)
{
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&text, format, arguments);
    va_end(arguments);
    descriptor_write(STDERR_FILENO, text.bytes, text.length);
    buffer_free(&text);
}

void console_report(Diagnostics *diagnostics)
{
    Buffer text = {0};
    diagnostics_render(diagnostics, &text, console_has_colour(STDERR_FILENO));
    descriptor_write(STDERR_FILENO, text.bytes, text.length);
    buffer_free(&text);
}

_Noreturn void console_out_of_memory(void)
{
    const char *message = "ciao: error: memory limit reached: the system has no more to give\n";
    descriptor_write(STDERR_FILENO, message, strlen(message));
    console_remove_temporaries();
    _Exit(STATUS_LIMIT);
}

Moment moment_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (Moment)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
