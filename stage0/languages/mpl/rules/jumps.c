#include "stage0/languages/mpl/rules/jumps.h"

#include "stage0/languages/mpl/rules/apply.h"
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
    engine_sequence(engine, element_item(list, first), 0);
}

void jumps_cases(Engine *engine, const Element *cases, const Element *tested)
{
    HashCons *elements = &engine->elements;
    for (int i = 1; i < cases->count; i++) {
        const Element *part = element_item(cases, i);
        bool is_else = element_keyword_at(part, 0) == KEYWORD_ELSE;
        int first = is_else ? 1 : 3;
        if (is_else ? elements->pending.count == 0
                    : element_item(tested, i)->keyword == KEYWORD_TRUE)
            hash_cons_add(elements,
                          hash_cons_slice(elements, ELEMENT_ROUND, part, first, part->count));
    }
    jumps_branch(engine, hash_cons_finish(elements, ELEMENT_ROUND, 0), 0);
}

/* The catch that an element is, or that its rule makes of it; or NULL. */
static Element *as_catch(Engine *engine, Element *element)
{
    Form form = form_of(element);
    if (form == FORM_CATCH || form == FORM_CATCH_ALWAYS)
        return element;
    return form == FORM_NONE && engine->spec.throws_exceptions
               ? apply_catching_rule(engine, element)
               : NULL;
}

void jumps_catch_always(Engine *engine, Element *catch, Element *value, bool was_thrown)
{
    engine_set(engine, catch->items[1], value);
    engine_set(engine, catch->items[2],
               was_thrown ? value : engine->elements.keywords[KEYWORD_UND]);
    engine_sequence(engine, catch, 3);
}

/* Lets the first catch that waits its turn in a dropped frame take the value, if there is one. */
static bool catch_in(Engine *engine, const Frame *dropped, Element *value)
{
    Control *control = &engine->control;
    for (int i = dropped->index; dropped->kind == FRAME_SEQUENCE && i < dropped->end; i++) {
        Element *catch = as_catch(engine, element_item(dropped->element, i));
        if (catch == NULL)
            continue;
        if (i + 1 < dropped->end) {
            Frame *rest = control_push(control, FRAME_SEQUENCE, dropped->element, NULL);
            rest->index = i + 1;
            rest->end = dropped->end;
        }
        if (form_of(catch) == FORM_CATCH_ALWAYS) {
            jumps_catch_always(engine, catch, value, true);
        } else {
            control_push(control, FRAME_CAUGHT, catch, value);
            engine_name_cell(engine, catch->items[1]);
        }
        return true;
    }
    return false;
}

void jumps_throw(Engine *engine, Element *value)
{
    Control *control = &engine->control;
    /* A throw from around the latest one passes that on, so the first is still the one to blame. */
    if (value != engine->latest_thrown ||
        !occurrences_contain(&engine->occurrences, control->place.current, engine->latest_throw))
        engine->latest_throw = control->place.current;
    engine->latest_thrown = value;
    while (control->top != NONE) {
        Frame dropped = control_pop(control);
        if (catch_in(engine, &dropped, value))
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
