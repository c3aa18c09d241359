/* control.h - the control as data: a stack of frames, each of which waits for a value, and the open
 * choices, each of which remembers such a stack.
 *
 * A choice costs no copy. It freezes the frames that exist, and new ones go above them; so popping
 * follows a link and leaves a frozen frame where it is. */
#ifndef CIAO_RULES_CONTROL_H
#define CIAO_RULES_CONTROL_H

#include "stage0/languages/mpl/rules/occurrences.h"

/* What a frame waits for. */
typedef enum {
    FRAME_SEQUENCE, /* the element before items [index, end) of `element` */
    FRAME_ROUNDS,   /* the sequence before the one that is item `index` of `element` */
    FRAME_GATHER,   /* the value for item `index` of `element`; `end` is a Selection */
    FRAME_GATHERED, /* nothing: `held` is an earlier value of the FRAME_GATHER above */
    FRAME_REPLACED, /* the element with its *. items replaced; `held` is the value before it */
    FRAME_FIRST,    /* the first operand of the form `element` */
    FRAME_SECOND,   /* its second; `held` is the first */
    FRAME_BOOLEAN,  /* the right side of the lazy operator `element` */
    FRAME_LOOP,     /* the body of the loop `element` */
    FRAME_CAUGHT,   /* the cell of the catch `element`, which is to get `held` */
    FRAME_VAL,      /* `val` parameter number `index` of a rule; `held` lists the bindings */
    FRAME_WHERE,    /* the condition of a rule; `held` likewise */
} FrameKind;

/* The rules that are left to try: the next in each of an element's two chains, or NONE. */
typedef struct {
    int headed, headless;
} Candidates;

typedef struct {
    FrameKind kind;
    int below; /* or NONE */
    int index, end;
    Candidates rules;   /* of a rule's frame: the earlier one is being tried on `element` */
    ProgramPlace place; /* as it was when the frame was pushed */
    Element *element, *held;
} Frame;

typedef struct {
    Element *branch;
    int next; /* the item of `branch` that is the next sequence */
    int top;
    ProgramPlace place;
    int frozen; /* as it was before this choice */
} ChoicePoint;

/* Start with `Control control = {.top = NONE}`. */
typedef struct {
    LIST(Frame) frames; /* `count` is of the frozen ones */
    int top;
    ProgramPlace place; /* where in the program the run is; a frame restores it */
    LIST(ChoicePoint) choices;
    int marked_frames, marked_choices; /* so many are unchanged since the last collection */
} Control;

/* How many frames are in use, by the control or by a choice. */
static inline int control_height(const Control *control)
{
    return control->top >= control->frames.count ? control->top + 1 : control->frames.count;
}

/* Returns the new frame, for the caller to fill in further before the next push. */
static inline Frame *control_push(Control *control, FrameKind kind, Element *element, Element *held)
{
    int index = control_height(control);
    STACK_RESERVE(control->frames, index + 1);
    Frame *frame = &control->frames.items[index];
    *frame = (Frame){.kind = kind,
                     .below = control->top,
                     .place = control->place,
                     .element = element,
                     .held = held};
    control->top = index;
    if (index < control->marked_frames)
        control->marked_frames = index;
    return frame;
}

static inline Frame control_pop(Control *control)
{
    Frame frame = control->frames.items[control->top];
    control->top = frame.below;
    control->place = frame.place;
    return frame;
}

/* The run has come to this occurrence, within the one that it was at. */
static inline void control_enter(Control *control, int occurrence)
{
    Frame *top = control->top != NONE ? &control->frames.items[control->top] : NULL;
    if (top != NULL && top->place.current == control->place.current)
        top->place.latest = occurrence;
    control->place = (ProgramPlace){occurrence, 0};
}

/* Opens a choice of the items of `branch` from `next` on; there is at least one. */
void control_open_choice(Control *control, Element *branch, int next);
/* Goes back to the latest choice, and returns its next sequence. The last one closes it. */
Element *control_take_choice(Control *control);

void control_mark(Control *control, HashCons *elements, bool is_full);
void control_free(Control *control);

#endif
