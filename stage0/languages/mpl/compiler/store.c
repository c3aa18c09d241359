#include "stage0/languages/mpl/compiler/store.h"

/* More than an array can hold, and round, so that a pointer can be read in a trace. */
enum { PLACES = 100 * 1000 * 1000 };
_Static_assert((int)PLACES > (int)MAX_ARRAY_ELEMENTS, "an index must not reach the generation");

Lowered store_encode(Compiler *compiler, MplExpression operand)
{
    Builder *builder = compiler->builder;
    if (operand.type->kind != MPL_BOOL)
        return operand.formula;
    if (build_is_literal(operand.formula, TYPE_BOOLEAN))
        return build_integer(builder, operand.formula->value.integer);
    return build_if(builder, operand.formula, build_integer(builder, 1), build_integer(builder, 0));
}

MplExpression store_decode(Compiler *compiler, MplType *type, Lowered integer)
{
    Builder *builder = compiler->builder;
    if (type->kind == MPL_BOOL)
        integer = build_binary(builder, integer, OPERATOR_EQUAL, build_integer(builder, 1));
    return (MplExpression){.type = type, .formula = integer};
}

MplExpression store_read(Compiler *compiler, MplType *type, Lowered home)
{
    return home->kind == SYNTAX_ELEMENT ? store_decode(compiler, type, home)
                                        : (MplExpression){.type = type, .formula = home};
}

void store_write(Compiler *compiler, Lowered home, MplExpression operand)
{
    flow_assign(compiler->flow, home,
                home->kind == SYNTAX_ELEMENT ? store_encode(compiler, operand) : operand.formula);
}

Lowered store_variable(Compiler *compiler, const char *hint, const MplType *type)
{
    return flow_temporary(compiler->flow, hint,
                          type->kind == MPL_BOOL ? TYPE_BOOLEAN : TYPE_INTEGER);
}

Lowered store_slot(Compiler *compiler, int slot)
{
    Lowered frame = compiler_shared(compiler, SHARED_FRAME);
    return compiler_shared_at(compiler, SHARED_STACK, build_offset(compiler->builder, frame, slot));
}

static MplExpression move_to(Compiler *compiler, Lowered home, MplExpression operand)
{
    store_write(compiler, home, operand);
    return store_read(compiler, operand.type, home);
}

MplExpression store_pin(Compiler *compiler, MplExpression operand)
{
    if (operand.type == NULL || operand.formula->height == 1)
        return operand;
    return move_to(compiler, store_variable(compiler, "operand", operand.type), operand);
}

MplExpression store_pin_if_large(Compiler *compiler, MplExpression operand)
{
    enum { SLOT_HEIGHT = 3 }; /* stack[frame + n] */
    bool is_large = operand.type != NULL && operand.formula->height > SLOT_HEIGHT;
    return is_large ? store_pin(compiler, operand) : operand;
}

/* Outside functions a CIAO variable will do, since that code never runs twice at once. */
MplExpression store_keep(Compiler *compiler, MplExpression operand, const Construct *later)
{
    if (operand.type == NULL || operand.is_stable || !later->has_call)
        return operand;
    Lowered home = compiler->uses_frame ? store_slot(compiler, compiler->slots++)
                                        : store_variable(compiler, "kept", operand.type);
    operand = move_to(compiler, home, operand);
    operand.is_stable = true;
    return operand;
}

static Lowered place_limit(Compiler *compiler)
{
    Builder *builder = compiler->builder;
    if (compiler->place_limit == NULL)
        compiler->place_limit = build_constant(builder, "PLACES", build_integer(builder, PLACES));
    return build_name(builder, compiler->place_limit);
}

static Lowered at_place(Compiler *compiler, Shared array, Lowered pointer)
{
    Lowered index =
        build_binary(compiler->builder, pointer, OPERATOR_REMAINDER, place_limit(compiler));
    return compiler_shared_at(compiler, array, index);
}

Lowered store_content(Compiler *compiler, Lowered pointer)
{
    return at_place(compiler, SHARED_CONTENT, pointer);
}

Lowered store_is_alive(Compiler *compiler, Lowered pointer)
{
    return build_binary(compiler->builder, at_place(compiler, SHARED_OWNER, pointer),
                        OPERATOR_EQUAL, pointer);
}

/* The content of a dead place links to the next free pointer. The chain ends in a place that has
 * never been used, and all after that one are new too. */
void store_new_place(Compiler *compiler, Lowered home)
{
    Builder *builder = compiler->builder;
    Lowered free = compiler_shared(compiler, SHARED_FREE);
    Lowered link = store_content(compiler, home);
    Lowered is_new = build_binary(builder, link, OPERATOR_EQUAL, build_unset(builder));
    flow_assign(compiler->flow, home, free);
    flow_assign(compiler->flow, free,
                build_if(builder, is_new, build_offset(builder, free, 1), link));
    flow_assign(compiler->flow, at_place(compiler, SHARED_OWNER, home), home);
    flow_assign(compiler->flow, link, build_unset(builder));
}

void store_kill_place(Compiler *compiler, Lowered pointer)
{
    Builder *builder = compiler->builder;
    Lowered free = compiler_shared(compiler, SHARED_FREE);
    flow_assign(compiler->flow, at_place(compiler, SHARED_OWNER, pointer), build_unset(builder));
    flow_assign(compiler->flow, store_content(compiler, pointer), free);
    flow_assign(compiler->flow, free,
                build_binary(builder, pointer, OPERATOR_ADD, place_limit(compiler)));
}

Lowered store_length(Compiler *compiler, Lowered array)
{
    return compiler_shared_at(compiler, SHARED_HEAP, build_offset(compiler->builder, array, -1));
}

Lowered store_heap_at(Compiler *compiler, Lowered object, Lowered offset)
{
    return compiler_shared_at(compiler, SHARED_HEAP,
                              build_binary(compiler->builder, object, OPERATOR_ADD, offset));
}

/* A length that cannot fit must end in the limit on arrays, which is no fault of the program, and
 * not in an overflow, which would be. So it is capped, and the heap is grown at once. */
MplExpression store_new_array(Compiler *compiler, MplType *type, Lowered length)
{
    Builder *builder = compiler->builder;
    Lowered top = compiler_shared(compiler, SHARED_HEAP_TOP);
    Lowered array = store_variable(compiler, "newArray", type);
    Lowered fits = build_binary(builder, length, OPERATOR_LESS, place_limit(compiler));
    Lowered capped = build_if(builder, fits, length, place_limit(compiler));
    flow_assign(compiler->flow, array, build_offset(builder, top, 1));
    flow_assign(compiler->flow, compiler_shared_at(compiler, SHARED_HEAP, top), length);
    flow_assign(compiler->flow, top, build_binary(builder, array, OPERATOR_ADD, capped));
    flow_assign(compiler->flow, compiler_shared_at(compiler, SHARED_HEAP, top),
                build_unset(builder));
    return (MplExpression){.type = type, .formula = array};
}

/* One with no fields still takes room, so that it has an identity. */
MplExpression store_new_struct(Compiler *compiler, MplType *type)
{
    Lowered top = compiler_shared(compiler, SHARED_HEAP_TOP);
    Lowered object = store_variable(compiler, "newStruct", type);
    flow_assign(compiler->flow, object, top);
    flow_increase(compiler->flow, top, type->members.count > 0 ? type->members.count : 1);
    return (MplExpression){.type = type, .formula = object};
}
