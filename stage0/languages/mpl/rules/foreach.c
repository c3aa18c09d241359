#include "stage0/languages/mpl/rules/foreach.h"

#include <stdlib.h>

#include "stage0/languages/mpl/rules/form.h"

static int add_names(Arena *arena, Parameters *parameters, const Element *names)
{
    for (int i = 0; names != NULL && i < names->count; i++)
        LIST_ADD(arena, parameters->names, element_item(names, i));
    return parameters->names.count;
}

/* The name that every matching cell starts with, or NULL. */
static const Element *fixed_head(const Element *pattern, const Parameters *parameters)
{
    if (pattern->count == 0 || pattern->items[0]->kind != ELEMENT_NAME)
        return NULL;
    for (int i = 0; i < parameters->names.count; i++)
        if (parameters->names.items[i] == pattern->items[0])
            return NULL;
    return pattern->items[0];
}

/* Lists the body once for each cell that matches. Returns NULL after ending the run. */
static Element *list_rounds(Engine *engine, Arena *arena, Element *element, Element *written)
{
    HashCons *elements = &engine->elements;
    Foreach form = form_foreach(element);
    Parameters parameters = {0};
    parameters.first_run = add_names(arena, &parameters, form.singles);
    parameters.end_of_runs = add_names(arena, &parameters, form.runs);
    RulePattern pattern = pattern_new(arena, written, &parameters);
    if (pattern_find_missing(&pattern) != NONE) { /* as the second of two equal names is */
        engine_end_unsafe(engine, "a parameter is listed twice, or is not in the pattern, in",
                          element);
        return NULL;
    }
    Element *body = hash_cons_slice(elements, ELEMENT_SQUARE, element, form.body, element->count);
    Outline outline = outline_new(arena, body, &parameters);
    Element **bindings = ARENA_ARRAY(arena, Element *, parameters.names.count);

    ElementList cells = cells_list(&engine->cells, &pattern, fixed_head(written, &parameters));
    for (int i = 0; i < cells.count && !hash_cons_check_memory(elements); i++) {
        if (!pattern_match(&pattern, cells.items[i], &engine->run->host))
            break; /* interrupted */
        pattern_bind(&pattern, elements, bindings);
        Element *round = outline_fill(&outline, elements, bindings);
        hash_cons_add(elements, round);
    }
    free(cells.items);
    return hash_cons_finish(elements, ELEMENT_SQUARE, 0);
}

void foreach_start(Engine *engine, Element *element, Element *pattern)
{
    /* An outline, unlike a list, shares nothing: it takes so many times the bytes of its text. */
    enum { OUTLINE_GROWTH = 16 };
    if ((uint64_t)element->length + pattern->length > engine->run->max_bytes / OUTLINE_GROWTH) {
        engine_end_spent(engine);
        return;
    }
    Arena scratch = {0};
    Element *rounds = list_rounds(engine, &scratch, element, pattern);
    arena_free(&scratch);
    if (rounds != NULL)
        foreach_continue(engine, rounds, 0);
}

void foreach_continue(Engine *engine, Element *rounds, int index)
{
    if (index == rounds->count) {
        engine_give_boolean(engine, true);
        return;
    }
    control_push(&engine->control, FRAME_ROUNDS, rounds, NULL)->index = index + 1;
    engine_sequence(engine, element_item(rounds, index), 0);
}
