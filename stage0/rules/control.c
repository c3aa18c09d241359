#include "stage0/rules/control.h"

#include <stdlib.h>

void control_open_choice(Control *control, Element *branch, int next)
{
    STACK_PUSH(control->choices, (Choice){branch, next, control->top, control->frames.count});
    control->frames.count = control_height(control);
}

Element *control_take_choice(Control *control)
{
    Choice *choice = &control->choices.items[control->choices.count - 1];
    Element *sequence = choice->branch->items[choice->next++];
    control->top = choice->top;
    if (choice->next == choice->branch->count)
        control->frames.count = STACK_POP(control->choices).frozen;
    return sequence;
}

void control_mark(const Control *control, Factory *factory)
{
    for (int i = 0; i < control_height(control); i++) {
        factory_mark(factory, control->frames.items[i].element);
        factory_mark(factory, control->frames.items[i].held);
    }
    LIST_FOR(const Choice, choice, control->choices)
        factory_mark(factory, choice->branch);
}

void control_free(Control *control)
{
    free(control->frames.items);
    free(control->choices.items);
}
