/* origin.h - keeps the names that a lowering made up out of what the verifier tells its user. */
#ifndef CIAO_VERIFY_ORIGIN_H
#define CIAO_VERIFY_ORIGIN_H

#include "stage0/engine/runtime/environment.h"

/* Whether the user wrote this state, or this interface (which may be EVENT_AFTER). */
bool origin_is_users_state(const Program *program, const State *state);
bool origin_is_users_interface(const Program *program, int object, int interface);
/* Whether the user has a name for the variable. */
bool origin_is_users_variable(const Program *program, const Variable *variable);

/* Whether the verifier lets the environment send this event. */
bool origin_is_input(const Program *program, int object, int interface);

/* Appends "in Moving"; or for a state that a lowering made, "at line 12". */
void origin_print_state(Buffer *out, const Program *program, const State *state);

/* Whether a line of a trace says anything in the user's terms. */
bool origin_shows_record(const Program *program, const Record *record);
/* Appends such a line, with long strings cut short and no newline. */
void origin_print_record(Buffer *out, const Program *program, const Record *record);

#endif
