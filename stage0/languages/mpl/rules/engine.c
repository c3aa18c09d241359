#include "stage0/languages/mpl/rules/engine.h"

/* What item `index` of the list has to run, or NULL. */
static Element *selected(const Element *list, int index, Selection selection)
{
    Element *item = element_item(list, index);
    switch (selection) {
    case SELECT_EVALS:
        return element_is_eval(item) ? item->items[1] : NULL;
    case SELECT_TESTS:
        return element_keyword_at(item, 0) == KEYWORD_IF ? item->items[1] : NULL;
    default:
        return selection == SELECT_ALL || index > 0 ? item : NULL;
    }
}

/* The index of the first item from `index` on that has something to run, or the list's count. */
static int next_selected(const Element *list, int index, Selection selection)
{
    if (selection == SELECT_EVALS)
        return element_next_eval(list, index);
    while (index < list->count && selected(list, index, selection) == NULL)
        index++;
    return index;
}

/* Takes the gathered values off the control, last first, and puts them into the list. */
static Element *replace_selected(Engine *engine, Element *list, Selection selection)
{
    HashCons *elements = &engine->elements;
    STACK_RESERVE(elements->pending, list->count);
    for (int i = list->count - 1; i >= 0; i--)
        elements->pending.items[i] = selected(list, i, selection) != NULL
                                         ? control_pop(&engine->control).held
                                         : element_item(list, i);
    return hash_cons_list(elements, (ElementKind)list->kind, elements->pending.items, list->count);
}

/* The same for the *. items of a long list, at no cost for the items between them. */
static Element *replace_in_long(Engine *engine, Element *list)
{
    HashCons *elements = &engine->elements;
    int count = 0;
    for (int i = element_next_eval(list, 0); i < list->count; i = element_next_eval(list, i + 1))
        count++;
    STACK_RESERVE(elements->pending, count);
    elements->pending.count = count;
    for (int i = count - 1; i >= 0; i--)
        elements->pending.items[i] = control_pop(&engine->control).held;
    for (int i = 0, from = 0; i <= count; i++) {
        int to = element_next_eval(list, from);
        hash_cons_add_items(elements, hash_cons_slice(elements, ELEMENT_SQUARE, list, from, to));
        if (i < count)
            hash_cons_add(elements, elements->pending.items[i]);
        from = to + 1;
    }
    Element *replaced = hash_cons_finish(elements, (ElementKind)list->kind, count);
    elements->pending.count = 0;
    return replaced;
}

/* The values so far wait in frames, where a choice can come back to them. */
static void gather_from(Engine *engine, Element *list, Selection selection, int index)
{
    index = next_selected(list, index, selection);
    if (index < list->count) {
        Frame *frame = control_push(&engine->control, FRAME_GATHER, list, NULL);
        frame->index = index;
        frame->end = (int)selection;
        engine_start(engine, selected(list, index, selection));
    } else if (list->is_long && selection == SELECT_EVALS) {
        engine_give(engine, replace_in_long(engine, list));
    } else {
        engine_give(engine, replace_selected(engine, list, selection));
    }
}

void engine_gather(Engine *engine, Element *list, Selection selection)
{
    gather_from(engine, list, selection, 0);
}

void engine_resume_gather(Engine *engine, const Frame *frame)
{
    control_push(&engine->control, FRAME_GATHERED, NULL, engine->value);
    gather_from(engine, frame->element, (Selection)frame->end, frame->index + 1);
}

void engine_set(Engine *engine, Element *cell, Element *value)
{
    cells_set(&engine->cells, cell->cell, value->keyword == KEYWORD_UND ? NULL : value,
              engine->control.choices.count);
    if (!engine->run->traces)
        return;
    Buffer *out = engine->run->host.out;
    buffer_add_text(out, "  set ");
    engine_describe(out, cell);
    buffer_add_text(out, " = ");
    engine_describe(out, value);
    buffer_add_byte(out, '\n');
}

void engine_poll(Engine *engine)
{
    const Host *host = &engine->run->host;
    if (!host->proceed(host->context))
        engine_end(engine, STATUS_INTERRUPTED);
}

void engine_print_line(Engine *engine, const Element *list, int first)
{
    enum { POLL_BYTES = 64 * 1024 };
    Buffer *out = engine->run->host.out;
    uint64_t length = 0;
    for (int i = first; i < list->count; i++)
        length += element_item(list, i)->length;
    if (length > engine->run->max_bytes) { /* lists share their parts, but texts do not */
        engine_end_spent(engine);
        return;
    }
    for (int i = first; i < list->count; i++) {
        if (i > first)
            buffer_add_byte(out, ' ');
        element_print(out, element_item(list, i), SIZE_MAX);
    }
    buffer_add_byte(out, '\n');
    if (out->length >= POLL_BYTES)
        engine_poll(engine);
}

void engine_describe(Buffer *out, const Element *element)
{
    enum { MOST_BYTES = 240 };
    element_print(out, element, MOST_BYTES);
}

Position engine_position(const Engine *engine)
{
    int current = engine->control.place.current;
    return occurrences_position(&engine->occurrences,
                                current != 0 ? current : engine->latest_throw);
}

void engine_end(Engine *engine, Status status)
{
    if (!engine->has_ended)
        engine->status = status;
    engine->has_ended = true;
}

void engine_end_spent(Engine *engine)
{
    /* The control's frames hold more than their own size, so a fiftieth is most of the memory. */
    size_t most = engine->run->max_bytes;
    bool is_deep = (size_t)control_height(&engine->control) * sizeof(Frame) > most / 50;
    diagnostics_error(engine->diagnostics, engine_position(engine),
                      "memory limit of %zu MiB reached%s", most >> 20,
                      is_deep ? ", by a recursion that goes too deep" : "");
    engine->status = STATUS_LIMIT; /* even after another end, if the state cannot be printed */
    engine->has_ended = true;
}

void engine_end_unsafe(Engine *engine, const char *reason, const Element *element)
{
    engine_poll(engine); /* a match that was interrupted has not really failed */
    if (engine->has_ended)
        return;
    Buffer text = {0};
    engine_describe(&text, element);
    diagnostics_error(engine->diagnostics, engine_position(engine), "unsafe: %s%s%s", reason,
                      *reason ? " " : "", buffer_text(&text));
    if (engine->latest_rule != NULL)
        diagnostics_note(engine->diagnostics, engine->latest_rule->position,
                         "this was the last of your rules to apply; --trace shows them all");
    buffer_free(&text);
    engine_end(engine, STATUS_FAILED);
}

void engine_end_mismatch(Engine *engine, const Element *element, const Element *value,
                         const char *needed)
{
    Buffer reason = {0};
    engine_describe(&reason, value);
    buffer_format(&reason, " is not %s, in", needed);
    engine_end_unsafe(engine, buffer_text(&reason), element);
    buffer_free(&reason);
}
