#include "stage0/front/syntax/parse.h"

#include "stage0/front/source/files.h"
#include "stage0/front/syntax/context.h"
#include "stage0/front/syntax/partial.h"

/* The constants and classes of a program and of all that it uses, so far. */
typedef struct {
    Diagnostics *diagnostics;
    SyntaxProgram whole;
    ProgramFiles files;
    int tokens;
} Gathering;

bool parse_allows_steps(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension != NULL && strcmp(extension, ".steps") == 0;
}

/* After an error, the tree holds what could be read. */
static SyntaxProgram *parse_file(Gathering *gathering, int file)
{
    Diagnostics *diagnostics = gathering->diagnostics;
    Context context = {
        .program = ARENA_NEW(diagnostics->arena, SyntaxProgram),
        .allows_steps = parse_allows_steps(diagnostics->sources.items[file].path),
    };
    Reader reader = {.diagnostics = diagnostics,
                     .file = file,
                     .context = &context,
                     .refine = context_refine,
                     .report_unexpected = context_report_unexpected,
                     .token_count = gathering->tokens};
    if (!ciao_read(&reader) && context.steps_at.line != 0)
        diagnostics_note(diagnostics, context.steps_at,
                         "'steps' opens a section only in a file whose name ends in .steps");
    gathering->tokens = reader.token_count;
    return context.program;
}

static void gather(Gathering *gathering, const SyntaxProgram *program, int depth)
{
    Diagnostics *diagnostics = gathering->diagnostics;
    LIST_FOR(const Name, use, program->uses) {
        int file =
            files_use_once(diagnostics, &gathering->files, use->text, use->position, depth + 1);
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

SyntaxProgram *parse_pieces(Diagnostics *diagnostics, int file)
{
    Gathering gathering = {diagnostics, .files = files_of_program(diagnostics, file)};
    SyntaxProgram *program = parse_file(&gathering, file);
    gather(&gathering, program, 0);
    program->constants = gathering.whole.constants;
    program->classes = gathering.whole.classes;
    return program;
}

SyntaxProgram *parse_program(Diagnostics *diagnostics, int file)
{
    int errors_before = diagnostics->errors;
    SyntaxProgram *program = parse_pieces(diagnostics, file);
    if (diagnostics->errors == errors_before)
        partial_join_classes(diagnostics, program);
    return diagnostics->errors == errors_before ? program : NULL;
}
