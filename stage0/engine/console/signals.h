/* signals.h - lets a command clean up before a signal ends it. SIGINT, SIGTERM and SIGHUP only set
 * a flag, which the command polls; `main` then dies of the signal, so that its parent can tell. */
#ifndef CIAO_CONSOLE_SIGNALS_H
#define CIAO_CONSOLE_SIGNALS_H

#include <stdbool.h>

/* Makes a write past the file size limit an error that can be reported, rather than a signal. */
void console_init(void);
/* What `main` returns. Does not return if a signal was caught and not forgotten. */
int console_finish(int status);

/* From now on the three signals are caught, but for any that the parent had ignored. A command that
 * does not react is ended anyway: by the fourth Ctrl-C, or five seconds after the other two. */
void console_catch_interrupts(void);
/* Whether one has come. */
bool console_interrupted(void);
/* Whether it was SIGTERM or SIGHUP, which cannot be forgotten. */
bool console_terminated(void);
/* Whether that was so long ago that a slow reader should no longer be waited for. */
bool console_is_overdue(void);
void console_forget_interrupts(void);

/* Names a file to remove if the process is ended abruptly, until console_forget_temporary is called
 * with the same pointer. */
void console_add_temporary(const char *path);
void console_forget_temporary(const char *path);
void console_remove_temporaries(void);

#endif
