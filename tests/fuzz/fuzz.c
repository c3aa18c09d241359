#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "ir/image/image.h"
#include "ir/printing/print.h"
#include "stage0/cli/notations.h"
#include "stage0/engine/interpreter/machine.h"
#include "stage0/front/source/source.h"
#include "tests/unit/recorder.h"

enum { MAX_EVENTS = 200, MAX_INSTRUCTIONS = 20000 };

_Noreturn void out_of_memory(void)
{
    abort();
}

void fuzz_require(bool holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "finding: %s\n", what);
        abort();
    }
}

void fuzz_finish(Diagnostics *diagnostics)
{
    Buffer messages = {0};
    diagnostics_render(diagnostics, &messages, false);
    buffer_free(&messages);
    arena_free(diagnostics->arena);
}

static const Program *read_ciao(Diagnostics *diagnostics, const char *text, size_t length)
{
    int file = source_add(diagnostics, "fuzz.ciao", text, length);
    return file == NONE
               ? NULL
               : notations_find("fuzz.ciao")->notation->read(diagnostics, file, (Arguments){0});
}

static void run_briefly(Arena *arena, const Program *program, const Script *script)
{
    const Bytecode *code = program->objects.count > 0 ? bytecode_expand(arena, program) : NULL;
    if (code == NULL || code->instructions.count > MAX_INSTRUCTIONS)
        return;
    Recorder run = {
        .program = program, .player = player_new(arena, script), .keeps_last_line_only = true};
    Environment environment = recorder_environment(&run, true);
    Outcome outcome = machine_run(code, &environment, MAX_EVENTS);
    buffer_free(&outcome.message);
    buffer_free(&run.trace);
}

void fuzz_run(Arena *arena, const Program *program)
{
    Buffer text = {0};
    print_program(&text, program);
    buffer_free(&text);
    Script *script = script_new(arena, program);
    script_add_starts(script);
    run_briefly(arena, program, script);
}

void fuzz_program(Arena *arena, const Program *program)
{
    Buffer bytes = {0};
    const char *why = NULL;
    image_write(program, &bytes);
    if (image_read(arena, bytes.bytes, bytes.length, &why) == NULL)
        fuzz_require(false, why);

    bytes.length = 0;
    print_program(&bytes, program);
    Diagnostics again = {.arena = arena};
    if (read_ciao(&again, bytes.bytes, bytes.length) == NULL) {
        bytes.length = 0;
        diagnostics_render(&again, &bytes, false);
        fuzz_require(false, buffer_text(&bytes));
    }
    buffer_free(&bytes);
    fuzz_run(arena, program);
}

void fuzz_inputs(bool (*read)(Script *, Diagnostics *, const char *path), const uint8_t *data,
                 size_t size)
{
    Arena arena = {0};
    Diagnostics diagnostics = {.arena = &arena};
    const Program *program =
        notations_load(&diagnostics, "tests/fuzz/subject.ciao", (Arguments){0});
    fuzz_require(program != NULL, "run this from the project's root");

    FILE *file = tmpfile();
    fuzz_require(file != NULL && write(fileno(file), data, size) == (ssize_t)size,
                 "no scratch file");
    rewind(file);
    Script *script = script_new(&arena, program);
    bool is_sound = read(script, &diagnostics, arena_format(&arena, "/dev/fd/%d", fileno(file)));
    fclose(file);
    fuzz_require(is_sound == (diagnostics.errors == 0), "errors and result disagree");
    if (is_sound)
        run_briefly(&arena, program, script);
    fuzz_finish(&diagnostics);
}
