#include "stage0/engine/fixpoint/meter.h"

static int64_t size_of_values(ValueList values)
{
    size_t size = (size_t)values.count;
    LIST_FOR(const Value, value, values)
        if (value->type == TYPE_STRING)
            size += value->string->length / sizeof(Value);
    return (int64_t)size;
}

static int64_t size_of(const Bytecode *code)
{
    int64_t size = size_of_values(code->cells) + code->transitions.count + code->actions.count +
                   code->instructions.count + code->cell_lists.count + code->arrays.count;
    LIST_FOR(const ValueList, initial, code->arrays)
        size += size_of_values(*initial);
    return size;
}

static Cell add_integer_cell(Arena *arena, Bytecode *code, int integer)
{
    LIST_ADD(arena, code->cells, value_integer(integer));
    return code->cells.count - 1;
}

static void add_instruction(Arena *arena, Bytecode *code, Instruction instruction)
{
    LIST_ADD(arena, code->instructions, instruction);
    LIST_ADD(arena, code->sites, (Site){.position.file = NONE, .object = NONE});
}

/* Appends a way into the subroutine at `entry` that counts it first. Returns where that starts. */
static int add_turnstile(Arena *arena, Meter *meter, int entry)
{
    Bytecode *code = &meter->code;
    int length = 1;
    while (code->instructions.items[entry + length - 1].opcode != OPCODE_RETURN)
        length++;
    int start = code->instructions.count;
    add_instruction(arena, code,
                    (Instruction){.opcode = OPCODE_OPERATOR + OPERATOR_ADD,
                                  .target = meter->counter,
                                  .left = meter->counter,
                                  .right = add_integer_cell(arena, code, length)});
    add_instruction(arena, code, (Instruction){.opcode = OPCODE_JUMP, .right = entry});
    return start;
}

Meter meter_new(Arena *arena, const Bytecode *code)
{
    Meter meter = {.code = *code, .size = size_of(code)};
    meter.code.cells = (ValueList){0};
    LIST_FOR(const Value, cell, code->cells)
        LIST_ADD(arena, meter.code.cells, *cell);
    meter.counter = add_integer_cell(arena, &meter.code, 0);

    memset(&meter.code.instructions, 0, sizeof meter.code.instructions);
    memset(&meter.code.sites, 0, sizeof meter.code.sites);
    for (int i = 0; i < code->instructions.count; i++) {
        LIST_ADD(arena, meter.code.instructions, code->instructions.items[i]);
        LIST_ADD(arena, meter.code.sites, code->sites.items[i]);
    }

    int *turnstiles = ARENA_ARRAY(arena, int, code->instructions.count); /* by entry; 0 if none */
    for (int i = 0; i < code->instructions.count; i++) {
        if (code->instructions.items[i].opcode != OPCODE_CALL)
            continue;
        int entry = code->instructions.items[i].right;
        if (turnstiles[entry] == 0)
            turnstiles[entry] = add_turnstile(arena, &meter, entry);
        meter.code.instructions.items[i].right = turnstiles[entry];
    }
    return meter;
}
