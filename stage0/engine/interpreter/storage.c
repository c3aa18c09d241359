#include "stage0/engine/interpreter/storage.h"

#include <stdlib.h>

#include "stage0/engine/interpreter/fast_path.h"

#define TABLE_FOR(list, Item) ((Item *)memory_allocate((size_t)(list).count, sizeof(Item)))

StoredFormula storage_formula(const Storage *storage, Formula formula)
{
    return (StoredFormula){&storage->instructions[formula.first],
                           &storage->instructions[formula.end], &storage->cells[formula.result]};
}

static StoredInstruction store_instruction(const Storage *storage, const Instruction *instruction)
{
    StoredInstruction stored = {.target = &storage->cells[instruction->target],
                                .left = &storage->cells[instruction->left]};
    if (instruction_jumps(instruction))
        stored.destination = &storage->instructions[instruction->right];
    else if (instruction->opcode >= OPCODE_OPERATOR)
        stored.right = &storage->cells[instruction->right];
    else if (instruction->opcode == OPCODE_ELEMENT || instruction->opcode == OPCODE_ARRAY_LENGTH)
        stored.array = &storage->arrays[instruction->right];
    else if (instruction->opcode == OPCODE_HAS_TYPE || instruction->opcode == OPCODE_CONVERT)
        stored.type = (Type)instruction->right;
    return stored;
}

static StoredAction store_action(const Storage *storage, const BytecodeAction *action)
{
    StoredAction stored = {.operands = storage_formula(storage, action->operands),
                           .tag = action->tag,
                           .object = action->call.object,
                           .interface = action->call.interface,
                           .arity = action->call.arity,
                           .code = action};
    if (action->tag == TAG_ASSIGN)
        stored.variable = &storage->cells[action->place];
    else if (action->tag == TAG_STORE)
        stored.array = &storage->arrays[action->place];
    else
        stored.arguments = &storage->cell_lists[action->call.arguments];
    return stored;
}

static StoredEffect store_effect(const Storage *storage, BytecodeEffect effect)
{
    const StoredAction *first = &storage->actions[effect.first];
    return (StoredEffect){first, first + effect.count, effect.target, effect.resets_timer};
}

static StoredTransition store_transition(const Storage *storage,
                                         const BytecodeTransition *transition)
{
    return (StoredTransition){.source = transition->source,
                              .tag = transition->tag,
                              .variables = &storage->cell_lists[transition->variables],
                              .guard = storage_formula(storage, transition->guard),
                              .effect1 = store_effect(storage, transition->effect1),
                              .effect0 = store_effect(storage, transition->effect0)};
}

/* Fast paths are chained up to wherever a formula ends. A chain also stays within a block of
 * instructions: without optimisation, each link of it is a nested call. */
static void choose_fast_paths(Storage *storage, const Bytecode *code)
{
    enum { BLOCK = 256 };
    bool *is_end = memory_allocate((size_t)code->instructions.count + 1, sizeof(bool));
    LIST_FOR(const BytecodeTransition, transition, code->transitions)
        is_end[transition->guard.end] = true;
    LIST_FOR(const BytecodeState, state, code->states)
        is_end[state->deadline.end] = true;
    LIST_FOR(const BytecodeAction, action, code->actions)
        is_end[action->operands.end] = true;

    for (int i = 0; i < code->instructions.count; i++) {
        const Instruction *instruction = &code->instructions.items[i];
        int furthest = instruction_jumps(instruction) ? instruction->right : i + 1;
        bool chained =
            !is_end[i + 1] && !is_end[furthest] && furthest > i && furthest / BLOCK == i / BLOCK;
        storage->instructions[i].fast_path = fast_path_for(instruction->opcode, chained);
    }
    free(is_end);
}

void storage_load(Storage *storage, const Bytecode *code)
{
    *storage = (Storage){.cells = TABLE_FOR(code->cells, Value),
                         .arrays = TABLE_FOR(code->arrays, Array),
                         .transitions = TABLE_FOR(code->transitions, StoredTransition),
                         .actions = TABLE_FOR(code->actions, StoredAction),
                         .instructions = TABLE_FOR(code->instructions, StoredInstruction),
                         .cell_lists = TABLE_FOR(code->cell_lists, Value *)};
    for (int i = 0; i < code->cells.count; i++)
        storage->cells[i] = code->cells.items[i];
    for (int i = 0; i < code->transitions.count; i++)
        storage->transitions[i] = store_transition(storage, &code->transitions.items[i]);
    for (int i = 0; i < code->actions.count; i++)
        storage->actions[i] = store_action(storage, &code->actions.items[i]);
    for (int i = 0; i < code->instructions.count; i++)
        storage->instructions[i] = store_instruction(storage, &code->instructions.items[i]);
    for (int i = 0; i < code->cell_lists.count; i++)
        storage->cell_lists[i] = &storage->cells[code->cell_lists.items[i]];
    choose_fast_paths(storage, code);
}

void storage_free(Storage *storage, const Bytecode *code)
{
    for (int i = 0; i < code->arrays.count; i++)
        free(storage->arrays[i].elements);
    free(storage->cells);
    free(storage->arrays);
    free(storage->transitions);
    free(storage->actions);
    free(storage->instructions);
    free(storage->cell_lists);
}
