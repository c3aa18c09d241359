#include "stage0/front/load/notation.h"

#include "stage0/front/check/check.h"
#include "stage0/front/lower/build.h"

Program *notation_finish(const Builder *builder, const char *notation)
{
    Program *program =
        builder->failed ? NULL : check_program(builder->diagnostics, builder->program);
    if (program == NULL)
        return NULL;
    program->notation = notation;
    LIST_FOR(Class, class, program->classes) {
        LIST_FOR(Variable, variable, class->variables)
            if (variable->shown_name == NULL)
                variable->shown_name = "";
        LIST_FOR(Interface, interface, class->interfaces)
            if (interface->kind == INTERFACE_ASSERTION)
                interface->is_generated = true;
    }
    return program;
}

Program *notation_library(Diagnostics *diagnostics, int file, const char *missing)
{
    const Builder *empty = build_program(diagnostics, file, "Library");
    Program *program = check_program(diagnostics, empty->program);
    program->missing = missing;
    return program;
}
