/* journal.h - all that a run at the prompt has got from outside, kept so that the run can be
 * repeated: by the prompt, to take a line back, and by `ciao run`, from the script printed here.
 *
 * A script gives its answers before the input that needs them, but a person may give one when it
 * is asked for. So the journal is a list of turns, and a turn's answers may grow while it runs. */
#ifndef CIAO_REPL_JOURNAL_H
#define CIAO_REPL_JOURNAL_H

#include "stage0/engine/runtime/entries.h"

/* One `answer` line. */
typedef struct {
    int object, interface;
    ValueList values;
    bool last_repeats; /* in a script, but not in a trace */
    bool is_reply;     /* each value was given to a question, and served that one ask */
    const char *text;  /* as typed, or NULL */
    /* Of `answer ... from`, else NULL. `values` are then what it has given, since a file or a line
     * cannot be read again when the run is repeated. */
    const Answers *source;

    /* How many asks it has served: in all, at the start of the run, and before `latest_turn`. */
    int64_t uses, uses_at_start, earlier_uses;
    int latest_turn;
} Supply;

/* An input or a wait, and all that follows from it. */
typedef struct {
    LIST(Supply *) supplies;
    int early_supplies; /* how many of them came before the input */
    Input input;
    const char *text; /* as typed, or NULL */
} Turn;

/* The first turn is the start of the run, and the last has yet to get its input. The arena owns it
 * all; the values and texts that it is given must last as long. */
typedef struct {
    Arena *arena;
    const Program *program;
    LIST(Turn) turns;
    int turn;          /* the one that runs, or ran last */
    Supply ***serving; /* by object, if it has had an answer; then by interface */
} Journal;

Journal journal_new(Arena *arena, const Program *program);

/* Starts a turn. The one before has settled. */
void journal_add_input(Journal *journal, const Input *input, const char *text);
/* Adds answers for the turns to come. */
void journal_add_answers(Journal *journal, Supply answers);
/* Adds answers that serve from the very next ask, while a turn is under way. */
void journal_add_answers_now(Journal *journal, Supply answers);
/* An Environment's `ask`. */
bool journal_ask(Journal *journal, const Call *condition, Value *answer);
/* Where the condition's answers come from, if from input or files; else NULL. */
const Answers *journal_source(Journal *journal, const Call *condition);
/* Adds the next answer from there. */
void journal_extend(Journal *journal, const Call *condition, Value answer);

/* Forgets the latest line, and appends its text to `out`. Returns false if there is none. The run
 * must then be repeated. */
bool journal_take_back(Journal *journal, Buffer *out);
/* To repeat the run, call this before running each turn but the last, in order. For the last, it
 * restores the answers that wait for an input. */
void journal_revisit(Journal *journal, int turn);

/* Appends a script that gives a run the same inputs and the same answers. */
void journal_print(Buffer *out, const Journal *journal);

#endif
