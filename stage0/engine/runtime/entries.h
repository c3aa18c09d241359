/* entries.h - the inside of a Script, shared by its two readers and its player. */
#ifndef CIAO_RUNTIME_ENTRIES_H
#define CIAO_RUNTIME_ENTRIES_H

#include "stage0/engine/runtime/names.h"
#include "stage0/engine/runtime/outside.h"
#include "stage0/engine/runtime/script.h"

typedef enum { ANSWERS_LISTED, ANSWERS_FROM_INPUT, ANSWERS_FROM_FILES } AnswersKind;

/* What the next asks of one condition get. */
typedef struct {
    AnswersKind kind;
    ValueList values;   /* listed ones, in turn */
    bool last_repeats;  /* in a script, but not in a trace */
    const char *folder; /* of the files */
} Answers;

typedef enum { ENTRY_INPUT, ENTRY_WAIT, ENTRY_ANSWER } EntryKind;

typedef struct Entry {
    struct Entry *next;
    EntryKind kind;
    int object, interface;
    Position position; /* of its line; all zero if it has none */
    union {
        const Value *arguments;
        int64_t duration;
        Answers *answers;
    };
} Entry;

struct Script {
    Arena *arena;
    const Program *program;
    Names names;
    Entry *first;
    Entry **end; /* the link where the next entry goes */
    int64_t total_wait, max_events;
    int64_t lines_before_loop; /* see script_lines_before_loop */
    size_t bytes;              /* roughly what it holds, so that an endless file is refused */

    /* For `answer ... from input`. */
    StandardInput *input;
    Diagnostics *diagnostics; /* where a bad line is reported */
    int input_source;         /* among their sources */
};

/* Puts a copy of `entry` at the link `place`, before the entry that was there. */
void script_insert(Script *script, Entry **place, Entry entry);

/* The input or wait that the player gave out last, or NULL. */
const Entry *player_latest(const Player *player);
/* Lends the answer that comes from `answers`' folder. */
Value player_read_file(Player *player, const Answers *answers, const Call *condition);

#endif
