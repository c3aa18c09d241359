#include "stage0/languages/mpl/rules/jumps.h"

#include "stage0/languages/mpl/rules/form.h"

void jumps_backtrack(Engine *engine)
{
    if (engine->control.choices.count == 0) {
        cells_clear(&engine->cells);
        engine_end(engine, STATUS_DONE);
        return;
    }
    if (engine->run->traces)
        buffer_format(engine->run->host.out, "  back to choice %d\n",
                      engine->control.choices.count);
    cells_restore(&engine->cells, engine->control.choices.count);
    engine_sequence(engine, control_take_choice(&engine->control), 0);
}

void jumps_branch(Engine *engine, Element *list, int first)
{
    if (first == list->count) {
        jumps_backtrack(engine);
        return;
    }
    if (first + 1 < list->count) {
        control_open_choice(&engine->control, list, first + 1);
        if (engine->run->traces)
            buffer_format(engine->run->host.out, "  choice %d\n", engine->control.choices.count);
    }
    engine_sequence(engine, list->items[first], 0);
}

void jumps_cases(Engine *engine, const Element *cases, const Element *tested)
{
    HashCons *elements = &engine->elements;
    for (int i = 1; i < cases->count; i++) {
        const Element *part = cases->items[i];
        bool is_else = element_keyword_at(part, 0) == KEYWORD_ELSE;
        int first = is_else ? 1 : 3;
        if (is_else ? elements->pending.count == 0 : tested->items[i]->keyword == KEYWORD_TRUE)
            hash_cons_add(elements, hash_cons_list(elements, ELEMENT_ROUND, part->items + first,
                                                   part->count - first));
    }
    jumps_branch(engine, hash_cons_finish(elements, ELEMENT_ROUND, 0), 0);
}

/* The index of the first catch that waits its turn in a frame, or NONE. */
static int find_catch(const Frame *frame)
{
    for (int i = frame->index; frame->kind == FRAME_SEQUENCE && i < frame->end; i++)
        if (form_of(frame->element->items[i]) == FORM_CATCH)
            return i;
    return NONE;
}

void jumps_throw(Engine *engine, Element *value)
{
    Control *control = &engine->control;
    while (control->top != NONE) {
        Frame dropped = control_pop(control);
        int index = find_catch(&dropped);
        if (index == NONE)
            continue;
        if (index + 1 < dropped.end) {
            Frame *rest = control_push(control, FRAME_SEQUENCE, dropped.element, NULL);
            rest->index = index + 1;
            rest->end = dropped.end;
        }
        Element *catch = dropped.element->items[index];
        control_push(control, FRAME_CAUGHT, catch, value);
        engine_name_cell(engine, catch->items[1]);
        return;
    }
    Element *items[] = {engine->elements.keywords[KEYWORD_THROW], value};
    engine_end_unsafe(engine, "no catch waits for",
                      hash_cons_list(&engine->elements, ELEMENT_ROUND, items, COUNT_OF(items)));
}

void jumps_resume_caught(Engine *engine, const Frame *frame)
{
    engine_set(engine, engine->value, frame->held);
    engine_sequence(engine, frame->element, 2);
}
