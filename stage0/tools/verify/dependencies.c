#include "stage0/tools/verify/dependencies.h"

#include <stdlib.h>

static void add_once(Arena *arena, IndexList *list, bool *is_listed, int object)
{
    if (!is_listed[object])
        LIST_ADD(arena, *list, object);
    is_listed[object] = true;
}

IndexList dependencies_of(Arena *arena, const Program *program, IndexList objects)
{
    IndexList all = {0};
    bool *is_listed = memory_allocate((size_t)program->objects.count, sizeof(bool));
    LIST_FOR(const int, object, objects)
        add_once(arena, &all, is_listed, *object);
    for (int i = 0; i < all.count; i++) {
        int reader = all.items[i];
        LIST_FOR(const Link, link, program->objects.items[reader].links)
            if (program_interface(program, reader, link->interface)->kind == INTERFACE_CONDITION)
                add_once(arena, &all, is_listed, link->object);
    }
    free(is_listed);
    return all;
}
