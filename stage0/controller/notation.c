/* Monaco, as the commands that read programs see it. */
#include "stage0/source/notation.h"

#include "stage0/check/check.h"
#include "stage0/controller/controller.h"

static Program *read_program(Diagnostics *diagnostics, int file, Arguments arguments)
{
    (void)arguments;
    const System *system = monaco_system(diagnostics, file);
    const Controller *controller = system ? controller_translate(diagnostics, file, system) : NULL;
    return controller ? check_program(diagnostics, controller_program(controller)) : NULL;
}

const Notation monaco_notation = {.extension = ".monaco", .read = read_program};
