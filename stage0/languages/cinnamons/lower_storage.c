/* lower_storage.c - where the lowered program keeps things: variables, frames and the trail. */
#include "stage0/languages/cinnamons/lowering.h"

/* The frames and the trail together. An array and its twin then take 512 MB at most. */
enum { MAX_PATH_CELLS = 16 * 1000 * 1000 };

static const char *register_name(NetworkLowering *lowering, Register which)
{
    static const char *const hints[REGISTER_COUNT] = {
        "frame", "free", "top",   "solutions",   "cost",  "i",          "cheapest",
        "rival", "seed", "store", "value_store", "trail", "value_trail"};
    const char **name = &lowering->registers[which];
    bool is_twin = which == REGISTER_VALUE_STORE || which == REGISTER_VALUE_TRAIL;
    int64_t initial = which == REGISTER_FREE ? lowering->network->main->frame_size : 0;
    if (which == REGISTER_SEED)
        initial = cnp_first_random(lowering->network->controls.seed);
    if (*name == NULL && which >= REGISTER_STORE)
        *name = flow_array(lowering->flow, hints[which], is_twin ? TYPE_VALUE : TYPE_INTEGER,
                           NO_EXPRESSIONS);
    if (*name == NULL)
        *name = flow_variable(lowering->flow, hints[which], TYPE_INTEGER,
                              build_integer(lowering->builder, initial));
    return *name;
}

SyntaxExpression *cnp_register(NetworkLowering *lowering, Register which)
{
    return build_name(lowering->builder, register_name(lowering, which));
}

SyntaxExpression *cnp_cell(NetworkLowering *lowering, Register array, SyntaxExpression *index)
{
    return build_element(lowering->builder, register_name(lowering, array), index);
}

SyntaxExpression *cnp_frame(NetworkLowering *lowering, const Routine *subnet)
{
    return subnet->calls > 0 ? cnp_register(lowering, REGISTER_FRAME)
                             : build_integer(lowering->builder, 0);
}

SyntaxExpression *cnp_slot_index(NetworkLowering *lowering, const Routine *subnet, const Slot *slot,
                                 SyntaxExpression *frame)
{
    Builder *builder = lowering->builder;
    const char **name = &lowering->offset_names[slot->number];
    if (*name == NULL)
        *name = build_constant(
            builder,
            arena_format(builder->arena, "%.64s_%.64s_cell", subnet->name.text, slot->name.text),
            build_integer(builder, slot->offset));
    SyntaxExpression *offset = build_name(builder, *name);
    return frame->kind == SYNTAX_LITERAL ? offset
                                         : build_binary(builder, frame, OPERATOR_ADD, offset);
}

/* The CIAO variable of a slot; for a reference, it holds the index. */
static SyntaxExpression *own_variable(NetworkLowering *lowering, const Routine *routine,
                                      const Slot *slot)
{
    Builder *builder = lowering->builder;
    const char **name = &lowering->slot_names[slot->number];
    if (*name != NULL)
        return build_name(builder, *name);
    bool is_static = routine->is_main && slot->offset == NONE;
    Type type = slot->type == TYPE_UNSET ? TYPE_VALUE : slot->type;
    *name = flow_variable(lowering->flow,
                          is_static ? slot->name.text
                                    : arena_format(builder->arena, "%.64s_%.64s",
                                                   routine->name.text, slot->name.text),
                          slot->is_cached && slot->is_reference ? TYPE_INTEGER : type,
                          is_static ? build_literal(builder, slot->outermost) : NULL);
    if (!routine->is_built_in && !slot->is_reference)
        flow_show_as(lowering->flow, *name, slot->name.text);
    return build_name(builder, *name);
}

SyntaxExpression *cnp_address(NetworkLowering *lowering, const Routine *subnet, const Slot *slot)
{
    return slot->is_reference ? own_variable(lowering, subnet, slot)
                              : cnp_slot_index(lowering, subnet, slot, cnp_frame(lowering, subnet));
}

TypedExpression cnp_stored(NetworkLowering *lowering, Slot *slot, SyntaxExpression *index)
{
    Register array = slot->type == TYPE_INTEGER ? REGISTER_STORE : REGISTER_VALUE_STORE;
    return (TypedExpression){cnp_cell(lowering, array, index), slot->type, slot};
}

TypedExpression cnp_variable(NetworkLowering *lowering, const Routine *routine, Slot *slot)
{
    if (slot->offset == NONE || (slot->is_cached && !slot->is_reference))
        return (TypedExpression){own_variable(lowering, routine, slot), slot->type, slot};
    return cnp_stored(lowering, slot, cnp_address(lowering, routine, slot));
}

static SyntaxExpression *cached_cell(NetworkLowering *lowering, const Routine *subnet, Slot *slot)
{
    SyntaxExpression *index = cnp_slot_index(lowering, subnet, slot, cnp_frame(lowering, subnet));
    return slot->is_reference ? cnp_cell(lowering, REGISTER_STORE, index)
                              : cnp_stored(lowering, slot, index).expression;
}

void cnp_load_frame(NetworkLowering *lowering, const Routine *subnet)
{
    if (subnet->calls == 0 || !build_spend(lowering->builder, subnet->slots.count))
        return;
    LIST_FOR(Slot, slot, subnet->slots) {
        if (!slot->is_cached)
            continue;
        SyntaxExpression *cell = cached_cell(lowering, subnet, slot);
        flow_assign(lowering->flow, own_variable(lowering, subnet, slot), cell);
    }
}

void cnp_save_frame(NetworkLowering *lowering, const Routine *subnet)
{
    if (subnet->calls == 0 || !build_spend(lowering->builder, subnet->slots.count))
        return;
    LIST_FOR(Slot, slot, subnet->slots) {
        if (!slot->is_cached || slot->is_reference || !slot->is_written)
            continue;
        SyntaxExpression *cell = cached_cell(lowering, subnet, slot);
        flow_assign(lowering->flow, cell, own_variable(lowering, subnet, slot));
    }
}

void cnp_widen(NetworkLowering *lowering, Slot *slot, Type type)
{
    if (slot->declared != TYPE_VALUE || slot->type == TYPE_VALUE || type == slot->type ||
        type == TYPE_UNSET)
        return;
    slot->type = slot->type == TYPE_UNSET ? type : TYPE_VALUE;
    lowering->has_changed = true;
}

void cnp_assign(NetworkLowering *lowering, TypedExpression place, TypedExpression value)
{
    Type required = place.slot != NULL ? place.slot->required : TYPE_VALUE;
    if (required != TYPE_VALUE && value.type != required) {
        SyntaxExpression *converted = flow_temporary(lowering->flow, "converted", required);
        flow_assign(lowering->flow, converted, cnp_fit(lowering, value, required));
        value = (TypedExpression){converted, .type = required};
    }
    if (place.slot != NULL) {
        cnp_widen(lowering, place.slot, value.type);
        place.type = place.slot->type == TYPE_UNSET ? TYPE_VALUE : place.slot->type;
    }
    flow_assign(lowering->flow, place.expression, cnp_fit(lowering, value, place.type));
}

static SyntaxExpression *trail_cell(NetworkLowering *lowering, const TypedExpression *operand,
                                    int offset)
{
    return cnp_cell(lowering, operand->type == TYPE_INTEGER ? REGISTER_TRAIL : REGISTER_VALUE_TRAIL,
                    build_offset(lowering->builder, cnp_register(lowering, REGISTER_TOP), offset));
}

void cnp_push(NetworkLowering *lowering, const TypedExpression *values, int count)
{
    if (count == 0)
        return;
    lowering->has_changed |= !lowering->has_trail;
    lowering->has_trail = true;
    for (int i = 0; i < count; i++)
        flow_assign(lowering->flow, trail_cell(lowering, &values[i], i), values[i].expression);
    flow_increase(lowering->flow, cnp_register(lowering, REGISTER_TOP), count);
}

void cnp_pop(NetworkLowering *lowering, const TypedExpression *places, int count)
{
    if (count > 0)
        flow_increase(lowering->flow, cnp_register(lowering, REGISTER_TOP), -count);
    for (int i = 0; i < count; i++)
        flow_assign(lowering->flow, places[i].expression, trail_cell(lowering, &places[i], i));
}

void cnp_require_room(NetworkLowering *lowering, const char *what)
{
    Builder *builder = lowering->builder;
    SyntaxExpression *used = build_binary(builder, cnp_register(lowering, REGISTER_FREE),
                                          OPERATOR_ADD, cnp_register(lowering, REGISTER_TOP));
    const char *message = arena_format(
        builder->arena, LIMIT_PREFIX "the search path is over %d cells; is this %s endless?",
        MAX_PATH_CELLS, what);
    cnp_describe(lowering, "Room", "is the path within its limit");
    flow_require(
        lowering->flow,
        build_binary(builder, used, OPERATOR_LESS_EQUAL, build_integer(builder, MAX_PATH_CELLS)),
        build_string(builder, message));
}
