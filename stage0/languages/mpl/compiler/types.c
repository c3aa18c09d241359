#include "stage0/languages/mpl/compiler/types.h"

enum { MAX_SPELLING = 100 };

static const char *shortened(Arena *arena, const char *text)
{
    return strlen(text) > MAX_SPELLING ? arena_format(arena, "%.*s...", MAX_SPELLING, text) : text;
}

static MplType *find_type(const Types *types, const char *key)
{
    int number = table_find(&types->numbers, key);
    return number == NONE ? NULL : types->all.items[number];
}

static MplType *add_type(Types *types, MplKind kind, const char *key, const char *name)
{
    MplType *type = ARENA_NEW(types->arena, MplType);
    *type = (MplType){kind, types->all.count, .name = shortened(types->arena, name)};
    table_set(types->arena, &types->numbers, key, type->number);
    LIST_ADD(types->arena, types->all, type);
    return type;
}

Types types_new(Arena *arena)
{
    Types types = {.arena = arena};
    types.integer = add_type(&types, MPL_INT, "int", "int");
    types.boolean = add_type(&types, MPL_BOOL, "bool", "bool");
    types.nothing = add_type(&types, MPL_VOID, "void", "void");
    return types;
}

const char *types_key(Types *types, const char *name, MplTypeList list)
{
    Buffer text = {0};
    buffer_add_text(&text, name);
    LIST_FOR(MplType *, type, list)
        buffer_format(&text, " %d", (*type)->number);
    const char *key = arena_text(types->arena, text.bytes, text.length);
    buffer_free(&text);
    return key;
}

const char *types_spell(Types *types, MplTypeList list)
{
    const char *text = "";
    for (int i = 0; i < list.count && strlen(text) <= MAX_SPELLING; i++)
        text = arena_format(types->arena, "%s%s%s", text, i > 0 ? " " : "", list.items[i]->name);
    return shortened(types->arena, text);
}

MplType *types_of(Types *types, MplKind kind, MplType *target)
{
    const char *word = kind == MPL_POINTER ? "pointer" : "array";
    const char *key = arena_format(types->arena, "%s %d", word, target->number);
    MplType *type = find_type(types, key);
    if (type == NULL) {
        type = add_type(types, kind, key,
                        arena_format(types->arena, "[%s of %s]", word, target->name));
        type->target = target;
        type->latest = target->latest;
    }
    return type;
}

MplType *types_function(Types *types, MplTypeList parameters, MplType *result)
{
    const char *key =
        types_key(types, arena_format(types->arena, "%d", result->number), parameters);
    MplType *type = find_type(types, key);
    if (type != NULL)
        return type;
    type = add_type(types, MPL_FUNCTION, key,
                    arena_format(types->arena, "[function of [%s] %s]",
                                 types_spell(types, parameters), result->name));
    type->target = result;
    type->members = parameters;
    type->latest = result->latest;
    LIST_FOR(MplType *, parameter, parameters) {
        const MplType *named = (*parameter)->latest;
        if (named != NULL && (type->latest == NULL || named->rank > type->latest->rank))
            type->latest = named;
    }
    return type;
}

MplType *types_add_struct(Types *types, const char *name, int rank)
{
    if (find_type(types, name) != NULL)
        return NULL;
    MplType *type = add_type(types, MPL_STRUCT, name, name);
    type->rank = rank;
    type->latest = type;
    return type;
}

MplType *types_resolve(Types *types, const Construct *construct, const Construct **missing)
{
    if (construct->count == 0) {
        *missing = construct;
        return find_type(types, construct_text(construct));
    }
    MplTypeList parameters = {0};
    for (int i = 0; construct->kind == CONSTRUCT_FUNCTION_TYPE && i < construct->parts[0].count;
         i++) {
        MplType *parameter = types_resolve(types, &construct->parts[0].parts[i], missing);
        if (parameter == NULL)
            return NULL;
        LIST_ADD(types->arena, parameters, parameter);
    }
    MplType *target = types_resolve(types, &construct->parts[construct->count - 1], missing);
    if (target == NULL)
        return NULL;
    if (construct->kind == CONSTRUCT_FUNCTION_TYPE)
        return types_function(types, parameters, target);
    return types_of(types, construct->kind == CONSTRUCT_POINTER_TYPE ? MPL_POINTER : MPL_ARRAY,
                    target);
}
