#include "stage0/front/load/load.h"

#include <strings.h>

#include "ir/image/image.h"
#include "ir/support/limits.h"
#include "stage0/front/source/files.h"

bool load_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && strcasecmp(dot, extension) == 0;
}

/* An image names its sources, but does not hold their text. */
static const Program *load_image(Diagnostics *diagnostics, const char *path, const Buffer *bytes)
{
    const char *why = NULL;
    const Program *program = image_read(diagnostics->arena, bytes->bytes, bytes->length, &why);
    if (program != NULL) {
        LIST_FOR(const ProgramFile, file, program->files)
            LIST_ADD(diagnostics->arena, diagnostics->sources,
                     (Source){.name = file->name, .path = file->path});
    }
    LIST_ADD(diagnostics->arena, diagnostics->sources, (Source){.name = path, .path = path});
    if (program == NULL)
        diagnostics_error(diagnostics, (Position){.file = 0}, "%s", why);
    return program;
}

static const Program *load_bytes(Diagnostics *diagnostics, const Notation *notation,
                                 const char *path, Buffer *bytes, Arguments arguments)
{
    bool is_image =
        load_has_extension(path, ".cir") || image_recognise(buffer_text(bytes), bytes->length);
    if (arguments.count > 0 && (is_image || !notation->takes_arguments)) {
        diagnostics_error(diagnostics, NOWHERE, "'%s' takes no arguments, but got '%s'", path,
                          arguments.items[0]);
        diagnostics_note(diagnostics, NOWHERE,
                         "a script goes after -s, and a line of one after -e");
        return NULL;
    }
    if (is_image)
        return load_image(diagnostics, path, bytes);
    int file = source_add(diagnostics, path, buffer_text(bytes), bytes->length);
    return file == NONE ? NULL : notation->read(diagnostics, file, arguments);
}

const Program *load_program(Diagnostics *diagnostics, const Notation *notation, const char *path,
                            Arguments arguments)
{
    Buffer bytes = {0};
    size_t most = load_has_extension(path, ".cir") ? MAX_IMAGE_BYTES : MAX_SOURCE_BYTES;
    const Program *program = NULL;
    if (files_read(diagnostics, path, NOWHERE, most, &bytes))
        program = load_bytes(diagnostics, notation, path, &bytes, arguments);
    buffer_free(&bytes);
    return program;
}

const Bytecode *load_bytecode(Diagnostics *diagnostics, const Program *program)
{
    const Position main_file = {.file = 0};
    if (program->objects.count == 0) {
        diagnostics_error(diagnostics, main_file, "nothing to run: the program has no %s",
                          program->missing != NULL ? program->missing : "scheme with objects");
        return NULL;
    }
    const Bytecode *code = bytecode_expand(diagnostics->arena, program);
    if (code == NULL)
        diagnostics_error(diagnostics, main_file,
                          "with a copy of its class for each object, the program passes the code "
                          "size limit of %d MiB",
                          MAX_BYTECODE_BYTES >> 20);
    return code;
}
