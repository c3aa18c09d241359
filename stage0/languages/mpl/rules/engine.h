/* engine.h - a run, and the moves that its parts share. No move calls back into the main loop: it
 * leaves either an element to run next or a value for the top frame, and returns. */
#ifndef CIAO_RULES_ENGINE_H
#define CIAO_RULES_ENGINE_H

#include "stage0/languages/mpl/rules/cells.h"
#include "stage0/languages/mpl/rules/control.h"
#include "stage0/languages/mpl/rules/rules.h"

typedef struct {
    RulesRun *run;
    Diagnostics *diagnostics;
    HashCons elements;
    Spec spec;
    Cells cells;
    Control control;
    Occurrences occurrences;

    Element *next;      /* to run, or NULL if the top frame is to get `value` */
    Element *value;     /* while there is a `next`: that of the element before it in its sequence */
    Element **bindings; /* room for those of any rule */
    const Rule *latest_rule; /* of the user's own that applied, or NULL */
    int latest_throw;        /* the occurrence at which it was made, */
    Element *latest_thrown;  /* and its value; or 0 and NULL */
    bool has_ended;
    Status status;
} Engine;

static inline void engine_give(Engine *engine, Element *value)
{
    engine->value = value;
}

static inline void engine_give_boolean(Engine *engine, bool boolean)
{
    engine->value = hash_cons_boolean(&engine->elements, boolean);
}

/* Runs an element that has nothing before it. */
static inline void engine_start(Engine *engine, Element *element)
{
    engine->next = element;
    engine->value = hash_cons_boolean(&engine->elements, true);
}

/* Goes on with items [index, end) of a list, if any. The last needs no frame, so a rule that ends
 * in itself is a loop. */
static inline void engine_continue(Engine *engine, Element *list, int index, int end)
{
    if (index + 1 < end) {
        Frame *frame = control_push(&engine->control, FRAME_SEQUENCE, list, NULL);
        frame->index = index + 1;
        frame->end = end;
    }
    if (index < end)
        engine->next = element_item(list, index);
}

/* Runs the items of a list from `index` on, as a sequence. */
static inline void engine_sequence(Engine *engine, Element *list, int index)
{
    engine_give_boolean(engine, true);
    engine_continue(engine, list, index, list->count);
}

/* Which items of a list stand for something to run. */
typedef enum {
    SELECT_EVALS,    /* *.E */
    SELECT_ALL,      /* E */
    SELECT_OPERANDS, /* E, but for the first item */
    SELECT_TESTS,    /* (if E then ...) */
} Selection;

/* Runs each E from left to right, and gives the list with their values in place of those items. */
void engine_gather(Engine *engine, Element *list, Selection selection);
void engine_resume_gather(Engine *engine, const Frame *frame);

/* Gives a cell itself, with its own *. items replaced. */
static inline void engine_name_cell(Engine *engine, Element *cell)
{
    if (cell->has_eval)
        engine_gather(engine, cell, SELECT_EVALS);
    else
        engine_give(engine, cell);
}

/* Sets a cell; `und` unsets it. */
void engine_set(Engine *engine, Element *cell, Element *value);

/* Prints a list's items from `first` on in full, on one line, with a space between. */
void engine_print_line(Engine *engine, const Element *list, int first);
/* Lets the host take the output, and interrupt. */
void engine_poll(Engine *engine);

/* Where in the program the run is; or, once a throw has left all of it, where that was made. */
Position engine_position(const Engine *engine);

/* Only the first end counts. */
void engine_end(Engine *engine, Status status);
void engine_end_spent(Engine *engine);
/* "unsafe: REASON ELEMENT" */
void engine_end_unsafe(Engine *engine, const char *reason, const Element *element);
/* Ends unsafe, since `value` is not what `element` needs: "an integer". */
void engine_end_mismatch(Engine *engine, const Element *element, const Element *value,
                         const char *needed);

/* The text of an element as messages and traces show it, cut short if it is long. */
void engine_describe(Buffer *out, const Element *element);

#endif
