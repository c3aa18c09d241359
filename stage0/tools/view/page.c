#include "stage0/tools/view/page.h"

#include <inttypes.h>

#include "stage0/front/source/files.h"
#include "stage0/tools/diagrams/markup.h"
#include "stage0/tools/view/json.h"
#include "stage0/tools/view/legend.h"

#define FOLDER "stage0/tools/view/page/"

static void add_builtin(Buffer *out, const char *path)
{
    const BuiltinFile *file = path != NULL ? files_builtin(path) : NULL;
    if (file != NULL)
        buffer_add(out, file->bytes, file->length);
}

/* Whether the run went once round the loop of a replayed counterexample. */
static bool ends_in_loop(const Page *page)
{
    const Recording *recording = page->recording;
    const Outcome *outcome = page->outcome;
    return recording->loop_step > 0 && recording->loop_step <= recording->steps[0] &&
           !recording->is_full &&
           (outcome->ending == ENDING_DONE ||
            (outcome->ending == ENDING_STOPPED && outcome->is_end_of_trace));
}

static void add_loop(Buffer *out, const Page *page)
{
    int64_t first = page->recording->loop_step;
    buffer_format(out,
                  "{\"kind\":\"loop\",\"loopStep\":%" PRId64
                  ",\"message\":\"repeats for ever from step %" PRId64 "\",\"position\":",
                  first, first);
    describe_position(out, NOWHERE);
    buffer_add_byte(out, '}');
}

/* In the words of standard error, which name no folder. */
static void add_ending(Buffer *out, const Page *page)
{
    Diagnostics told = {.arena = page->recording->arena};
    outcome_explain(page->outcome, page->program.program, &told);
    const char *cut = recording_explain_cut(page->recording);
    Status status = outcome_status(page->outcome);
    buffer_format(out, "{\"kind\":\"%s\",\"message\":",
                  cut != NULL || status == STATUS_LIMIT ? "cut"
                  : status == STATUS_DONE               ? "done"
                                                        : "fault");
    const char *message = told.messages.count > 0 ? told.messages.items[0].message : "";
    markup_quote(out, MARKUP_JSON, cut != NULL ? cut : message);
    buffer_add_text(out, ",\"position\":");
    describe_position(out, page->outcome->position);
    buffer_add_byte(out, '}');
}

/* A program that stage1 had no time to load needs no legend, which might be huge. Each instruction
 * and each slot takes more than one step to load. */
static void add_legends(Buffer *out, const Recording *recording)
{
    const Tower *tower = recording->tower;
    json_open_array(out, "legends");
    for (int level = 1; level <= tower->depth && level <= 2; level++) {
        const Bytecode *code = level == 1 ? tower->code : tower->stage1->code;
        if (code->instructions.count + code->transitions.count < recording->steps[level])
            legend_write(out, code);
        else
            json_text(out, NULL, NULL);
    }
    buffer_add_byte(out, ']');
    if (tower->depth > 0)
        legend_write_signatures(out, tower->stage1->code->program);
}

/* The type RunData of page/data.js. */
static void add_data(Buffer *out, const Page *page)
{
    const Recording *recording = page->recording;
    buffer_format(out, "{\"depth\":%d,\"panel\":", recording->tower->depth);
    markup_quote(out, MARKUP_JSON, page->panel.title != NULL ? page->panel.title : "");
    buffer_add_text(out, ",\"ending\":");
    (ends_in_loop(page) ? add_loop : add_ending)(out, page);
    buffer_add_text(out, ",\n\"programs\":[");
    describe_program(out, &page->program);
    if (recording->tower->depth > 0) {
        buffer_add_byte(out, ',');
        describe_program(out, &page->stage1);
    }
    buffer_add_byte(out, ']');
    add_legends(out, recording);
    buffer_add_text(out, ",\n\"lines\":[");
    buffer_add(out, recording->lines.bytes, recording->lines.length);
    buffer_add_text(out, "],\n\"stream\":\"");
    buffer_add(out, recording->stream.bytes, recording->stream.length);
    buffer_add_text(out, "\"}");
}

static void fill_slot(Buffer *out, const Page *page, const char *slot)
{
    if (strcmp(slot, "title") == 0)
        markup_add(out, MARKUP_HTML, page->program.program->name);
    else if (strcmp(slot, "data") == 0)
        add_data(out, page);
    else if (strcmp(slot, "panel") == 0)
        buffer_add(out, page->panel.html.bytes, page->panel.html.length);
    else if (strcmp(slot, "panel style") == 0)
        add_builtin(out, page->panel.style);
    else if (strcmp(slot, "panel script") == 0)
        add_builtin(out, page->panel.script);
    else
        add_builtin(out, arena_format(page->recording->arena, FOLDER "%s", slot));
}

/* The template names each slot as {{NAME}}. What fills one is not searched for more. */
void page_write(Buffer *out, const Page *page)
{
    const char *text = files_builtin(FOLDER "page.html")->bytes;
    for (const char *slot; (slot = strstr(text, "{{")) != NULL;) {
        buffer_add(out, text, (size_t)(slot - text));
        slot += strlen("{{");
        size_t length = strcspn(slot, "}");
        fill_slot(out, page, arena_text(page->recording->arena, slot, length));
        text = slot + length + strlen("}}");
    }
    buffer_add_text(out, text);
}
