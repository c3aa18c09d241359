#include "stage0/engine/fixpoint/work_counter.h"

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
static int add_turnstile(Arena *arena, WorkCounter *work, int entry)
{
    Bytecode *code = &work->code;
    int length = 1;
    while (code->instructions.items[entry + length - 1].opcode != OPCODE_RETURN)
        length++;
    int start = code->instructions.count;
    add_instruction(arena, code,
                    (Instruction){.opcode = OPCODE_OPERATOR + OPERATOR_ADD,
                                  .target = work->counter,
                                  .left = work->counter,
                                  .right = add_integer_cell(arena, code, length)});
    add_instruction(arena, code, (Instruction){.opcode = OPCODE_JUMP, .right = entry});
    return start;
}

WorkCounter work_counter_new(Arena *arena, const Bytecode *code)
{
    WorkCounter work = {.code = *code, .size = size_of(code)};
    work.code.cells = (ValueList){0};
    LIST_FOR(const Value, cell, code->cells)
        LIST_ADD(arena, work.code.cells, *cell);
    work.counter = add_integer_cell(arena, &work.code, 0);

    memset(&work.code.instructions, 0, sizeof work.code.instructions);
    memset(&work.code.sites, 0, sizeof work.code.sites);
    for (int i = 0; i < code->instructions.count; i++) {
        LIST_ADD(arena, work.code.instructions, code->instructions.items[i]);
        LIST_ADD(arena, work.code.sites, code->sites.items[i]);
    }

    int *turnstiles = ARENA_ARRAY(arena, int, code->instructions.count); /* by entry; 0 if none */
    for (int i = 0; i < code->instructions.count; i++) {
        if (code->instructions.items[i].opcode != OPCODE_CALL)
            continue;
        int entry = code->instructions.items[i].right;
        if (turnstiles[entry] == 0)
            turnstiles[entry] = add_turnstile(arena, &work, entry);
        work.code.instructions.items[i].right = turnstiles[entry];
    }
    return work;
}
