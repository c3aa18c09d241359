#include "ir/bytecode/builder.h"

#include "ir/support/limits.h"

#define BYTES_OF(list) ((size_t)(list).count * sizeof((list).items[0]))

bool builder_is_full(const BytecodeBuilder *builder)
{
    const Bytecode *code = builder->code;
    size_t bytes = builder->other_bytes + BYTES_OF(code->transitions) + BYTES_OF(code->states) +
                   BYTES_OF(code->actions) + BYTES_OF(code->instructions) + BYTES_OF(code->sites) +
                   BYTES_OF(code->cell_lists) + BYTES_OF(code->cells) + BYTES_OF(code->arrays);
    return bytes > MAX_BYTECODE_BYTES;
}

Cell builder_add_cell(BytecodeBuilder *builder, Value initial)
{
    LIST_ADD(builder->arena, builder->code->cells, initial);
    return builder->code->cells.count - 1;
}

BytecodeCall builder_add_call(BytecodeBuilder *builder, int object, int interface,
                              const Cell *arguments)
{
    Bytecode *code = builder->code;
    int arity = program_interface(builder->program, object, interface)->parameters.count;
    BytecodeCall call = {object, interface, arity, code->cell_lists.count};
    for (int i = 0; i < arity; i++)
        LIST_ADD(builder->arena, code->cell_lists, arguments[i]);
    if (arity > code->max_arity)
        code->max_arity = arity;
    return call;
}
