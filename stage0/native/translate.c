#include "stage0/native/translate.h"

#include "ir/image/image.h"
#include "stage0/engine/interpreter/machine.h"
#include "stage0/engine/runtime/names.h"
#include "stage0/front/load/load.h"
#include "stage0/front/source/files.h"

#define COMPILER_PATH BUILTIN_PREFIX "ciao-src/compiler/compiler.steps"

/* The compiler's object is sent each value of the image, and then told to compile. */
#define READER "reader"
#define VALUE_EVENT "value"
#define COMPILE_EVENT "compile"

typedef struct {
    ValueList image;
    int sent; /* how many events */
    int object, value_event, compile_event;
    Buffer *out;
} Translation;

/* A script's reader warns of bytes that are not UTF-8. */
static void print_in_ascii(Buffer *out, Value value)
{
    Buffer text = {0};
    value_print(&text, value);
    for (size_t i = 0; i < text.length; i++)
        if ((unsigned char)text.bytes[i] < 0x80)
            buffer_add_byte(out, text.bytes[i]);
        else
            buffer_format(out, "\\x%02x", (unsigned char)text.bytes[i]);
    buffer_free(&text);
}

void translate_script(Arena *arena, const Program *program, Buffer *out)
{
    ValueList image = image_values(arena, program);
    LIST_FOR(const Value, value, image) {
        buffer_add_text(out, READER "." VALUE_EVENT "(");
        print_in_ascii(out, *value);
        buffer_add_text(out, ")\n");
    }
    buffer_add_text(out, READER "." COMPILE_EVENT "\n");
}

static bool feed_compiler(void *context, Input *input)
{
    Translation *translation = context;
    int next = translation->sent++;
    if (next < translation->image.count)
        *input = (Input){.call = {translation->object, translation->value_event,
                                  &translation->image.items[next]}};
    else
        *input = (Input){.call = {translation->object, translation->compile_event, NULL}};
    return next <= translation->image.count;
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
    Names names = names_new(own->arena, compiler->program);
    int object = names_object(&names, READER);
    Translation translation = {
        .image = image_values(own->arena, program),
        .object = object,
        .value_event = names_interface(&names, object, INTERFACE_EVENT, VALUE_EVENT),
        .compile_event = names_interface(&names, object, INTERFACE_EVENT, COMPILE_EVENT),
        .out = out};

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
