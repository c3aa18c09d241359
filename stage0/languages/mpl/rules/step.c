/* The table of forms. `begin` starts a form, and `after_first` and `after_second` go on with it
 * when its operands have their values. */
#include "stage0/languages/mpl/rules/step.h"

#include "stage0/languages/mpl/rules/apply.h"
#include "stage0/languages/mpl/rules/foreach.h"
#include "stage0/languages/mpl/rules/form.h"
#include "stage0/languages/mpl/rules/jumps.h"
#include "stage0/languages/mpl/rules/operators.h"

/* The form waits for the value that the engine's next move leads to. */
static Engine *awaiting_first(Engine *engine, Element *element)
{
    control_push(&engine->control, FRAME_FIRST, element, NULL);
    return engine;
}

static void run_second(Engine *engine, Element *element, Element *first)
{
    control_push(&engine->control, FRAME_SECOND, element, first);
    engine_start(engine, element->items[2]);
}

static void begin(Engine *engine, Element *element)
{
    Element *const *items = element->items;
    switch (form_of(element)) {
    case FORM_UNKNOWN:
    case FORM_NONE:
        apply_rules(engine, element);
        break;
    case FORM_VALUE:
        if (engine->spec.throws_exceptions && element_is_exception(element))
            jumps_throw(engine, element);
        else
            engine_give(engine, element);
        break;
    case FORM_CELL:
        engine_give(engine, element->cell->value != NULL ? element->cell->value
                                                         : engine->elements.keywords[KEYWORD_UND]);
        break;
    case FORM_SET:
        engine_name_cell(awaiting_first(engine, element), items[0]);
        break;
    case FORM_STRICT:
    case FORM_LAZY:
        engine_start(awaiting_first(engine, element), items[0]);
        break;
    case FORM_NOT:
    case FORM_EVAL:
    case FORM_IF:
    case FORM_WHILE:
    case FORM_ASSERT:
    case FORM_ASSUME:
    case FORM_THROW:
        engine_start(awaiting_first(engine, element), items[1]);
        break;
    case FORM_IS:
        operators_is(engine, element);
        break;
    case FORM_QUOTE:
        engine_give(engine, items[1]);
        break;
    case FORM_SEQ:
        engine_sequence(engine, element, 1);
        break;
    case FORM_STOP:
        engine_end(engine, STATUS_DONE);
        break;
    case FORM_FAIL:
        engine_end_unsafe(engine, "", element);
        break;
    case FORM_BRANCH:
        jumps_branch(engine, element, 1);
        break;
    case FORM_CASES:
        engine_gather(awaiting_first(engine, element), element, SELECT_TESTS);
        break;
    case FORM_BACKTRACK:
        jumps_backtrack(engine);
        break;
    case FORM_CATCH:
        break; /* the value before it stands */
    case FORM_CATCH_ALWAYS:
        jumps_catch_always(engine, element, engine->value, false);
        break;
    case FORM_FOREACH_MATCH:
        engine_name_cell(awaiting_first(engine, element), items[1]);
        break;
    case FORM_NEW_COUNT:
        operators_new_count(engine, element);
        break;
    case FORM_OUTPUT:
        engine_gather(awaiting_first(engine, element), element, SELECT_OPERANDS);
        break;
    }
}

/* (if B then E... [else E...]) */
static void choose_part(Engine *engine, Element *element, bool condition)
{
    enum { FIRST_OF_THEN = 3 };
    int split = FIRST_OF_THEN;
    while (split < element->count && element_item(element, split)->keyword != KEYWORD_ELSE)
        split++;
    engine_give_boolean(engine, true);
    if (condition)
        engine_continue(engine, element, FIRST_OF_THEN, split);
    else
        engine_continue(engine, element, split + 1, element->count);
}

/* not, if and while. */
static void after_condition(Engine *engine, Element *element, bool condition)
{
    enum { FIRST_OF_BODY = 3 };
    if (element->form == FORM_IF) {
        choose_part(engine, element, condition);
    } else if (element->form == FORM_WHILE && condition) {
        control_push(&engine->control, FRAME_LOOP, element, NULL);
        engine_sequence(engine, element, FIRST_OF_BODY);
    } else {
        engine_give_boolean(engine, !condition); /* so a loop ends with `true` */
    }
}

/* The `::=` of (C ::= E) and (C ::=). */
static void store(Engine *engine, Element *cell, Element *value)
{
    engine_set(engine, cell, value);
    engine_give_boolean(engine, true);
}

static void after_first(Engine *engine, Element *element, Element *value)
{
    bool is_true = value->keyword == KEYWORD_TRUE;
    switch (form_of(element)) {
    case FORM_SET:
        if (element->count == 2)
            store(engine, value, engine->elements.keywords[KEYWORD_UND]);
        else
            run_second(engine, element, value);
        break;
    case FORM_STRICT:
        run_second(engine, element, value);
        break;
    case FORM_LAZY:
        operators_lazy(engine, element, value);
        break;
    case FORM_EVAL:
        engine_start(engine, value);
        break;
    case FORM_ASSERT:
        if (!is_true)
            engine_end_unsafe(engine, "this does not hold:", element);
        break;
    case FORM_ASSUME:
        if (!is_true)
            jumps_backtrack(engine);
        break;
    case FORM_THROW:
        jumps_throw(engine, value);
        break;
    case FORM_CASES:
        jumps_cases(engine, element, value);
        break;
    case FORM_FOREACH_MATCH:
        foreach_start(engine, element, value);
        break;
    case FORM_OUTPUT:
        engine_print_line(engine, value, 1);
        engine_give_boolean(engine, true);
        break;
    default:
        if (operators_need_boolean(engine, element, value))
            after_condition(engine, element, is_true);
        break;
    }
}

static void after_second(Engine *engine, Element *element, Element *first, Element *second)
{
    if (element->form == FORM_SET)
        store(engine, first, second);
    else
        operators_strict(engine, element, first, second);
}

void step_take(Engine *engine)
{
    Element *element = engine->next;
    engine->next = NULL;
    int occurrence = occurrences_exist(element)
                         ? occurrences_find(&engine->occurrences, element, engine->control.place)
                         : 0;
    if (occurrence != 0)
        control_enter(&engine->control, occurrence);
    if (element->has_eval) {
        control_push(&engine->control, FRAME_REPLACED, NULL, engine->value);
        engine_gather(engine, element, SELECT_EVALS);
    } else {
        begin(engine, element);
    }
}

void step_resume(Engine *engine)
{
    if (engine->control.top == NONE) {
        engine_end(engine, STATUS_DONE);
        return;
    }
    const Frame frame = control_pop(&engine->control);
    Element *value = engine->value;
    switch (frame.kind) {
    case FRAME_SEQUENCE:
        engine_continue(engine, frame.element, frame.index, frame.end);
        break;
    case FRAME_ROUNDS:
        foreach_continue(engine, frame.element, frame.index);
        break;
    case FRAME_GATHER:
        engine_resume_gather(engine, &frame);
        break;
    case FRAME_GATHERED:
        break; /* never on top */
    case FRAME_REPLACED:
        engine->value = frame.held;
        begin(engine, value);
        break;
    case FRAME_FIRST:
        after_first(engine, frame.element, value);
        break;
    case FRAME_SECOND:
        after_second(engine, frame.element, frame.held, value);
        break;
    case FRAME_BOOLEAN:
        operators_need_boolean(engine, frame.element, value);
        break;
    case FRAME_LOOP:
        begin(engine, frame.element);
        break;
    case FRAME_CAUGHT:
        jumps_resume_caught(engine, &frame);
        break;
    case FRAME_VAL:
        apply_resume_val(engine, &frame);
        break;
    case FRAME_WHERE:
        apply_resume_where(engine, &frame);
        break;
    }
}
