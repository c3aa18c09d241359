#include "stage0/syntax/parse.h"

#include "ir/limits.h"
#include "stage0/source/files.h"
#include "stage0/syntax/context.h"

/* The constants and classes of a program and of all that it uses, so far. */
typedef struct {
    Diagnostics *diagnostics;
    SyntaxProgram whole;
    size_t bytes;
    int tokens;
} Gathering;

static bool ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text);
    return length >= strlen(ending) && strcmp(text + length - strlen(ending), ending) == 0;
}

/* After an error, the tree holds what could be read. */
static SyntaxProgram *parse_file(Gathering *gathering, int file)
{
    Diagnostics *diagnostics = gathering->diagnostics;
    Context context = {
        .program = ARENA_NEW(diagnostics->arena, SyntaxProgram),
        .allows_steps = ends_with(diagnostics->sources.items[file].path, ".steps"),
    };
    Reader reader = {.diagnostics = diagnostics,
                     .file = file,
                     .context = &context,
                     .refine = context_refine,
                     .token_count = gathering->tokens};
    if (!ciao_read(&reader) && context.steps_at.line != 0)
        diagnostics_note(diagnostics, context.steps_at,
                         "'steps' opens a section only in a file whose name ends in .steps");
    gathering->tokens = reader.token_count;
    return context.program;
}

/* Opens a file that is named for the first time; else returns NONE. */
static int open_used(Gathering *gathering, Name use, int depth)
{
    Diagnostics *diagnostics = gathering->diagnostics;
    if (gathering->bytes > MAX_SOURCE_BYTES || diagnostics_full(diagnostics))
        return NONE;
    bool is_new = true;
    int file = files_use(diagnostics, use.text, use.position, &is_new);
    if (file == NONE || !is_new)
        return NONE;

    gathering->bytes += diagnostics->sources.items[file].length;
    if (gathering->bytes > MAX_SOURCE_BYTES)
        diagnostics_error(diagnostics, use.position,
                          "the program's files together are over the source size limit of %d bytes",
                          MAX_SOURCE_BYTES);
    else if (depth > MAX_NESTING)
        diagnostics_error(diagnostics, use.position,
                          "this chain of 'use' is over the nesting limit of %d files", MAX_NESTING);
    else
        return file;
    return NONE;
}

static void gather(Gathering *gathering, const SyntaxProgram *program, int depth)
{
    Diagnostics *diagnostics = gathering->diagnostics;
    LIST_FOR(const Name, use, program->uses) {
        int file = open_used(gathering, *use, depth + 1);
        if (file == NONE)
            continue;
        const SyntaxProgram *used = parse_file(gathering, file);
        if (used->has_scheme)
            diagnostics_error(diagnostics, use->position,
                              "'%s' has a scheme; only a file without one can be used", use->text);
        gather(gathering, used, depth + 1);
    }
    LIST_FOR(const SyntaxConstant, constant, program->constants)
        LIST_ADD(diagnostics->arena, gathering->whole.constants, *constant);
    LIST_FOR(const SyntaxClass, class, program->classes)
        LIST_ADD(diagnostics->arena, gathering->whole.classes, *class);
}

SyntaxProgram *parse_program(Diagnostics *diagnostics, int file)
{
    int errors_before = diagnostics->errors;
    Gathering gathering = {diagnostics, .bytes = diagnostics->sources.items[file].length};
    SyntaxProgram *program = parse_file(&gathering, file);
    gather(&gathering, program, 0);
    program->constants = gathering.whole.constants;
    program->classes = gathering.whole.classes;
    return diagnostics->errors == errors_before ? program : NULL;
}
