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

static Program *read_program(Diagnostics *diagnostics, int file, Arguments arguments)
{
    (void)arguments;
    SyntaxProgram *syntax = parse_program(diagnostics, file);
    if (syntax == NULL)
        return NULL;
    if (!has_steps(syntax))
        return check_program(diagnostics, syntax);
    if (!check_as_written(diagnostics, syntax) || !steps_lower(diagnostics, syntax))
        return NULL;
    syntax->generated = true; /* the first check has given the warnings */
    Program *program = check_program(diagnostics, syntax);
    if (program != NULL)
        steps_warn_of_races(diagnostics, program);
    return program;
}

const Notation ciao_notation = {.read = read_program};
