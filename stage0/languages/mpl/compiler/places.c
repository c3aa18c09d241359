#include "stage0/languages/mpl/compiler/places.h"

#include "stage0/languages/mpl/compiler/scopes.h"
#include "stage0/languages/mpl/compiler/store.h"

#define NO_PLACE ((MplPlace){0})

static bool need_kind(Compiler *compiler, MplExpression operand, MplKind kind, const char *what)
{
    if (operand.type != NULL && operand.type->kind != kind)
        compiler_fail(compiler, "a value of the type %s is not %s", operand.type->name, what);
    return operand.type != NULL && operand.type->kind == kind;
}

MplVariable *places_declared_variable(Compiler *compiler, const char *name)
{
    MplVariable *variable = scopes_find(compiler, name);
    if (variable != NULL)
        return compiler_need_declared(compiler, variable->rank, "variable", name) ? variable : NULL;
    bool is_function = table_find(&compiler->function_names, name) != NONE;
    compiler_fail(compiler, "there is no variable '%s'%s", name,
                  is_function ? "; a function's name is a value only as the whole right side of an "
                                "assignment to a place of function type"
                              : "");
    return NULL;
}

MplPlace places_variable(Compiler *compiler, const char *name)
{
    MplVariable *variable = places_declared_variable(compiler, name);
    if (variable == NULL)
        return NO_PLACE;
    MplPlace place = {variable->type, variable->home, variable,
                      arena_format(compiler->arena, "the variable '%s'", name)};
    if (variable->is_boxed && compiler->deletes)
        compiler_require(compiler, store_is_alive(compiler, variable->home),
                         "%s is dead: its place has been deleted", place.what);
    if (variable->is_boxed)
        place.home = store_content(compiler, variable->home);
    return place;
}

MplExpression places_live_pointer(Compiler *compiler, MplExpression pointer)
{
    if (!need_kind(compiler, pointer, MPL_POINTER, "a pointer"))
        return GONE_WRONG;
    pointer = store_pin_if_large(compiler, pointer);
    compiler_require(compiler, store_is_alive(compiler, pointer.formula),
                     "the pointer's place is dead: it was deleted, or its scope has ended");
    return pointer;
}

MplPlace places_target(Compiler *compiler, MplExpression pointer)
{
    pointer = places_live_pointer(compiler, pointer);
    if (pointer.type == NULL)
        return NO_PLACE;
    return (MplPlace){pointer.type->target, store_content(compiler, pointer.formula),
                      .what = "the pointer's place"};
}

static void require_in_range(Compiler *compiler, Lowered index, Lowered length)
{
    Builder *builder = compiler->builder;
    Lowered is_natural =
        build_binary(builder, index, OPERATOR_GREATER_EQUAL, build_integer(builder, 0));
    Lowered is_below = build_binary(builder, index, OPERATOR_LESS, length);
    SyntaxExpressionList words = EXPRESSIONS(
        builder, build_string(builder, "the index "), build_unary(builder, OPERATOR_TEXT, index),
        build_string(builder, " is out of range for an array of length "),
        build_unary(builder, OPERATOR_TEXT, length));
    flow_require(compiler->flow, build_binary(builder, is_natural, OPERATOR_AND, is_below),
                 build_join(builder, OPERATOR_ADD, words));
}

MplPlace places_element(Compiler *compiler, MplExpression array, MplExpression index)
{
    if (index.type == NULL || !need_kind(compiler, array, MPL_ARRAY, "an array") ||
        !compiler_need_type(compiler, index, compiler->types.integer, "an index"))
        return NO_PLACE;
    array = store_pin_if_large(compiler, array);
    index = store_pin_if_large(compiler, index);
    require_in_range(compiler, index.formula, store_length(compiler, array.formula));
    return (MplPlace){array.type->target, store_heap_at(compiler, array.formula, index.formula),
                      .what = "the array's element"};
}

MplPlace places_field(Compiler *compiler, MplExpression object, const char *field)
{
    Builder *builder = compiler->builder;
    if (!need_kind(compiler, object, MPL_STRUCT, "a structure"))
        return NO_PLACE;
    MplType *type = object.type;
    int index = table_find(&type->fields, field);
    if (index == NONE) {
        compiler_fail(compiler, "the structure '%s' has no field '%s'", type->name, field);
        return NO_PLACE;
    }
    if (type->offsets[index] == NULL)
        type->offsets[index] =
            build_constant(builder, arena_format(compiler->arena, "%s_%s", type->name, field),
                           build_integer(builder, index));
    object = store_pin_if_large(compiler, object);
    return (MplPlace){
        type->members.items[index],
        store_heap_at(compiler, object.formula, build_name(builder, type->offsets[index])),
        .what = arena_format(compiler->arena, "the field '%s'", field)};
}

MplExpression places_read(Compiler *compiler, MplPlace place)
{
    Builder *builder = compiler->builder;
    MplVariable *variable = place.variable;
    if (place.type == NULL)
        return GONE_WRONG;
    if (variable == NULL || !variable->is_set)
        compiler_require(
            compiler, build_binary(builder, place.home, OPERATOR_NOT_EQUAL, build_unset(builder)),
            "%s is unset: it is read before it has a value", place.what);
    MplExpression value = store_read(compiler, place.type, place.home);
    if (variable != NULL) {
        scopes_learn_set(compiler, variable);
        value.is_stable = variable->rank == 0 && !variable->is_boxed;
    }
    return value;
}

void places_write(Compiler *compiler, MplPlace place, MplExpression value)
{
    if (place.type == NULL || value.type == NULL)
        return;
    if (value.type != place.type) {
        compiler_fail(compiler, "%s has the type %s, and cannot take a value of the type %s",
                      place.what, place.type->name, value.type->name);
        return;
    }
    store_write(compiler, place.home, value);
    if (place.variable != NULL)
        scopes_learn_set(compiler, place.variable);
}
