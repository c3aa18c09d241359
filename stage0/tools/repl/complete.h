/* complete.h - what the word before the cursor could become. */
#ifndef CIAO_REPL_COMPLETE_H
#define CIAO_REPL_COMPLETE_H

#include "ir/program/program.h"

typedef struct {
    Arena *arena; /* owns the choices */
    const char *word;
    LIST(const char *) choices; /* each starts with `word` */
} Completion;

/* Adds the choice if it fits the word. */
void complete_offer(Completion *completion, const char *choice);
/* Offers every object, and once the word has a dot, their variables. */
void complete_variables(Completion *completion, const Program *program);
/* Offers what can come next in the script line that starts at `line` and ends with the word. */
void complete_script_line(Completion *completion, const Program *program, const char *line);
/* What every choice has after the word, in whole characters. */
const char *complete_common_ending(const Completion *completion);

#endif
