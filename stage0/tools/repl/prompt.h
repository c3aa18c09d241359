/* prompt.h - the prompt of `ciao repl`. prompt.c reads lines, prompt_run.c carries out those of a
 * script, and prompt_commands.c those that start with a colon, which no name can. */
#ifndef CIAO_REPL_PROMPT_H
#define CIAO_REPL_PROMPT_H

#include "stage0/engine/console/options.h"
#include "stage0/engine/console/output.h"
#include "stage0/engine/runtime/line.h"
#include "stage0/tools/repl/driver.h"
#include "stage0/tools/repl/keyboard.h"

/* The longest unit of virtual time: a day, in milliseconds. */
enum { MAX_UNIT = 24 * 60 * 60 * 1000 };

typedef struct {
    Diagnostics *diagnostics;
    const Program *program;
    Script *script;      /* reads the lines, and owns their values */
    Position position;   /* of the latest line */
    Player *file_reader; /* for `answer ... from files` */
    Keyboard keyboard;
    Output output;
    Driver driver;

    bool traced, raw;
    bool is_mid_line;   /* raw output has left the cursor there */
    int64_t max_events; /* where the run is interrupted, once */

    /* Real time. */
    int64_t unit; /* milliseconds to a unit of virtual time, or 0 if it moves only by `wait` */
    Moment tick;  /* when the clock came to its present reading */

    const Call *question; /* the condition whose answer is being read, or NULL */
    bool gives_up;        /* on that question */
    bool quits;
    Status status;
} Prompt;

/* prompt.c */

/* Holds a whole dialogue on standard input and output, and returns the exit status. */
Status prompt_converse(const CommandLine *line, const Bytecode *code);

/* Prints the output so far, and then the messages. */
void prompt_flush(Prompt *prompt);
void prompt_note(Prompt *prompt, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Reads the rest of a script line. Returns NULL after reporting. */
const Entry *prompt_read_entry(Prompt *prompt, Line *line);

/* prompt_run.c. `count` is how many events to take, each with its trace; or NO_MAX_EVENTS, for all
 * that follow. */

void prompt_start(Prompt *prompt);
/* `text` is the line as typed, or NULL. */
void prompt_perform(Prompt *prompt, const Entry *entry, const char *text, int64_t count);
/* Goes on with the line that is under way. */
void prompt_resume(Prompt *prompt, int64_t count);
/* Returns false if there is no line to take back. */
bool prompt_take_back(Prompt *prompt);
Supply prompt_supply(const Entry *answer, const char *text);

/* In real time, when the next timer is due; otherwise NEVER. */
Moment prompt_next_alarm(const Prompt *prompt);
/* In real time, brings the clock up to the wall's, but not past the time `limit`. */
void prompt_catch_up(Prompt *prompt, int64_t limit);

/* prompt_commands.c */

/* The line's colon has been read. */
void prompt_command(Prompt *prompt, Line *line);
/* Adds a note if the line would be a command, given its colon. */
void prompt_suggest_command(Prompt *prompt, const char *text);
/* A Completer, whose context is the Prompt. */
void prompt_complete(void *context, const char *line, Completion *completion);

#endif
