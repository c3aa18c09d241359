/* read.c - the passes of the front end, in order: parse, check types, lower `.steps`, check. */
#include "stage0/front/load/notation.h"

#include "stage0/front/check/check.h"
#include "stage0/front/steps/steps.h"
#include "stage0/front/syntax/parse.h"

static bool has_steps(const SyntaxProgram *syntax)
{
    LIST_FOR(SyntaxClass, class, syntax->classes)
        if (class->steps != NULL)
            return true;
    return false;
}

/* Reports all that is wrong with the program as its user wrote it. */
static bool typecheck(Diagnostics *diagnostics, const SyntaxProgram *syntax)
{
    int errors = diagnostics->errors;
    SyntaxProgram as_written = *syntax;
    Builder *builder = build_upon(diagnostics, &as_written);
    as_written.classes.items = ARENA_ARRAY(builder->arena, SyntaxClass, syntax->classes.count);
    as_written.classes.capacity = syntax->classes.count;
    for (int i = 0; i < syntax->classes.count; i++) {
        const SyntaxClass *class = &syntax->classes.items[i];
        as_written.classes.items[i] = class->steps ? steps_typecheck(builder, class) : *class;
    }
    return !builder->failed && check_program(diagnostics, &as_written) != NULL &&
           diagnostics->errors == errors;
}

/* The program built for the type check is as large as the real one, so one that has nothing to say
 * is not kept. */
static bool is_flawless(const Diagnostics *diagnostics, const SyntaxProgram *syntax)
{
    Arena scratch = {0};
    Diagnostics unheard = {.arena = &scratch, .sources = diagnostics->sources};
    bool passes = typecheck(&unheard, syntax) && unheard.warnings == 0;
    arena_free(&scratch);
    return passes;
}

static Program *lower(Diagnostics *diagnostics, SyntaxProgram *syntax)
{
    Builder *builder = build_upon(diagnostics, syntax);
    const char **ticks = ARENA_ARRAY(builder->arena, const char *, syntax->classes.count);
    for (int i = 0; i < syntax->classes.count; i++)
        if (syntax->classes.items[i].steps != NULL)
            syntax->classes.items[i] = steps_lower(builder, &syntax->classes.items[i], &ticks[i]);
    syntax->generated = true; /* the type check has given the warnings */
    Program *program = builder->failed ? NULL : check_program(diagnostics, syntax);
    if (program != NULL)
        steps_warn_of_races(diagnostics, program, ticks);
    return program;
}

static Program *read_program(Diagnostics *diagnostics, int file, Arguments arguments)
{
    (void)arguments;
    SyntaxProgram *syntax = parse_program(diagnostics, file);
    if (syntax == NULL)
        return NULL;
    if (!has_steps(syntax))
        return check_program(diagnostics, syntax);
    if (is_flawless(diagnostics, syntax) || typecheck(diagnostics, syntax))
        return lower(diagnostics, syntax);
    return NULL;
}

const Notation ciao_notation = {.read = read_program};
