#include "stage0/languages/mpl/compiler/declare.h"

#include "stage0/languages/mpl/compiler/store.h"

static const char *ranked_name(const Compiler *compiler, int rank, const char *name)
{
    return arena_format(compiler->arena, "%s %d", name, rank);
}

/* Goes by names alone, so it may box a variable that did not need it. That only costs time. */
static void find_pointers(Compiler *compiler, const Construct *construct, int rank)
{
    compiler->deletes |= construct->kind == CONSTRUCT_DELETE;
    if (construct->kind == CONSTRUCT_ADDRESS) {
        const char *name = construct_text(&construct->parts[0]);
        table_set(compiler->arena, &compiler->addressed, name, rank);
        table_set(compiler->arena, &compiler->addressed, ranked_name(compiler, rank, name), rank);
    }
    for (int i = 0; i < construct->count; i++)
        find_pointers(compiler, &construct->parts[i], rank);
}

bool declare_is_addressed_here(const Compiler *compiler, const char *name)
{
    return table_find(&compiler->addressed, ranked_name(compiler, compiler->rank, name)) != NONE;
}

static void refuse(Compiler *compiler, int rank, const char *fault)
{
    if (compiler->declarations[rank].fault == NULL)
        compiler->declarations[rank].fault = fault;
}

/* Only earlier structures have been entered. For a type that does not exist, `int` stands in. */
static MplType *resolve(Compiler *compiler, int rank, const Construct *construct)
{
    const Construct *missing = NULL;
    MplType *type = types_resolve(&compiler->types, construct, &missing);
    if (type != NULL)
        return type;
    refuse(compiler, rank,
           arena_format(compiler->arena, "there is no type '%s'", construct_text(missing)));
    return compiler->types.integer;
}

/* ((ID type)...) */
static MplTypeList resolve_all(Compiler *compiler, int rank, const Construct *list)
{
    MplTypeList types = {0};
    for (int i = 0; i < list->count; i++)
        LIST_ADD(compiler->arena, types, resolve(compiler, rank, &list->parts[i].parts[1]));
    return types;
}

static void refuse_if_taken(Compiler *compiler, int rank, const Table *names, const char *name)
{
    if (table_find(names, name) != NONE)
        refuse(compiler, rank,
               arena_format(compiler->arena, "the name '%s' is already declared, as a %s", name,
                            names == &compiler->globals ? "variable" : "function"));
}

static void declare_global(Compiler *compiler, int rank, const Construct *construct)
{
    const char *name = construct_text(&construct->parts[0]);
    MplType *type = resolve(compiler, rank, &construct->parts[1]);
    refuse_if_taken(compiler, rank, &compiler->globals, name);
    refuse_if_taken(compiler, rank, &compiler->function_names, name);
    if (compiler->declarations[rank].fault != NULL)
        return;
    MplVariable *variable = ARENA_NEW(compiler->arena, MplVariable);
    *variable = (MplVariable){.name = name, .type = type, .rank = rank};
    variable->is_boxed = table_find(&compiler->addressed, name) != NONE;
    variable->home =
        store_variable(compiler, name, variable->is_boxed ? compiler->types.integer : type);
    flow_show_as(compiler->flow, variable->home->name, variable->is_boxed ? "" : name);
    compiler->declarations[rank].variable = variable;
    table_set(compiler->arena, &compiler->globals, name, rank);
}

static void declare_function(Compiler *compiler, int rank, const Construct *construct)
{
    Types *types = &compiler->types;
    const char *name = construct_text(&construct->parts[0]);
    MplTypeList parameters = resolve_all(compiler, rank, &construct->parts[1]);
    MplType *result = resolve(compiler, rank, &construct->parts[2]);
    const char *key = types_key(types, name, parameters);
    refuse_if_taken(compiler, rank, &compiler->globals, name);
    if (table_find(&compiler->overloads, key) != NONE)
        refuse(compiler, rank,
               arena_format(compiler->arena, "the function '%s' is already declared for (%s)", name,
                            types_spell(types, parameters)));
    if (compiler->declarations[rank].fault != NULL)
        return;
    MplFunction *function = ARENA_NEW(compiler->arena, MplFunction);
    *function = (MplFunction){.name = name,
                              .type = types_function(types, parameters, result),
                              .rank = rank,
                              .entry = flow_label(compiler->flow),
                              .exit = flow_label(compiler->flow),
                              .value = NONE};
    compiler->declarations[rank].function = function;
    table_set(compiler->arena, &compiler->overloads, key, rank);
    table_set(compiler->arena, &compiler->function_names, name, rank);
}

/* One that goes wrong for a field's type stays entered, but no run gets past it to see that. */
static void declare_struct(Compiler *compiler, int rank, const Construct *construct)
{
    const char *name = construct_text(&construct->parts[0]);
    const Construct *fields = &construct->parts[1];
    MplType *type = types_add_struct(&compiler->types, name, rank);
    if (type == NULL) {
        refuse(compiler, rank,
               arena_format(compiler->arena, "the structure '%s' is already declared", name));
        return;
    }
    type->members = resolve_all(compiler, rank, fields);
    type->offsets = ARENA_ARRAY(compiler->arena, const char *, fields->count);
    for (int i = 0; i < fields->count; i++)
        table_set(compiler->arena, &type->fields, construct_text(&fields->parts[i].parts[0]), i);
}

void mpl_declare(Compiler *compiler, const Construct *program)
{
    compiler->types = types_new(compiler->arena);
    compiler->declarations = ARENA_ARRAY(compiler->arena, MplDeclaration, program->count + 1);
    for (int rank = 1; rank <= program->count; rank++)
        find_pointers(compiler, &program->parts[rank - 1], rank);
    for (int rank = 1; rank <= program->count; rank++) {
        const Construct *construct = &program->parts[rank - 1];
        compiler_at(compiler, construct);
        if (construct->kind == CONSTRUCT_VAR)
            declare_global(compiler, rank, construct);
        else if (construct->kind == CONSTRUCT_FUNCTION)
            declare_function(compiler, rank, construct);
        else if (construct->kind == CONSTRUCT_STRUCT)
            declare_struct(compiler, rank, construct);
    }
}
