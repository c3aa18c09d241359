/* script.h - all that a run will get from outside, read from scripts or from a trace. */
#ifndef CIAO_RUNTIME_SCRIPT_H
#define CIAO_RUNTIME_SCRIPT_H

#include "stage0/engine/runtime/environment.h"
#include "stage0/front/source/diagnostics.h"

typedef struct Script Script;

/* An empty script for `program`. The arena owns it and all that is added to it. */
Script *script_new(Arena *arena, const Program *program);

/* Each of these appends to the script, or reports errors and returns false. */

/* The lines of the source `file`. */
bool script_read(Script *script, Diagnostics *diagnostics, int file);
/* The script file at `path`; "-" is standard input. */
bool script_read_file(Script *script, Diagnostics *diagnostics, const char *path);
/* The inputs, waits and answers of the trace at `path`, which is streamed. */
bool script_read_trace(Script *script, Diagnostics *diagnostics, const char *path);

/* Appends each parameterless `start` that may be sent. Returns how many there are. */
int script_add_starts(Script *script);
/* Appends to `out` a line such as "  gate.coin(cents : Integer)" for each event that may be sent.
 */
void script_list_inputs(const Program *program, Buffer *out);
/* The N of a replayed trace's `stop after N events`, or NO_MAX_EVENTS. */
int64_t script_max_events(const Script *script);
/* How many lines a replayed trace has before its `loop for ever`; 0 if it has no such line. */
int64_t script_lines_before_loop(const Script *script);

/* Says where to report a bad line of standard input. `answer ... from input` does so itself. */
void script_take_standard_input(Script *script, Diagnostics *diagnostics);
/* Promises that the script will be played once only, so that standard input need not be kept.
 * `before_waiting` is as in outside.h. */
void script_stream_input(Script *script, bool (*before_waiting)(void *context), void *context);

/* One pass through a script, which may grow meanwhile. The arena owns it. */
typedef struct Player Player;

Player *player_new(Arena *arena, const Script *script);
/* An Environment's `receive` and `ask`. */
bool player_receive(Player *player, Input *input);
bool player_ask(Player *player, const Call *condition, Value *answer);
/* Reads a person's reply to a question from standard input. Returns false if there is none. */
bool player_read_reply(Player *player, const Call *condition, Value *answer);
/* Whether the latest ask or reply failed on a bad line, which has been reported. */
bool player_met_bad_line(const Player *player);
/* Lends the next line of standard input, or returns false at its end. */
bool player_next_line(Player *player, String *line);

#endif
