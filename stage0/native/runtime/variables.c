#include "stage0/native/runtime/variables.h"

#include <stdlib.h>

#include "ir/support/limits.h"

/* The heap's account is charged for whole Values, so that the memory limit is stage0's. */
static Fault enlarge_vector(Heap *heap, Vector *array, size_t element_bytes, int64_t index)
{
    if (index >= MAX_ARRAY_ELEMENTS)
        return FAULT_ARRAY_LIMIT;
    int64_t capacity = 4;
    while (capacity <= index)
        capacity *= 2;
    size_t charge = (size_t)(capacity - array->capacity) * sizeof(Value);
    if (heap->bytes + charge > MAX_RUN_BYTES)
        return FAULT_MEMORY_LIMIT;
    void *elements = realloc(array->elements, (size_t)capacity * element_bytes);
    if (elements == NULL)
        return FAULT_MEMORY_LIMIT;
    heap->bytes += charge;
    array->elements = elements;
    array->capacity = capacity;
    return FAULT_NONE;
}

Fault vector_set(Heap *heap, Vector *array, Type type, int64_t index, Box value)
{
    size_t element_bytes = type == TYPE_BOOLEAN ? sizeof(uint8_t) : sizeof(Box);
    Fault limit =
        index < array->capacity ? FAULT_NONE : enlarge_vector(heap, array, element_bytes, index);
    if (limit != FAULT_NONE)
        return limit;
    if (index > array->length)
        memset((char *)array->elements + (size_t)array->length * element_bytes, 0,
               (size_t)(index - array->length) * element_bytes);
    if (index >= array->length)
        array->length = index + 1;
    if (type == TYPE_BOOLEAN)
        ((uint8_t *)array->elements)[index] = flag_of(value);
    else
        ((Box *)array->elements)[index] = value;
    return FAULT_NONE;
}

static void *variable_address(Run *run, const CompiledVariable *variable)
{
    return (char *)run + variable->offset;
}

static const Variable *variable_declaration(const Run *run, const CompiledVariable *variable)
{
    const Class *class = program_class(run->compiled->program, variable->object);
    return &class->variables.items[variable->variable];
}

static void set_unboxed(void *address, Value value)
{
    if (value.type == TYPE_INTEGER)
        *(int64_t *)address = value.integer;
    else if (value.type == TYPE_REAL)
        *(double *)address = value.real;
    else if (value.type == TYPE_BOOLEAN)
        *(bool *)address = value.integer != 0;
    else if (value.type == TYPE_STRING)
        *(const String **)address = value.string;
}

static Fault start_variable(Run *run, const CompiledVariable *variable)
{
    const Variable *declared = variable_declaration(run, variable);
    void *address = variable_address(run, variable);
    Fault limit = FAULT_NONE;
    for (int i = 0; i < declared->initial.count && limit == FAULT_NONE; i++) {
        Value value = declared->initial.items[i];
        if (variable->layout == LAYOUT_UNBOXED)
            set_unboxed(address, value);
        else if (variable->layout == LAYOUT_BOX)
            *(Box *)address = box_of(value);
        else
            limit = vector_set(&run->heap, address, declared->type, i, box_of(value));
    }
    return limit;
}

Fault variables_start(Run *run)
{
    Fault limit = FAULT_NONE;
    for (int i = 0; i < run->compiled->variable_count && limit == FAULT_NONE; i++)
        limit = start_variable(run, &run->compiled->variables[i]);
    return limit;
}

void boxes_mark(const Box *boxes, int64_t count)
{
    for (int64_t i = 0; i < count; i++) {
        Value value = value_of(boxes[i]);
        if (value.type == TYPE_STRING)
            heap_mark(&value, 1);
    }
}

static void mark_variable(Run *run, const CompiledVariable *variable)
{
    Type type = variable_declaration(run, variable)->type;
    const void *address = variable_address(run, variable);
    if (!may_hold_string(type))
        return;
    if (variable->layout == LAYOUT_ARRAY) {
        const Vector *array = address;
        boxes_mark(array->elements, array->length);
    } else if (variable->layout == LAYOUT_BOX) {
        boxes_mark(address, 1);
    } else {
        Value value = value_string(*(const String *const *)address);
        heap_mark(&value, value.string != NULL); /* it is NULL until it is first assigned */
    }
}

void variables_mark(Run *run)
{
    for (int i = 0; i < run->compiled->variable_count; i++)
        mark_variable(run, &run->compiled->variables[i]);
}

void variables_free(Run *run)
{
    for (int i = 0; i < run->compiled->variable_count; i++) {
        const CompiledVariable *variable = &run->compiled->variables[i];
        if (variable->layout == LAYOUT_ARRAY || variable->layout == LAYOUT_FLAGS)
            free(((Vector *)variable_address(run, variable))->elements);
    }
}

const Vector *variables_find_array(Run *run, int object, int variable)
{
    const CompiledVariable *found = run->compiled->variables;
    while (found->object != object || found->variable != variable)
        found++;
    return variable_address(run, found);
}
