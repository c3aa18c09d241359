#include "stage0/tower/words.h"

enum {
    HEADER_SIZE = 3,
    SLOT_SIZE = 17,
    INTERFACE_SIZE = 3,
    CALL_SIZE = 2,
    ACTION_SIZE = 8,
    INSTRUCTION_SIZE = 4,
};

static int address_of(Section section, int index)
{
    return section.start + index * section.size;
}

static Section section_after(Section before, int size, int count)
{
    return (Section){address_of(before, before.count), size, count};
}

int words_interface_address(const Words *words, int object, int interface)
{
    return address_of(words->interfaces, words->first_interface[object] + interface);
}

/* Encoding. The words have room for all that is added. */

static void add(Words *words, int word)
{
    words->words.items[words->words.count++] = word;
}

static void add_formula(Words *words, Formula formula)
{
    add(words, address_of(words->instructions, formula.first));
    add(words, address_of(words->instructions, formula.end));
    add(words, formula.result);
}

static void add_effect(Words *words, CodeEffect effect)
{
    add(words, address_of(words->actions, effect.first));
    add(words, effect.count);
    add(words, effect.target);
    add(words, effect.resets_timer);
}

static void add_slot(Words *words, const CodeTransition *transition, const CodeState *state)
{
    add(words, transition->source);
    add(words, (int)transition->tag);
    add(words, address_of(words->cell_lists, transition->variables));
    add_formula(words, transition->guard);
    add_effect(words, transition->effect1);
    add_effect(words, transition->effect0);
    add_formula(words, state->deadline);
}

static void add_interfaces(Words *words, int object)
{
    const Class *class = program_class(words->code->program, object);
    for (int i = 0; i <= class->interfaces.count; i++) { /* the last is `after` */
        int arity = i < class->interfaces.count ? class->interfaces.items[i].parameters.count : 0;
        add(words, object);
        add(words, i);
        add(words, arity);
        if (arity > words->max_arity)
            words->max_arity = arity;
    }
}

static void add_call(Words *words, CodeCall call)
{
    add(words, words_interface_address(words, call.object, call.interface));
    add(words, address_of(words->cell_lists, call.arguments));
}

static void add_action(Words *words, const CodeAction *action)
{
    add_call(words, action->call);
    add_formula(words, action->operands);
    add(words, (int)action->tag);
    add(words, action->place);
    add(words, action->index);
}

static int encode_right(const Words *words, const Instruction *instruction)
{
    if (instruction_jumps(instruction))
        return address_of(words->instructions, instruction->right);
    if (instruction->opcode == OPCODE_ASK)
        return address_of(words->asks, instruction->right);
    return instruction->right;
}

static void add_instruction(Words *words, const Instruction *instruction)
{
    add(words, instruction->opcode);
    add(words, instruction->target);
    add(words, instruction->left);
    add(words, encode_right(words, instruction));
}

const Words *words_encode(Arena *arena, const Code *code)
{
    int objects = code->objects.count;
    Words *words = ARENA_NEW(arena, Words);
    words->code = code;
    words->first_interface = ARENA_ARRAY(arena, int, objects + 1);
    for (int i = 0; i < objects; i++)
        words->first_interface[i + 1] =
            words->first_interface[i] + code->objects.items[i].after + 1;

    Section slots = {HEADER_SIZE, SLOT_SIZE, code->transitions.count};
    words->interfaces = section_after(slots, INTERFACE_SIZE, words->first_interface[objects]);
    words->actions = section_after(words->interfaces, ACTION_SIZE, code->actions.count);
    words->asks = section_after(words->actions, CALL_SIZE, code->asks.count);
    words->instructions = section_after(words->asks, INSTRUCTION_SIZE, code->instructions.count);
    words->cell_lists = section_after(words->instructions, 1, code->cell_lists.count);
    Section timer_events = section_after(words->cell_lists, 1, objects);
    words->words.items = ARENA_ARRAY(arena, int, address_of(timer_events, objects));

    add(words, objects);
    add(words, code->arrays.count);
    add(words, timer_events.start);
    for (int i = 0; i < slots.count; i++)
        add_slot(words, &code->transitions.items[i], &code->states.items[i]);
    for (int i = 0; i < objects; i++)
        add_interfaces(words, i);
    LIST_FOR(const CodeAction, action, code->actions)
        add_action(words, action);
    LIST_FOR(const CodeCall, ask, code->asks)
        add_call(words, *ask);
    LIST_FOR(const Instruction, instruction, code->instructions)
        add_instruction(words, instruction);
    LIST_FOR(const Cell, cell, code->cell_lists)
        add(words, *cell);
    for (int i = 0; i < objects; i++)
        add(words, words_interface_address(words, i, code->objects.items[i].after));
    return words;
}

/* Decoding. */

/* Which of the section's records starts at the address, or NONE. */
static int index_at(Section section, Value address)
{
    if (address.type != TYPE_INTEGER || address.integer < section.start ||
        address.integer >= address_of(section, section.count))
        return NONE;
    int offset = (int)address.integer - section.start;
    return offset % section.size == 0 ? offset / section.size : NONE;
}

bool words_find_interface(const Words *words, Value address, int *object, int *interface)
{
    if (index_at(words->interfaces, address) == NONE)
        return false;
    *object = words->words.items[address.integer];
    *interface = words->words.items[address.integer + 1];
    if (*interface == words->code->objects.items[*object].after)
        *interface = EVENT_AFTER;
    return true;
}

const CodeState *words_find_state(const Words *words, Value number)
{
    const CodeState *states = words->code->states.items;
    int index = index_at((Section){0, 1, words->code->states.count}, number);
    return index != NONE && states[index].object != NONE ? &states[index] : NULL;
}

const CodeAction *words_find_action(const Words *words, Value address)
{
    int index = index_at(words->actions, address);
    return index != NONE ? &words->code->actions.items[index] : NULL;
}

const Site *words_find_site(const Words *words, Value address)
{
    const CodeAction *action = words_find_action(words, address);
    if (action != NULL)
        return &action->site;
    int index = index_at(words->instructions, address);
    return index != NONE ? &words->code->sites.items[index] : NULL;
}
