/* console.h - standard error and the terminal. This folder is the part of the command-line layer
 * that `ciao` shares with the native programs that it builds. */
#ifndef CIAO_CONSOLE_CONSOLE_H
#define CIAO_CONSOLE_CONSOLE_H

#include "stage0/engine/console/signals.h"
#include "stage0/front/source/diagnostics.h"

/* Whether to colour what goes to this descriptor: only on a terminal, and never under NO_COLOR. */
bool console_has_colour(int descriptor);
/* Whether someone is there to see a question on standard error and to type the reply. */
bool console_is_attended(void);

/* Prints on standard error. Unlike fprintf, it loses nothing if that is non-blocking. */
void console_print(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Prints the messages collected so far. */
void console_report(Diagnostics *diagnostics);
/* Says that memory has run out, and exits: a body for out_of_memory. */
_Noreturn void console_out_of_memory(void);

/* Wall-clock time in milliseconds, from some fixed moment. */
typedef int64_t Moment;

Moment moment_now(void);

#endif
