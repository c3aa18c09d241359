/* notes.h - what a run lost or left undone without a fault, told when it is over. */
#ifndef CIAO_CONSOLE_NOTES_H
#define CIAO_CONSOLE_NOTES_H

#include "stage0/engine/runtime/entries.h"

/* An object, the state that it was in, and one of its events. */
typedef struct {
    int object, state, event;
} Situation;

/* Start with `Notes notes = {.script = script}`. */
typedef struct {
    const Script *script;
    int64_t drops;
    Situation first_drop;
    const Entry *input_before_drop; /* or NULL */
    Situation stranded;             /* the first object that waits for a tick that is not coming */
    int examined;                   /* how many that wait for a tick were looked into */
    bool has_stranded, has_emitted, has_come_to_rest;
} Notes;

/* `input` is the latest one, or NULL. Returns false for a drop that is part of a lowering's inner
 * workings, which is not counted. */
bool notes_add_drop(Notes *notes, Situation drop, const Entry *input);
void notes_add_rest(Notes *notes, int object, int state);

/* These add messages, if there is anything to say. */

/* With `is_strict`, the drop has ended the run and is an error. */
void notes_tell_drops(const Notes *notes, Diagnostics *diagnostics, bool is_strict);
void notes_tell_stranded(const Notes *notes, Diagnostics *diagnostics);
void notes_tell_silence(const Notes *notes, Diagnostics *diagnostics);

#endif
