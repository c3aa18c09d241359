#include "stage0/languages/mpl/rules/engine.h"

/* What item `index` of the list has to run, or NULL. */
static Element *selected(const Element *list, int index, Selection selection)
{
    Element *item = list->items[index];
    switch (selection) {
    case SELECT_EVALS:
        return element_is_eval(item) ? item->items[1] : NULL;
    case SELECT_TESTS:
        return element_keyword_at(item, 0) == KEYWORD_IF ? item->items[1] : NULL;
    default:
        return selection == SELECT_ALL || index > 0 ? item : NULL;
    }
}

/* The values so far wait in frames, where a choice can come back to them. */
static void gather_from(Engine *engine, Element *list, Selection selection, int index)
{
    for (; index < list->count; index++) {
        Element *operand = selected(list, index, selection);
        if (operand != NULL) {
            Frame *frame = control_push(&engine->control, FRAME_GATHER, list, NULL);
            frame->index = index;
            frame->end = (int)selection;
            engine_start(engine, operand);
            return;
        }
    }
    HashCons *elements = &engine->elements;
    STACK_RESERVE(elements->pending, list->count);
    for (int i = list->count - 1; i >= 0; i--)
        elements->pending.items[i] = selected(list, i, selection) != NULL
                                         ? control_pop(&engine->control).held
                                         : list->items[i];
    engine_give(engine, hash_cons_list(elements, (ElementKind)list->kind, elements->pending.items,
                                       list->count));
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

void engine_print_line(Engine *engine, Element *const *items, int count)
{
    enum { POLL_BYTES = 64 * 1024 };
    Buffer *out = engine->run->host.out;
    uint64_t length = 0;
    for (int i = 0; i < count; i++)
        length += items[i]->length;
    if (length > engine->run->max_bytes) { /* lists share their parts, but texts do not */
        engine_end_spent(engine);
        return;
    }
    for (int i = 0; i < count; i++) {
        if (i > 0)
            buffer_add_byte(out, ' ');
        element_print(out, items[i], SIZE_MAX);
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

void engine_end(Engine *engine, Status status)
{
    if (!engine->has_ended)
        engine->status = status;
    engine->has_ended = true;
}

void engine_end_spent(Engine *engine)
{
    diagnostics_error(engine->diagnostics, NOWHERE, "memory limit of %zu MiB reached",
                      engine->run->max_bytes >> 20);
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
    diagnostics_error(engine->diagnostics, NOWHERE, "unsafe: %s%s%s", reason, *reason ? " " : "",
                      buffer_text(&text));
    if (engine->latest_rule != NULL)
        diagnostics_note(engine->diagnostics, engine->latest_rule->position,
                         "this was the last rule to apply; --trace shows them all");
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
