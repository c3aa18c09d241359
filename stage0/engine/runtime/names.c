#include "stage0/engine/runtime/names.h"

Names names_new(Arena *arena, const Program *program)
{
    Names names = {.program = program,
                   .classes = ARENA_ARRAY(arena, InterfaceNames, program->classes.count)};
    for (int i = 0; i < program->objects.count; i++)
        table_set(arena, &names.objects, program->objects.items[i].name, i);
    for (int i = 0; i < program->classes.count; i++) {
        const Class *class = &program->classes.items[i];
        for (int j = 0; j < class->interfaces.count; j++) {
            const Interface *interface = &class->interfaces.items[j];
            table_set(arena, &names.classes[i].by_kind[interface->kind], interface->name, j);
        }
    }
    return names;
}

int names_object(const Names *names, const char *name)
{
    return table_find(&names->objects, name);
}

int names_interface(const Names *names, int object, InterfaceKind kind, const char *name)
{
    int class = names->program->objects.items[object].class;
    return table_find(&names->classes[class].by_kind[kind], name);
}
