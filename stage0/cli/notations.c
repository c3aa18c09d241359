/* notations.c - the one table of notations. A new notation is a new row. */
#include "stage0/cli/notations.h"

#ifdef CIAO_CORE

static Program *refuse(Diagnostics *diagnostics, int file, Arguments arguments)
{
    (void)arguments;
    diagnostics_error(diagnostics, (Position){.file = file},
                      "ciao-core reads only .ciao and .steps; use the full ciao");
    return NULL;
}

static const Notation missing_notation = {.takes_arguments = true, .read = refuse};
#define OUTSIDE_CORE(...) .notation = &missing_notation

#else

#include "stage0/languages/cinnamons/notation.h"
#include "stage0/languages/cinnamons/while/notation.h"
#include "stage0/languages/monaco/notation.h"
#include "stage0/languages/mpl/compiler/notation.h"
#define OUTSIDE_CORE(...) .notation = __VA_ARGS__

#endif

static const KnownNotation notations[] = {
    {".ciao", .notation = &ciao_notation},
    {".steps", .notation = &ciao_notation},
    {".cnp", OUTSIDE_CORE(&cnp_notation, .draw = cnp_draw)},
    {".while", OUTSIDE_CORE(&while_notation, .draw = while_draw, .print_cinnamon = while_print)},
    {".monaco", OUTSIDE_CORE(&monaco_notation, .draw = monaco_draw, .panel = monaco_fill_panel)},
    {".mpl", OUTSIDE_CORE(&mpl_notation)},
};

const KnownNotation *notations_at(int index)
{
    return index < COUNT_OF(notations) ? &notations[index] : NULL;
}

const KnownNotation *notations_find(const char *path)
{
    for (int i = 0; i < COUNT_OF(notations); i++)
        if (load_has_extension(path, notations[i].extension))
            return &notations[i];
    return &notations[0];
}

const Program *notations_load(Diagnostics *diagnostics, const char *path, Arguments arguments)
{
    return load_program(diagnostics, notations_find(path)->notation, path, arguments);
}
