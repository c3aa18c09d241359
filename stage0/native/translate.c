#include "stage0/native/translate.h"

#include "ir/image/image.h"
#include "stage0/engine/interpreter/machine.h"
#include "stage0/engine/runtime/names.h"
#include "stage0/front/load/load.h"
#include "stage0/front/source/files.h"
#include "stage0/native/dataflow.h"
#include "stage0/native/paste.h"

#define COMPILER_PATH BUILTIN_PREFIX "ciao-src/compiler/compiler.steps"
#define READER "reader"

/* The reader's events, in the order of their use. The image's last value sets the compiler off. */
enum { FEED_RUNTIME, FEED_FACT, FEED_VALUE, FEED_COUNT };
static const char *const feed_names[FEED_COUNT] = {"runtime", "fact", "value"};

typedef struct {
    ValueList values[FEED_COUNT];
    int object, events[FEED_COUNT];
    int feed, next; /* the value to send */
    Buffer *out;
} Translation;

/* The runtime goes a line at a time, so that the script can be read. */
static ValueList runtime_values(Arena *arena)
{
    Buffer text = {0};
    ValueList lines = {0};
    paste_runtime(&text);
    for (const char *line = buffer_text(&text); *line != '\0';) {
        size_t length = strcspn(line, "\n");
        length += line[length] == '\n';
        LIST_ADD(arena, lines, value_string(string_new(arena, line, length)));
        line += length;
    }
    buffer_free(&text);
    return lines;
}

static Translation translation_new(Arena *arena, const Program *program)
{
    return (Translation){.values = {[FEED_RUNTIME] = runtime_values(arena),
                                    [FEED_FACT] = facts_values(arena, program),
                                    [FEED_VALUE] = image_values(arena, program)}};
}

void translate_script(Arena *arena, const Program *program, Buffer *out)
{
    Translation translation = translation_new(arena, program);
    for (int feed = 0; feed < FEED_COUNT; feed++) {
        LIST_FOR(const Value, value, translation.values[feed]) {
            buffer_format(out, READER ".%s(", feed_names[feed]);
            value_print(out, *value);
            buffer_add_text(out, ")\n");
        }
    }
}

static bool feed_compiler(void *context, Input *input)
{
    Translation *translation = context;
    while (translation->feed < FEED_COUNT &&
           translation->next == translation->values[translation->feed].count) {
        translation->feed++;
        translation->next = 0;
    }
    int feed = translation->feed;
    if (feed == FEED_COUNT)
        return false;
    *input = (Input){.call = {translation->object, translation->events[feed],
                              &translation->values[feed].items[translation->next++]}};
    return true;
}

static bool answer_nothing(void *context, const Call *condition, Value *answer)
{
    (void)context, (void)condition, (void)answer;
    return false;
}

/* Every effect that the compiler emits has one argument: some text. */
static void keep_text(void *context, const Record *record)
{
    Translation *translation = context;
    value_print_text(translation->out, record->call.arguments[0]);
}

static Status run_compiler(Diagnostics *own, const Bytecode *compiler, const Program *program,
                           bool (*proceed)(void *context), Buffer *out)
{
    Translation translation = translation_new(own->arena, program);
    Names names = names_new(own->arena, compiler->program);
    translation.out = out;
    translation.object = names_object(&names, READER);
    for (int feed = 0; feed < FEED_COUNT; feed++)
        translation.events[feed] =
            names_interface(&names, translation.object, INTERFACE_EVENT, feed_names[feed]);

    Environment environment = {.context = &translation,
                               .receive = feed_compiler,
                               .ask = answer_nothing,
                               .record = keep_text,
                               .proceed = proceed};
    Outcome outcome = machine_run(compiler, &environment, NO_MAX_EVENTS);
    Status status = outcome_status(&outcome);
    outcome_explain(&outcome, compiler->program, own);
    buffer_free(&outcome.message);
    return status;
}

Status translate_program(Diagnostics *diagnostics, const Program *program,
                         bool (*proceed)(void *context), Buffer *out)
{
    Arena arena = {0};
    Diagnostics own = {.arena = &arena};
    const Program *source = load_program(&own, &ciao_notation, COMPILER_PATH, (Arguments){0});
    const Bytecode *compiler = source != NULL ? load_bytecode(&own, source) : NULL;
    Status status =
        compiler != NULL ? run_compiler(&own, compiler, program, proceed, out) : STATUS_FAILED;
    if (status == STATUS_INTERRUPTED) {
        diagnostics_error(diagnostics, NOWHERE, "interrupted");
    } else if (status != STATUS_DONE) {
        Buffer why = {0};
        diagnostics_render(&own, &why, false);
        diagnostics_error(diagnostics, NOWHERE, "%s:\n%s",
                          status == STATUS_LIMIT ? "the program is too large for the compiler"
                                                 : "a bug in the compiler, not in the program",
                          buffer_text(&why));
        buffer_free(&why);
    }
    arena_free(&arena);
    return status;
}
