#include "stage0/mpl/store.h"

/* More than an array can hold, and round, so that a pointer can be read in a trace. */
enum { PLACES = 100 * 1000 * 1000 };
_Static_assert((int)PLACES > (int)MAX_ARRAY_ELEMENTS, "an index must not reach the generation");

Formula store_encode(Compiler *compiler, Operand operand)
{
    Builder *builder = compiler->builder;
    if (operand.type->kind != MPL_BOOL)
        return operand.formula;
    if (build_is_literal(operand.formula, TYPE_BOOLEAN))
        return build_integer(builder, operand.formula->value.integer);
    return build_if(builder, operand.formula, build_integer(builder, 1), build_integer(builder, 0));
}

Operand store_decode(Compiler *compiler, MplType *type, Formula integer)
{
    Builder *builder = compiler->builder;
    if (type->kind == MPL_BOOL)
        integer = build_binary(builder, integer, OPERATOR_EQUAL, build_integer(builder, 1));
    return (Operand){.type = type, .formula = integer};
}

Operand store_read(Compiler *compiler, MplType *type, Formula home)
{
    return home->kind == SYNTAX_ELEMENT ? store_decode(compiler, type, home)
                                        : (Operand){.type = type, .formula = home};
}

void store_write(Compiler *compiler, Formula home, Operand operand)
{
    flow_assign(compiler->flow, home,
                home->kind == SYNTAX_ELEMENT ? store_encode(compiler, operand) : operand.formula);
}

Formula store_variable(Compiler *compiler, const char *hint, const MplType *type)
{
    return flow_temporary(compiler->flow, hint,
                          type->kind == MPL_BOOL ? TYPE_BOOLEAN : TYPE_INTEGER);
}

Formula store_slot(Compiler *compiler, int slot)
{
    Formula frame = compiler_shared(compiler, SHARED_FRAME);
    return compiler_shared_at(compiler, SHARED_STACK, build_offset(compiler->builder, frame, slot));
}

static Operand move_to(Compiler *compiler, Formula home, Operand operand)
{
    store_write(compiler, home, operand);
    return store_read(compiler, operand.type, home);
}

Operand store_pin(Compiler *compiler, Operand operand)
{
    if (operand.type == NULL || operand.formula->height == 1)
        return operand;
    return move_to(compiler, store_variable(compiler, "operand", operand.type), operand);
}

Operand store_pin_if_large(Compiler *compiler, Operand operand)
{
    enum { SLOT_HEIGHT = 3 }; /* stack[frame + n] */
    bool is_large = operand.type != NULL && operand.formula->height > SLOT_HEIGHT;
    return is_large ? store_pin(compiler, operand) : operand;
}

/* Outside functions a CIAO variable will do, since that code never runs twice at once. */
Operand store_keep(Compiler *compiler, Operand operand, const Term *later)
{
    if (operand.type == NULL || operand.is_stable || !later->has_call)
        return operand;
    Formula home = compiler->uses_frame ? store_slot(compiler, compiler->slots++)
                                        : store_variable(compiler, "kept", operand.type);
    operand = move_to(compiler, home, operand);
    operand.is_stable = true;
    return operand;
}

static Formula place_limit(Compiler *compiler)
{
    Builder *builder = compiler->builder;
    if (compiler->place_limit == NULL)
        compiler->place_limit = build_constant(builder, "PLACES", build_integer(builder, PLACES));
    return build_name(builder, compiler->place_limit);
}

static Formula at_place(Compiler *compiler, Shared array, Formula pointer)
{
    Formula index =
        build_binary(compiler->builder, pointer, OPERATOR_REMAINDER, place_limit(compiler));
    return compiler_shared_at(compiler, array, index);
}

Formula store_content(Compiler *compiler, Formula pointer)
{
    return at_place(compiler, SHARED_CONTENT, pointer);
}

Formula store_is_alive(Compiler *compiler, Formula pointer)
{
    return build_binary(compiler->builder, at_place(compiler, SHARED_OWNER, pointer),
                        OPERATOR_EQUAL, pointer);
}

/* The content of a dead place links to the next free pointer. The chain ends in a place that has
 * never been used, and all after that one are new too. */
void store_new_place(Compiler *compiler, Formula home)
{
    Builder *builder = compiler->builder;
    Formula free = compiler_shared(compiler, SHARED_FREE);
    Formula link = store_content(compiler, home);
    Formula is_new = build_binary(builder, link, OPERATOR_EQUAL, build_unset(builder));
    flow_assign(compiler->flow, home, free);
    flow_assign(compiler->flow, free,
                build_if(builder, is_new, build_offset(builder, free, 1), link));
    flow_assign(compiler->flow, at_place(compiler, SHARED_OWNER, home), home);
    flow_assign(compiler->flow, link, build_unset(builder));
}

void store_kill_place(Compiler *compiler, Formula pointer)
{
    Builder *builder = compiler->builder;
    Formula free = compiler_shared(compiler, SHARED_FREE);
    flow_assign(compiler->flow, at_place(compiler, SHARED_OWNER, pointer), build_unset(builder));
    flow_assign(compiler->flow, store_content(compiler, pointer), free);
    flow_assign(compiler->flow, free,
                build_binary(builder, pointer, OPERATOR_ADD, place_limit(compiler)));
}

Formula store_length(Compiler *compiler, Formula array)
{
    return compiler_shared_at(compiler, SHARED_HEAP, build_offset(compiler->builder, array, -1));
}

Formula store_heap_at(Compiler *compiler, Formula object, Formula offset)
{
    return compiler_shared_at(compiler, SHARED_HEAP,
                              build_binary(compiler->builder, object, OPERATOR_ADD, offset));
}

/* A length that cannot fit must end in the limit on arrays, which is no fault of the program, and
 * not in an overflow, which would be. So it is capped, and the heap is grown at once. */
Operand store_new_array(Compiler *compiler, MplType *type, Formula length)
{
    Builder *builder = compiler->builder;
    Formula top = compiler_shared(compiler, SHARED_HEAP_TOP);
    Formula array = store_variable(compiler, "newArray", type);
    Formula fits = build_binary(builder, length, OPERATOR_LESS, place_limit(compiler));
    Formula capped = build_if(builder, fits, length, place_limit(compiler));
    flow_assign(compiler->flow, array, build_offset(builder, top, 1));
    flow_assign(compiler->flow, compiler_shared_at(compiler, SHARED_HEAP, top), length);
    flow_assign(compiler->flow, top, build_binary(builder, array, OPERATOR_ADD, capped));
    flow_assign(compiler->flow, compiler_shared_at(compiler, SHARED_HEAP, top),
                build_unset(builder));
    return (Operand){.type = type, .formula = array};
}

/* One with no fields still takes room, so that it has an identity. */
Operand store_new_struct(Compiler *compiler, MplType *type)
{
    Formula top = compiler_shared(compiler, SHARED_HEAP_TOP);
    Formula object = store_variable(compiler, "newStruct", type);
    flow_assign(compiler->flow, object, top);
    flow_increase(compiler->flow, top, type->members.count > 0 ? type->members.count : 1);
    return (Operand){.type = type, .formula = object};
}
