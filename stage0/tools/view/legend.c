#include "stage0/tools/view/legend.h"

#include "ir/bytecode/encoding.h"
#include "stage0/front/dump/dump.h"
#include "stage0/tools/view/json.h"

/* The format of a name. One that is huge would be repeated for each of its uses. */
#define NAME "%.80s"

typedef struct {
    Buffer *out;
    Arena *arena;
    const Bytecode *code;
    const Encoding *encoding;
} Legend;

static void explain(Legend legend, int number, const char *meaning)
{
    json_open_array(legend.out, NULL);
    json_number(legend.out, NULL, number);
    json_text(legend.out, NULL, meaning);
    buffer_add_byte(legend.out, ']');
}

static const char *interface_name(Legend legend, int object, int interface)
{
    const Program *program = legend.code->program;
    bool is_timer = interface == legend.code->objects.items[object].after;
    return arena_format(legend.arena, NAME "." NAME, program->objects.items[object].name,
                        is_timer ? "after" : program_interface(program, object, interface)->name);
}

static const State *state_numbered(Legend legend, int number)
{
    const BytecodeState *state = &legend.code->states.items[number];
    return state->object == NONE
               ? NULL
               : &program_class(legend.code->program, state->object)->states.items[state->index];
}

/* Addresses. */

static void explain_slot(Legend legend, int slot)
{
    Arena *arena = legend.arena;
    int address = section_address(legend.encoding->slots, slot);
    const State *own = state_numbered(legend, slot);
    if (own != NULL)
        explain(legend, address + SLOT_DEADLINE,
                arena_format(arena, "deadline of " NAME, own->name));

    const BytecodeTransition *transition = &legend.code->transitions.items[slot];
    int source = transition->source;
    if (source == NONE)
        return;
    const char *event =
        interface_name(legend, legend.code->states.items[source].object, slot - source);
    const char *name =
        arena_format(arena, "%s in " NAME, event, state_numbered(legend, source)->name);
    explain(legend, address, name);
    explain(legend, address + SLOT_EFFECT1, arena_format(arena, "effect of %s", name));
    if (transition->tag == TAG_CHOICE) {
        explain(legend, address + SLOT_GUARD, arena_format(arena, "guard of %s", name));
        explain(legend, address + SLOT_EFFECT0, arena_format(arena, "else of %s", name));
    }
}

/* In the words of the line that it adds to a trace. */
static const char *action_name(Legend legend, const BytecodeAction *action)
{
    if (action->tag == TAG_CHECK)
        return "check";
    if (action->tag == TAG_SEND || action->tag == TAG_EMIT)
        return arena_format(legend.arena, "%s %s", action->tag == TAG_SEND ? "send" : "emit",
                            interface_name(legend, action->call.object, action->call.interface));
    const Class *class = program_class(legend.code->program, action->site.object);
    return arena_format(legend.arena, "set " NAME "%s",
                        class->variables.items[action->variable].name,
                        action->tag == TAG_STORE ? "[]" : "");
}

static void explain_addresses(Legend legend)
{
    const Bytecode *code = legend.code;
    const Encoding *encoding = legend.encoding;
    for (int slot = 0; slot < code->transitions.count; slot++)
        explain_slot(legend, slot);
    for (int object = 0; object < code->objects.count; object++)
        for (int i = 0; i <= code->objects.items[object].after; i++)
            explain(legend, encoding_interface_address(encoding, object, i),
                    interface_name(legend, object, i));
    for (int i = 0; i < code->actions.count; i++) {
        const char *name = action_name(legend, &code->actions.items[i]);
        int address = section_address(encoding->actions, i);
        explain(legend, address, name);
        explain(legend, address + ACTION_OPERANDS,
                arena_format(legend.arena, "operands of %s", name));
    }
    Buffer text = {0};
    for (int i = 0; i < code->instructions.count; i++, text.length = 0) {
        dump_instruction(&text, &code->instructions.items[i]);
        explain(legend, section_address(encoding->instructions, i), buffer_text(&text));
    }
    buffer_free(&text);
}

/* The other kinds of number. */

static void explain_states(Legend legend)
{
    for (int number = 0; number < legend.code->states.count; number++)
        if (state_numbered(legend, number) != NULL)
            explain(legend, number, state_numbered(legend, number)->name);
}

static void explain_objects(Legend legend)
{
    for (int object = 0; object < legend.code->objects.count; object++)
        explain(legend, object, legend.code->program->objects.items[object].name);
}

static void explain_opcodes(Legend legend)
{
    bool is_explained[OPCODE_OPERATOR + OPERATOR_COUNT] = {0};
    LIST_FOR(const Instruction, instruction, legend.code->instructions) {
        if (!is_explained[instruction->opcode])
            explain(legend, instruction->opcode, dump_opcode_name(instruction->opcode));
        is_explained[instruction->opcode] = true;
    }
}

static void explain_faults(Legend legend)
{
    for (int fault = FAULT_NONE + 1; fault <= FAULT_MEMORY_LIMIT; fault++)
        explain(legend, fault, fault_name((Fault)fault));
}

static void add_table(Legend legend, const char *key, void (*fill)(Legend legend))
{
    json_open_array(legend.out, key);
    fill(legend);
    buffer_add_text(legend.out, "]\n");
}

void legend_write(Buffer *out, const Bytecode *code)
{
    Arena arena = {0};
    Legend legend = {out, &arena, code, encoding_new(&arena, code)};
    json_open_object(out, NULL);
    add_table(legend, "addresses", explain_addresses);
    add_table(legend, "states", explain_states);
    add_table(legend, "objects", explain_objects);
    add_table(legend, "opcodes", explain_opcodes);
    add_table(legend, "faults", explain_faults);
    buffer_add_byte(out, '}');
    arena_free(&arena);
}

void legend_write_signatures(Buffer *out, const Program *stage1)
{
    json_open_array(out, "signatures");
    LIST_FOR(const Class, class, stage1->classes) {
        LIST_FOR(const Interface, interface, class->interfaces) {
            json_open_array(out, NULL);
            json_text(out, NULL, interface->name);
            LIST_FOR(const Parameter, parameter, interface->parameters)
                json_text(out, NULL, parameter->name);
            buffer_add_byte(out, ']');
        }
    }
    buffer_add_byte(out, ']');
}
