/* console.h - standard error and signals. This folder is the part of the command-line layer that
 * `ciao` shares with the native programs that it builds. */
#ifndef CIAO_CONSOLE_CONSOLE_H
#define CIAO_CONSOLE_CONSOLE_H

#include "stage0/front/source/diagnostics.h"

/* Whether to colour what goes to this descriptor: only on a terminal, and never under NO_COLOR. */
bool console_has_colour(int descriptor);
/* Prints the messages collected so far on standard error. */
void console_report(Diagnostics *diagnostics);
/* Says that memory has run out, and exits: a body for out_of_memory. */
_Noreturn void console_out_of_memory(void);

/* Makes a write past the file size limit an error that can be reported, rather than a signal. */
void console_init(void);
/* From now on Ctrl-C only sets a flag, until it has been pressed in vain several times. */
void console_catch_interrupts(void);
bool console_interrupted(void);
void console_forget_interrupts(void);

/* Puts a question on standard error. Returns whether the next line of standard input says yes. */
bool console_confirm(const char *question);

#endif
