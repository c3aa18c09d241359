#include "ir/bytecode/encoding.h"

enum {
    HEADER_SIZE = 3,
    SLOT_SIZE = 17,
    INTERFACE_SIZE = 3,
    CALL_SIZE = 2,
    ACTION_SIZE = 8,
    INSTRUCTION_SIZE = 4,
};

static EncodedSection section_after(EncodedSection before, int size, int count)
{
    return (EncodedSection){section_address(before, before.count), size, count};
}

int encoding_interface_address(const Encoding *encoding, int object, int interface)
{
    return section_address(encoding->interfaces, encoding->first_interface[object] + interface);
}

/* Encoding. The list has room for all that is added. */

static void add(Encoding *encoding, int integer)
{
    encoding->integers.items[encoding->integers.count++] = integer;
}

static void add_formula(Encoding *encoding, Formula formula)
{
    add(encoding, section_address(encoding->instructions, formula.first));
    add(encoding, section_address(encoding->instructions, formula.end));
    add(encoding, formula.result);
}

static void add_effect(Encoding *encoding, BytecodeEffect effect)
{
    add(encoding, section_address(encoding->actions, effect.first));
    add(encoding, effect.count);
    add(encoding, effect.target);
    add(encoding, effect.resets_timer);
}

static void add_slot(Encoding *encoding, const BytecodeTransition *transition,
                     const BytecodeState *state)
{
    add(encoding, transition->source);
    add(encoding, (int)transition->tag);
    add(encoding, section_address(encoding->cell_lists, transition->variables));
    add_formula(encoding, transition->guard);
    add_effect(encoding, transition->effect1);
    add_effect(encoding, transition->effect0);
    add_formula(encoding, state->deadline);
}

static void add_interfaces(Encoding *encoding, int object)
{
    const Class *class = program_class(encoding->code->program, object);
    for (int i = 0; i <= class->interfaces.count; i++) { /* the last is `after` */
        int arity = i < class->interfaces.count ? class->interfaces.items[i].parameters.count : 0;
        add(encoding, object);
        add(encoding, i);
        add(encoding, arity);
        if (arity > encoding->max_arity)
            encoding->max_arity = arity;
    }
}

static void add_call(Encoding *encoding, BytecodeCall call)
{
    add(encoding, encoding_interface_address(encoding, call.object, call.interface));
    add(encoding, section_address(encoding->cell_lists, call.arguments));
}

static void add_action(Encoding *encoding, const BytecodeAction *action)
{
    add_call(encoding, action->call);
    add_formula(encoding, action->operands);
    add(encoding, (int)action->tag);
    add(encoding, action->place);
    add(encoding, action->index);
}

static int encode_right(const Encoding *encoding, const Instruction *instruction)
{
    if (instruction_jumps(instruction))
        return section_address(encoding->instructions, instruction->right);
    if (instruction->opcode == OPCODE_ASK)
        return section_address(encoding->asks, instruction->right);
    return instruction->right;
}

static void add_instruction(Encoding *encoding, const Instruction *instruction)
{
    add(encoding, instruction->opcode);
    add(encoding, instruction->target);
    add(encoding, instruction->left);
    add(encoding, encode_right(encoding, instruction));
}

const Encoding *encoding_new(Arena *arena, const Bytecode *code)
{
    int objects = code->objects.count;
    Encoding *encoding = ARENA_NEW(arena, Encoding);
    encoding->code = code;
    encoding->first_interface = ARENA_ARRAY(arena, int, objects + 1);
    for (int i = 0; i < objects; i++)
        encoding->first_interface[i + 1] =
            encoding->first_interface[i] + code->objects.items[i].after + 1;

    encoding->slots = (EncodedSection){HEADER_SIZE, SLOT_SIZE, code->transitions.count};
    encoding->interfaces =
        section_after(encoding->slots, INTERFACE_SIZE, encoding->first_interface[objects]);
    encoding->actions = section_after(encoding->interfaces, ACTION_SIZE, code->actions.count);
    encoding->asks = section_after(encoding->actions, CALL_SIZE, code->asks.count);
    encoding->instructions =
        section_after(encoding->asks, INSTRUCTION_SIZE, code->instructions.count);
    encoding->cell_lists = section_after(encoding->instructions, 1, code->cell_lists.count);
    EncodedSection timer_events = section_after(encoding->cell_lists, 1, objects);
    encoding->integers.items = ARENA_ARRAY(arena, int, section_address(timer_events, objects));

    add(encoding, objects);
    add(encoding, code->arrays.count);
    add(encoding, timer_events.start);
    for (int i = 0; i < encoding->slots.count; i++)
        add_slot(encoding, &code->transitions.items[i], &code->states.items[i]);
    for (int i = 0; i < objects; i++)
        add_interfaces(encoding, i);
    LIST_FOR(const BytecodeAction, action, code->actions)
        add_action(encoding, action);
    LIST_FOR(const BytecodeCall, ask, code->asks)
        add_call(encoding, *ask);
    LIST_FOR(const Instruction, instruction, code->instructions)
        add_instruction(encoding, instruction);
    LIST_FOR(const Cell, cell, code->cell_lists)
        add(encoding, *cell);
    for (int i = 0; i < objects; i++)
        add(encoding, encoding_interface_address(encoding, i, code->objects.items[i].after));
    return encoding;
}

/* Decoding. */

/* Which of the section's records starts at the address, or NONE. */
static int index_at(EncodedSection section, Value address)
{
    if (address.type != TYPE_INTEGER || address.integer < section.start ||
        address.integer >= section_address(section, section.count))
        return NONE;
    int offset = (int)address.integer - section.start;
    return offset % section.size == 0 ? offset / section.size : NONE;
}

bool encoding_find_interface(const Encoding *encoding, Value address, int *object, int *interface)
{
    if (index_at(encoding->interfaces, address) == NONE)
        return false;
    *object = encoding->integers.items[address.integer];
    *interface = encoding->integers.items[address.integer + 1];
    if (*interface == encoding->code->objects.items[*object].after)
        *interface = EVENT_AFTER;
    return true;
}

const BytecodeState *encoding_find_state(const Encoding *encoding, Value number)
{
    const BytecodeState *states = encoding->code->states.items;
    int index = index_at((EncodedSection){0, 1, encoding->code->states.count}, number);
    return index != NONE && states[index].object != NONE ? &states[index] : NULL;
}

const BytecodeAction *encoding_find_action(const Encoding *encoding, Value address)
{
    int index = index_at(encoding->actions, address);
    return index != NONE ? &encoding->code->actions.items[index] : NULL;
}

int encoding_find_instruction(const Encoding *encoding, Value address)
{
    return index_at(encoding->instructions, address);
}

const Site *encoding_find_site(const Encoding *encoding, Value address)
{
    const BytecodeAction *action = encoding_find_action(encoding, address);
    if (action != NULL)
        return &action->site;
    int index = encoding_find_instruction(encoding, address);
    return index != NONE ? &encoding->code->sites.items[index] : NULL;
}
