/* records.c - a reference is a number, and each field is an array that it indexes. So a field of
 * `?` faults by itself.
 *
 * An array field holds a handle to a stretch of that field's `cells`. A store past the capacity of
 * the stretch first moves it to a new one, about twice as long, at the end of the cells. */
#include "stage0/front/steps/lowering.h"

enum { LEAST_CAPACITY = 4 };

/* The assertion cell(handle, index) tells where an element is. An index that is `?` or negative
 * comes back as it is, to fault where it is used; one past the length leads past all cells, to `?`.
 */
static const char *declare_cell(Lowering *lowering)
{
    Builder *builder = lowering->builder;
    const ArraySupport *arrays = &lowering->arrays;
    /* As parameters, these two names hide the variables that hold the arguments of a store. */
    SyntaxExpression *handle = arrays->handle, *index = arrays->index;
    SyntaxExpression *is_valid = build_binary(
        builder, build_binary(builder, index, OPERATOR_NOT_EQUAL, build_unset(builder)),
        OPERATOR_AND,
        build_binary(builder, index, OPERATOR_GREATER_EQUAL, build_integer(builder, 0)));
    SyntaxExpression *cell = build_if(
        builder,
        build_binary(builder, index, OPERATOR_LESS, build_element(builder, arrays->length, handle)),
        build_binary(builder, build_element(builder, arrays->start, handle), OPERATOR_ADD, index),
        build_integer(builder, MAX_ARRAY_ELEMENTS));
    Name integer = build_word(builder, type_name(TYPE_INTEGER));
    SyntaxInterface assertion = {.kind = INTERFACE_ASSERTION,
                                 .result = integer,
                                 .body = build_if(builder, is_valid, cell, index)};
    LIST_ADD(builder->arena, assertion.parameters,
             (SyntaxParameter){build_word(builder, handle->name), integer});
    LIST_ADD(builder->arena, assertion.parameters,
             (SyntaxParameter){build_word(builder, index->name), integer});
    return flow_generated(lowering->flow, "array_cell", assertion);
}

static void declare_array_support(Lowering *lowering)
{
    ArraySupport *arrays = &lowering->arrays;
    arrays->start = lowering_array(lowering, "array", "start", TYPE_INTEGER, "");
    arrays->length = lowering_array(lowering, "array", "length", TYPE_INTEGER, "");
    arrays->capacity = lowering_array(lowering, "array", "capacity", TYPE_INTEGER, "");
    arrays->handle = lowering_scalar(lowering, "array", "handle", TYPE_INTEGER, "");
    arrays->index = lowering_scalar(lowering, "array", "index", TYPE_INTEGER, "");
    arrays->old_value = lowering_scalar(lowering, "array", "old_value", TYPE_VALUE, "");
    arrays->old_start = lowering_scalar(lowering, "array", "old_start", TYPE_INTEGER, "");
    arrays->moved = lowering_scalar(lowering, "array", "moved", TYPE_INTEGER, "");
    arrays->return_number = lowering_scalar(lowering, "array", "return", TYPE_INTEGER, "");
    arrays->cell = declare_cell(lowering);
}

static LoweredField declare_field(Lowering *lowering, const SyntaxRecord *record,
                                  const SyntaxVariable *field)
{
    Builder *builder = lowering->builder;
    builder->position = field->name.position;
    Type type = lowering_type(lowering, field->type.text);
    if (field->is_array && lowering->arrays.cell == NULL)
        declare_array_support(lowering);
    LoweredField lowered = {
        .array = lowering_array(lowering, record->name.text, field->name.text,
                                field->is_array ? TYPE_INTEGER : type,
                                arena_format(builder->arena, ".%s", field->name.text))};
    if (field->is_array) {
        lowered.cells = lowering_array(lowering, lowered.array, "cells", type, "");
        lowered.value = lowering_scalar(lowering, lowered.array, "value", type, "");
        lowered.store = (Subroutine){.entry = flow_label(lowering->flow),
                                     .return_number = lowering->arrays.return_number};
    }
    return lowered;
}

void records_declare(Lowering *lowering)
{
    Builder *builder = lowering->builder;
    const Steps *steps = lowering->steps;
    lowering->records = ARENA_ARRAY(builder->arena, LoweredRecord, steps->records.count);
    for (int i = 0; i < steps->records.count; i++) {
        const SyntaxRecord *record = &steps->records.items[i];
        LoweredRecord *lowered = &lowering->records[i];
        builder->position = record->name.position;
        lowered->count = lowering_scalar(lowering, record->name.text, "count", TYPE_INTEGER, "");
        lowered->fields = ARENA_ARRAY(builder->arena, LoweredField, record->fields.count);
        for (int j = 0; j < record->fields.count; j++)
            lowered->fields[j] = declare_field(lowering, record, &record->fields.items[j].declared);
    }
}

static LoweredRecord *lowered_record(const Lowering *lowering, const SyntaxExpression *reference)
{
    return &lowering->records[reference->binding.record - lowering->steps->records.items];
}

static SyntaxExpression *length_of(Builder *builder, const char *array)
{
    return build_unary(builder, OPERATOR_LEN, build_name(builder, array));
}

SyntaxExpression *records_new(Lowering *lowering, const SyntaxExpression *creation)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    const SyntaxRecord *record = creation->binding.record;
    const LoweredRecord *lowered = lowered_record(lowering, creation);
    Type *places = ARENA_ARRAY(builder->arena, Type, creation->operands.count);
    for (int i = 0; i < creation->operands.count; i++)
        places[i] = lowering_type(lowering, record->fields.items[i].declared.type.text);
    SyntaxExpressionList values = lower_arguments(lowering, creation->operands, places);

    SyntaxExpression *count = lowering_use(lowering, lowered->count);
    for (int i = 0; i < record->fields.count && build_spend(builder, 1); i++) {
        const SyntaxField *field = &record->fields.items[i];
        SyntaxExpression *place = build_element(builder, lowered->fields[i].array, count);
        if (i < values.count) {
            flow_assign(flow, place, values.items[i]);
        } else if (field->declared.is_array) {
            SyntaxExpression *handle = length_of(builder, lowering->arrays.length);
            flow_assign(flow, place, handle);
            flow_assign(flow, build_element(builder, lowering->arrays.length, handle),
                        build_integer(builder, 0));
        } else if (field->initial.type != TYPE_UNSET) {
            flow_assign(flow, place, build_literal(builder, field->initial));
        }
    }
    flow_increase(flow, count, 1);
    return build_offset(builder, count, -1);
}

static LoweredField *lowered_field(const Lowering *lowering, const SyntaxExpression *field)
{
    return &lowered_record(lowering, field->operands.items[0])->fields[field->binding.index];
}

static SyntaxExpression *cell_of(Lowering *lowering, const LoweredField *field,
                                 SyntaxExpression *handle, SyntaxExpression *index)
{
    Builder *builder = lowering->builder;
    return build_element(
        builder, field->cells,
        build_query(builder, lowering->arrays.cell, EXPRESSIONS(builder, handle, index)));
}

/* `r.f` of `r.f[i]`, as an operand of its own, whose value is the handle. */
static SyntaxExpression *handle_operand(Lowering *lowering, const SyntaxExpression *element)
{
    Builder *builder = lowering->builder;
    SyntaxExpression *reference = element->operands.items[0];
    SyntaxExpression *field =
        build_with_operands(builder, element, EXPRESSIONS(builder, reference));
    field->binding = (Binding){.index = element->binding.index,
                               .type = TYPE_INTEGER,
                               .has_call = reference->binding.has_call};
    return field;
}

SyntaxExpression *records_read(Lowering *lowering, SyntaxExpression *field)
{
    Builder *builder = lowering->builder;
    const LoweredField *lowered = lowered_field(lowering, field);
    if (field->operands.count == 2) {
        SyntaxExpressionList operands =
            lower_operands(lowering, EXPRESSIONS(builder, handle_operand(lowering, field),
                                                 field->operands.items[1]));
        return cell_of(lowering, lowered, operands.items[0], operands.items[1]);
    }
    SyntaxExpression *value = build_element(builder, lowered->array,
                                            lower_expression(lowering, field->operands.items[0]));
    bool is_measured = field->binding.kind == BOUND_TO_ARRAY_FIELD;
    return is_measured ? build_element(builder, lowering->arrays.length, value) : value;
}

void records_write(Lowering *lowering, SyntaxExpression *field, SyntaxExpression *value)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    const ArraySupport *arrays = &lowering->arrays;
    LoweredField *lowered = lowered_field(lowering, field);
    builder->position = field->position;
    if (field->operands.count == 1) {
        SyntaxExpressionList operands =
            lower_operands(lowering, EXPRESSIONS(builder, field->operands.items[0], value));
        flow_assign(flow, build_element(builder, lowered->array, operands.items[0]),
                    operands.items[1]);
        return;
    }
    SyntaxExpressionList operands = lower_arguments(
        lowering,
        EXPRESSIONS(builder, handle_operand(lowering, field), field->operands.items[1], value),
        (Type[]){TYPE_INTEGER, TYPE_INTEGER, TYPE_VALUE});
    flow_assign(flow, arrays->handle, operands.items[0]);
    flow_assign(flow, arrays->index, operands.items[1]);
    flow_assign(flow, lowered->value, operands.items[2]);
    /* Reading the element makes a bad index fault here, and not in the shared code. */
    flow_assign(flow, arrays->old_value,
                cell_of(lowering, lowered, lowering_use(lowering, arrays->handle),
                        lowering_use(lowering, arrays->index)));
    subroutine_call(lowering, &lowered->store);
}

/* The arguments of a store, and its array's entries in the shared tables. */
typedef struct {
    const char *cells;
    SyntaxExpression *index, *start, *length, *capacity;
} Store;

static SyntaxExpression *cell_at(Builder *builder, const Store *store, SyntaxExpression *start,
                                 SyntaxExpression *offset)
{
    return build_element(builder, store->cells, build_binary(builder, start, OPERATOR_ADD, offset));
}

static void move_to_larger_stretch(Lowering *lowering, const Store *store)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    SyntaxExpression *old_start = lowering_use(lowering, lowering->arrays.old_start);
    SyntaxExpression *moved = lowering_use(lowering, lowering->arrays.moved);
    flow_assign(flow, old_start, store->start);
    flow_assign(flow, store->start, length_of(builder, store->cells));
    SyntaxExpression *enough = build_binary(builder, store->index, OPERATOR_ADD, store->length);
    flow_assign(flow, store->capacity, build_offset(builder, enough, LEAST_CAPACITY));
    flow_assign(flow,
                cell_at(builder, store, store->start, build_offset(builder, store->capacity, -1)),
                build_unset(builder));
    flow_assign(flow, moved, build_integer(builder, 0));
    debug_move_array(lowering);
    Loop loop = flow_while(flow, build_binary(builder, moved, OPERATOR_LESS, store->length));
    flow_assign(flow, cell_at(builder, store, store->start, moved),
                cell_at(builder, store, old_start, moved));
    flow_increase(flow, moved, 1);
    flow_end_while(flow, loop);
}

static void lower_store(Lowering *lowering, LoweredField *field)
{
    Builder *builder = lowering->builder;
    Flow *flow = lowering->flow;
    const ArraySupport *arrays = &lowering->arrays;
    SyntaxExpression *handle = lowering_use(lowering, arrays->handle);
    Store store = {field->cells, lowering_use(lowering, arrays->index),
                   build_element(builder, arrays->start, handle),
                   build_element(builder, arrays->length, handle),
                   build_element(builder, arrays->capacity, handle)};
    flow->topic = naming_title(builder->arena, field->array);
    debug_open_routine(lowering, NULL, NULL, &field->store);
    flow_place(flow, field->store.entry);
    Choice choice = flow_if(
        flow,
        build_binary(builder,
                     build_binary(builder, store.capacity, OPERATOR_EQUAL, build_unset(builder)),
                     OPERATOR_OR,
                     build_binary(builder, store.index, OPERATOR_GREATER_EQUAL, store.capacity)));
    move_to_larger_stretch(lowering, &store);
    flow_end_if(flow, choice);
    flow_assign(flow, cell_at(builder, &store, store.start, store.index),
                lowering_use(lowering, field->value));
    flow_assign(flow, store.length,
                build_if(builder, build_binary(builder, store.index, OPERATOR_LESS, store.length),
                         store.length, build_offset(builder, store.index, 1)));
    subroutine_return(lowering, &field->store);
}

void records_lower(Lowering *lowering)
{
    const Steps *steps = lowering->steps;
    for (int i = 0; i < steps->records.count; i++) {
        const SyntaxRecord *record = &steps->records.items[i];
        for (int j = 0; j < record->fields.count; j++) {
            lowering->builder->position = record->fields.items[j].declared.name.position;
            if (record->fields.items[j].declared.is_array)
                lower_store(lowering, &lowering->records[i].fields[j]);
        }
    }
}
