/* session.h - the environment of a run that was started from the command line: a script feeds it,
 * and standard output gets its emits or its trace. */
#ifndef CIAO_CONSOLE_SESSION_H
#define CIAO_CONSOLE_SESSION_H

#include "stage0/engine/console/inputs.h"
#include "stage0/engine/console/notes.h"
#include "stage0/engine/console/output.h"
#include "stage0/engine/runtime/outcome.h"

/* --trace, --raw, --stats, --strict and --quiet. */
extern const Option session_options[];

typedef enum { SHOW_EMITS, SHOW_RAW, SHOW_TRACE, SHOW_NOTHING } Show;

typedef struct {
    const Program *program;
    const CommandLine *line;
    Script *script;
    Player *player;
    int64_t max_events;
    bool stops_with_trace;     /* `max_events` is that of a replayed trace */
    int64_t lines_before_loop; /* of that trace, and still to be shown; see script.h */
    Show show;
    bool is_strict;
    Output output;
    Notes notes;
} Session;

/* Reads input_options and session_options, and prints the messages so far. Returns false after
 * reporting; otherwise the caller runs the program and calls session_close. */
bool session_open(Session *session, const CommandLine *line, const Program *program);

Environment session_environment(Session *session);

/* Finishes the output, explains and frees the outcome, and prints --stats from `events`, which has
 * a count for each level down to `depth`. Returns the exit status. */
Status session_close(Session *session, Outcome *outcome, const int64_t *events, int depth);

#endif
