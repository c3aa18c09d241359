#include "stage0/engine/interpreter/storage.h"

#include <stdlib.h>

#define TABLE_FOR(list, Item) ((Item *)memory_allocate((size_t)(list).count, sizeof(Item)))

StoredFormula storage_formula(const Storage *storage, Formula formula)
{
    return (StoredFormula){formula.first, formula.end, &storage->cells[formula.result]};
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

void storage_load(Storage *storage, const Bytecode *code)
{
    *storage = (Storage){.cells = TABLE_FOR(code->cells, Value),
                         .arrays = TABLE_FOR(code->arrays, Array),
                         .transitions = TABLE_FOR(code->transitions, StoredTransition),
                         .actions = TABLE_FOR(code->actions, StoredAction),
                         .cell_lists = TABLE_FOR(code->cell_lists, Value *)};
    for (int i = 0; i < code->cells.count; i++)
        storage->cells[i] = code->cells.items[i];
    for (int i = 0; i < code->transitions.count; i++)
        storage->transitions[i] = store_transition(storage, &code->transitions.items[i]);
    for (int i = 0; i < code->actions.count; i++)
        storage->actions[i] = store_action(storage, &code->actions.items[i]);
    for (int i = 0; i < code->cell_lists.count; i++)
        storage->cell_lists[i] = &storage->cells[code->cell_lists.items[i]];
}

void storage_free(Storage *storage, const Bytecode *code)
{
    for (int i = 0; i < code->arrays.count; i++)
        free(storage->arrays[i].elements);
    free(storage->cells);
    free(storage->arrays);
    free(storage->transitions);
    free(storage->actions);
    free(storage->cell_lists);
}
