/* fast_translate.c - a transition becomes one run of instructions: its guard, and then each branch
 * with its actions and its change of state. What step.c decides at every step, by tags and counts,
 * is decided here once. */
#include "stage0/engine/interpreter/fast_translate.h"

#include <stdlib.h>

#include "stage0/engine/interpreter/fast_path.h"

void fast_path_init(FastCode *fast, const Bytecode *code)
{
    *fast = (FastCode){
        .transitions = memory_allocate((size_t)code->transitions.count, sizeof(FastTransition)),
        .is_constant = memory_allocate((size_t)code->cells.count, sizeof(bool)),
        .entries = memory_allocate((size_t)code->instructions.count, sizeof(FastInstruction *)),
        .take_event.opcode = FAST_TAKE_EVENT,
        .leave.opcode = FAST_LEAVE,
        .end_run.opcode = FAST_END_RUN,
    };
    for (Cell cell = code->lasting_cells; cell < code->cells.count; cell++)
        fast->is_constant[cell] = true;
    LIST_FOR(const Instruction, instruction, code->instructions)
        fast->is_constant[instruction->target] = false;
    LIST_FOR(const Cell, cell, code->cell_lists) /* among them those that take arguments */
        fast->is_constant[*cell] = false;
}

void fast_path_free(FastCode *fast)
{
    arena_free(&fast->arena);
    free(fast->transitions);
    free(fast->is_constant);
    free((void *)fast->entries);
}

/* Instructions and labels. */

void fast_add(FastTranslator *translator, FastInstruction instruction)
{
    LIST_ADD(translator->arena, translator->instructions, instruction);
    translator->is_unreachable = instruction.opcode == FAST_JUMP ||
                                 instruction.opcode == FAST_FINISH ||
                                 instruction.opcode == FAST_FINISH_TIMED;
}

void fast_add_jump(FastTranslator *translator, FastInstruction instruction, int label)
{
    translator->labels.items[label].is_wanted = true;
    LIST_ADD(translator->arena, translator->jumps,
             (FastJump){translator->instructions.count, label});
    fast_add(translator, instruction);
}

static FastInstruction *last_instruction(const FastTranslator *translator)
{
    return &translator->instructions.items[translator->instructions.count - 1];
}

bool fast_place_label(FastTranslator *translator, int label)
{
    if (!translator->labels.items[label].is_wanted)
        return !translator->is_unreachable;
    if (translator->is_unreachable && last_instruction(translator)->opcode == FAST_JUMP &&
        translator->jumps.items[translator->jumps.count - 1].label == label) {
        translator->instructions.count--; /* it would jump to the very next instruction */
        translator->jumps.count--;
    }
    translator->labels.items[label].place = translator->instructions.count;
    translator->is_unreachable = false;
    return true;
}

static FastTranslator *start_translation(Machine *machine)
{
    FastCode *fast = &machine->fast;
    if (fast->translator == NULL)
        fast->translator = ARENA_NEW(&fast->arena, FastTranslator);
    FastTranslator *translator = fast->translator;
    translator->machine = machine;
    translator->arena = &fast->arena;
    translator->instructions.count = translator->labels.count = translator->jumps.count = 0;
    translator->is_unreachable = false;
    return translator;
}

#define PAIR(first, first_function, second, second_function) \
    [FAST_##first][FAST_##second] = FAST_##first##_THEN_##second,

/* The second of a pair stays as it is, so a jump may still go there. */
static void form_pairs(FastInstruction *instructions, int count)
{
    static const uint8_t pairs[FAST_TICK + 1][FAST_TICK + 1] = {FAST_PAIRS(PAIR)};
    for (int i = 0; i + 1 < count; i++) {
        uint8_t pair = pairs[instructions[i].opcode][instructions[i + 1].opcode];
        if (pair != 0)
            instructions[i].opcode = pair;
    }
}

/* Moves the instructions to where they will stay, and points their jumps at their labels. */
static FastInstruction *finish_translation(FastTranslator *translator)
{
    int count = translator->instructions.count;
    FastInstruction *kept = ARENA_ARRAY(translator->arena, FastInstruction, count);
    memcpy(kept, translator->instructions.items, (size_t)count * sizeof *kept);
    LIST_FOR(const FastJump, jump, translator->jumps)
        kept[jump->instruction].destination = &kept[translator->labels.items[jump->label].place];
    return kept;
}

/* Actions. */

/* The last instruction so far, if it puts a value of this formula into `cell` and no jump passes
 * over it. An action may then take it over. */
static FastInstruction *find_source(const FastTranslator *translator,
                                    const LabelledFormula *operands, const Value *cell)
{
    if (translator->instructions.count == operands->first_instruction)
        return NULL;
    FastInstruction *last = last_instruction(translator);
    if (!fast_gives_value(last->opcode) || last->target != cell)
        return NULL;
    for (int position = last->first + 1; position <= operands->formula.end; position++)
        if (translator->labels.items[fast_label_at(operands, position)].is_wanted)
            return NULL;
    return last;
}

/* The value is worked out straight into the variable. */
static void add_assignment(FastTranslator *translator, const StoredAction *action,
                           const LabelledFormula *operands)
{
    FastInstruction *source = find_source(translator, operands, action->operands.result);
    if (source != NULL)
        source->target = action->variable;
    else
        fast_add(translator, (FastInstruction){.opcode = FAST_MOVE,
                                               .target = action->variable,
                                               .left = action->operands.result});
}

/* A store checks its own index, and adds an offset to it: `a[i + 1] := x` is one instruction. */
static void add_store(FastTranslator *translator, const StoredAction *action,
                      const LabelledFormula *operands)
{
    const Value *cells = translator->machine->cells;
    int check = operands->formula.end - 1;
    while (operands->instructions[check].opcode != OPCODE_INDEX) /* a conversion may follow it */
        check--;
    FastInstruction store = {.opcode = FAST_STORE,
                             .first = check,
                             .count = 1,
                             .left = &cells[operands->instructions[check].left],
                             .right = action->operands.result,
                             .array = action->array};
    if (find_source(translator, operands, &cells[action->code->index]) != NULL) {
        translator->instructions.count--;
        const FastInstruction *sum = find_source(translator, operands, store.left);
        if (sum != NULL && sum->opcode == FAST_ADD_CONSTANT && sum->first == check - 1) {
            store.first--;
            store.count++;
            store.left = sum->left;
            store.constant = sum->constant;
            translator->instructions.count--;
        }
    }
    fast_add(translator, store);
}

static FastInstruction send_for(const StoredAction *action, int number)
{
    FastInstruction send = {.opcode = FAST_SEND, .first = number};
    if (action->arity <= MAX_UNROLLED_ARITY) {
        send.opcode = (uint8_t)(FAST_SEND_0 + action->arity);
        for (int i = 0; i < action->arity; i++)
            send.arguments[i] = action->arguments[i];
    }
    send.object = action->object;
    send.interface = action->interface;
    return send;
}

static void add_action(FastTranslator *translator, const StoredAction *action)
{
    LabelledFormula operands = fast_add_formula(translator, action->code->operands, false);
    int number = (int)(action - translator->machine->storage.actions);
    if (action->tag == TAG_ASSIGN)
        add_assignment(translator, action, &operands);
    else if (action->tag == TAG_STORE)
        add_store(translator, action, &operands);
    else if (action->tag == TAG_SEND)
        fast_add(translator, send_for(action, number));
    else if (action->tag == TAG_EMIT)
        fast_add(translator, (FastInstruction){.opcode = FAST_EMIT, .first = number});
}

/* Transitions. */

/* A send that is the last action does the work of the FAST_FINISH after it too. It is a tick if the
 * object sends it to itself with no arguments, and is sure to take it in its next state. */
static void fuse_last_send(FastTranslator *translator, const StoredAction *send, int object,
                           int state)
{
    const StoredTransition *transitions = translator->machine->storage.transitions;
    if (send->tag != TAG_SEND || send->arity > MAX_UNROLLED_ARITY)
        return;
    bool is_tick = send->object == object && send->arity == 0 &&
                   transitions[state + send->interface].source == state;
    last_instruction(translator)->opcode =
        (uint8_t)(is_tick ? FAST_TICK : FAST_SEND_0_AND_FINISH + send->arity);
}

static void add_effect(FastTranslator *translator, const StoredEffect *effect, int object)
{
    for (const StoredAction *action = effect->first; action != effect->end; action++)
        add_action(translator, action);
    if (effect->first != effect->end && !effect->resets_timer)
        fuse_last_send(translator, effect->end - 1, object, effect->target);
    fast_add(translator,
             (FastInstruction){.opcode = effect->resets_timer ? FAST_FINISH_TIMED : FAST_FINISH,
                               .target = &translator->machine->cells[object],
                               .constant = effect->target});
}

void fast_translate_transition(Machine *machine, int slot, int arity)
{
    FastTranslator *translator = start_translation(machine);
    const StoredTransition *transition = &machine->storage.transitions[slot];
    int object = machine->code.states.items[transition->source].object;
    if (transition->tag == TAG_DIRECT) {
        add_effect(translator, &transition->effect1, object);
    } else {
        LabelledFormula guard =
            fast_add_formula(translator, machine->code.transitions.items[slot].guard, true);
        if (fast_place_label(translator, fast_label_of_branch(&guard, true)))
            add_effect(translator, &transition->effect1, object);
        if (fast_place_label(translator, fast_label_of_branch(&guard, false)))
            add_effect(translator, &transition->effect0, object);
    }

    FastTransition *fast = &machine->fast.transitions[slot];
    fast->source_plus_one = transition->source + 1;
    form_pairs(translator->instructions.items, translator->instructions.count);
    fast->code = finish_translation(translator);
    for (int i = 0; i < arity && i < MAX_UNROLLED_ARITY; i++)
        fast->variables[i] = transition->variables[i];
}

/* Formulas on their own. */

static FastInstruction *translate_range(Machine *machine, int first, int end)
{
    FastTranslator *translator = start_translation(machine);
    fast_add_formula(translator, (Formula){first, end, NONE}, false);
    fast_add(translator, machine->fast.leave);
    return machine->fast.entries[first] = finish_translation(translator);
}

FastInstruction *fast_translate_formula(Machine *machine, const StoredFormula *formula)
{
    return translate_range(machine, formula->first, formula->end);
}

FastInstruction *fast_translate_subroutine(Machine *machine, int entry)
{
    const Instruction *instructions = machine->code.instructions.items;
    int last = entry;
    while (instructions[last].opcode != OPCODE_RETURN &&
           (instructions[last].opcode != OPCODE_JUMP || instructions[last].right > last))
        last++;
    return translate_range(machine, entry, last + 1);
}
