#include "stage0/languages/mpl/rules/control.h"

#include <stdlib.h>

void control_open_choice(Control *control, Element *branch, int next)
{
    if (control->choices.count < control->marked_choices)
        control->marked_choices = control->choices.count;
    STACK_PUSH(control->choices,
               (ChoicePoint){branch, next, control->top, control->place, control->frames.count});
    control->frames.count = control_height(control);
}

Element *control_take_choice(Control *control)
{
    ChoicePoint *choice = &control->choices.items[control->choices.count - 1];
    Element *sequence = element_item(choice->branch, choice->next++);
    control->place = choice->place;
    control->top = choice->top;
    if (choice->next == choice->branch->count)
        control->frames.count = STACK_POP(control->choices).frozen;
    return sequence;
}

void control_mark(Control *control, HashCons *elements, bool is_full)
{
    for (int i = is_full ? 0 : control->marked_frames; i < control_height(control); i++) {
        hash_cons_mark(elements, control->frames.items[i].element);
        hash_cons_mark(elements, control->frames.items[i].held);
    }
    for (int i = is_full ? 0 : control->marked_choices; i < control->choices.count; i++)
        hash_cons_mark(elements, control->choices.items[i].branch);
    control->marked_frames = control_height(control);
    control->marked_choices = control->choices.count;
}

void control_free(Control *control)
{
    free(control->frames.items);
    free(control->choices.items);
}
