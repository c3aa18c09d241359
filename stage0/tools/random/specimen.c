/* specimen.c - a random program as text, and as code. */
#include <inttypes.h>

#include "stage0/front/load/load.h"
#include "stage0/front/source/source.h"
#include "stage0/tools/random/random.h"

void specimen_print_program(Buffer *out, const Specimen *specimen)
{
    piece_print(out, specimen->program);
}

void specimen_print_script(Buffer *out, const Specimen *specimen)
{
    buffer_format(out, "# fixpoint: --max-events %" PRId64 "\n", specimen->max_events);
    piece_print(out, specimen->script);
}

static int add_source(Diagnostics *diagnostics, const char *path, const Specimen *specimen,
                      void (*print)(Buffer *out, const Specimen *specimen))
{
    Buffer text = {0};
    print(&text, specimen);
    int file = source_add(diagnostics, path, buffer_text(&text), text.length);
    buffer_free(&text);
    return file;
}

const Bytecode *specimen_read(const Specimen *specimen, Diagnostics *diagnostics, const char *name,
                              const Script **script)
{
    Arena *arena = diagnostics->arena;
    const char *path = arena_format(arena, "%s.ciao", name);
    int file = add_source(diagnostics, path, specimen, specimen_print_program);
    const Program *program =
        file != NONE ? ciao_notation.read(diagnostics, file, (Arguments){0}) : NULL;
    if (program == NULL)
        return NULL;
    Script *read = script_new(arena, program);
    *script = read;
    file = add_source(diagnostics, arena_format(arena, "%s.events", name), specimen,
                      specimen_print_script);
    if (file == NONE || !script_read(read, diagnostics, file))
        return NULL;
    return load_bytecode(diagnostics, program);
}
