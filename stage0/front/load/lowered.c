#include "stage0/front/load/lowered.h"

#include "stage0/front/check/check.h"
#include "stage0/front/lower/build.h"

int lowered_add_context(Diagnostics *diagnostics, int file, const char *context)
{
    Source copy = diagnostics->sources.items[file];
    copy.context = context;
    LIST_ADD(diagnostics->arena, diagnostics->sources, copy);
    return diagnostics->sources.count - 1;
}

static void move_stores(SyntaxActionList actions, const char *array, int file)
{
    LIST_FOR(SyntaxAction, action, actions)
        if (action->index != NULL && strcmp(action->name.text, array) == 0)
            action->name.position.file = file;
}

void lowered_explain_stores(Builder *builder, const char *array, const char *context)
{
    int file = lowered_add_context(builder->diagnostics, builder->position.file, context);
    LIST_FOR(SyntaxClass, class, builder->program->classes)
        LIST_FOR(SyntaxState, state, class->states)
            LIST_FOR(SyntaxTransition, transition, state->transitions) {
                move_stores(transition->then.actions, array, file);
                move_stores(transition->otherwise.actions, array, file);
            }
}

Program *lowered_finish(const Builder *builder, const char *notation)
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

Program *lowered_library(Diagnostics *diagnostics, int file, const char *missing)
{
    const Builder *empty = build_program(diagnostics, file, "Library");
    Program *program = check_program(diagnostics, empty->program);
    program->missing = missing;
    return program;
}
