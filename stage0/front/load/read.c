/* Reads CIAO and `.steps`, which share a grammar and may use each other. */
#include "stage0/source/notation.h"

#include "stage0/check/check.h"
#include "stage0/steps/steps.h"
#include "stage0/syntax/parse.h"

static bool has_steps(const SyntaxProgram *syntax)
{
    LIST_FOR(SyntaxClass, class, syntax->classes)
        if (class->steps != NULL)
            return true;
    return false;
}

/* Reports all that is wrong with the program as its user wrote it. */
static bool rehearse(Diagnostics *diagnostics, const SyntaxProgram *syntax)
{
    int errors = diagnostics->errors;
    SyntaxProgram rehearsal = *syntax;
    Builder *builder = build_upon(diagnostics, &rehearsal);
    rehearsal.classes.items = ARENA_ARRAY(builder->arena, SyntaxClass, syntax->classes.count);
    rehearsal.classes.capacity = syntax->classes.count;
    for (int i = 0; i < syntax->classes.count; i++) {
        const SyntaxClass *class = &syntax->classes.items[i];
        rehearsal.classes.items[i] = class->steps ? steps_rehearse(builder, class) : *class;
    }
    return !builder->failed && check_program(diagnostics, &rehearsal) != NULL &&
           diagnostics->errors == errors;
}

/* A rehearsal is as large as its program, so one that has nothing to say is not kept. */
static bool is_flawless(const Diagnostics *diagnostics, const SyntaxProgram *syntax)
{
    Arena scratch = {0};
    Diagnostics unheard = {.arena = &scratch, .sources = diagnostics->sources};
    bool passes = rehearse(&unheard, syntax) && unheard.warnings == 0;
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
    syntax->generated = true; /* the rehearsal has given the warnings */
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
    if (is_flawless(diagnostics, syntax) || rehearse(diagnostics, syntax))
        return lower(diagnostics, syntax);
    return NULL;
}

const Notation ciao_notation = {.extension = ".ciao", .read = read_program};
const Notation steps_notation = {.extension = ".steps", .read = read_program};
