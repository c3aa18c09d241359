/* bytecode.c - lists the bytecode in the order of the program. `c7` is cell 7, and an instruction
 * starts with its number. */
#include "stage0/front/dump/dump.h"

typedef struct {
    Buffer *out;
    const Bytecode *code;
} Listing;

const char *dump_opcode_name(int opcode)
{
    static const char *const names[] = {"element", "hasType",  "move",   "jump",
                                        "convert", "call",     "return", "length",
                                        "index",   "deadline", "ask",    "fail"};
    return opcode >= OPCODE_OPERATOR
               ? operator_syntax((Operator)(opcode - OPCODE_OPERATOR))->spelling
               : names[opcode];
}

void dump_instruction(Buffer *out, const Instruction *instruction)
{
    bool right_is_cell = instruction->opcode >= OPCODE_OPERATOR && !instruction_jumps(instruction);
    buffer_format(out, "c%d := %s c%d %s%d", instruction->target,
                  dump_opcode_name(instruction->opcode), instruction->left,
                  right_is_cell ? "c" : "", instruction->right);
}

static void list_instructions(Listing listing, int first, int end)
{
    for (int number = first; number < end; number++) {
        buffer_format(listing.out, "      %d: ", number);
        dump_instruction(listing.out, &listing.code->instructions.items[number]);
        buffer_add_byte(listing.out, '\n');
    }
}

static void list_formula(Listing listing, const char *use, Formula formula)
{
    list_instructions(listing, formula.first, formula.end);
    buffer_format(listing.out, "    %s c%d\n", use, formula.result);
}

/* Ends the line with the cells that stand in Bytecode.cell_lists from `first` on. */
static void list_cells(Listing listing, int first, int count)
{
    for (int i = 0; i < count; i++)
        buffer_format(listing.out, " c%d", listing.code->cell_lists.items[first + i]);
    buffer_add_byte(listing.out, '\n');
}

static void list_call(Listing listing, BytecodeCall call)
{
    const Program *program = listing.code->program;
    buffer_format(listing.out, "%s.%s", program->objects.items[call.object].name,
                  program_interface(program, call.object, call.interface)->name);
    list_cells(listing, call.arguments, call.arity);
}

static void list_action(Listing listing, const BytecodeAction *action)
{
    list_instructions(listing, action->operands.first, action->operands.end);
    switch (action->tag) {
    case TAG_SEND:
    case TAG_EMIT:
        buffer_add_text(listing.out, action->tag == TAG_SEND ? "    send " : "    emit ");
        list_call(listing, action->call);
        break;
    case TAG_ASSIGN:
        buffer_format(listing.out, "    assign c%d := c%d\n", action->place,
                      action->operands.result);
        break;
    case TAG_STORE:
        buffer_format(listing.out, "    store a%d[c%d] := c%d\n", action->place, action->index,
                      action->operands.result);
        break;
    case TAG_CHECK:
        buffer_add_text(listing.out, "    check\n");
        break;
    }
}

static void list_effect(Listing listing, BytecodeEffect effect)
{
    for (int i = 0; i < effect.count; i++)
        list_action(listing, &listing.code->actions.items[effect.first + i]);
    buffer_format(listing.out, "    goto %d\n", effect.target);
}

static void list_transition(Listing listing, int row, const Class *class, const Transition *written)
{
    bool is_timer = written->event == EVENT_AFTER;
    int slot = row + (is_timer ? class->interfaces.count : written->event);
    const BytecodeTransition *transition = &listing.code->transitions.items[slot];
    buffer_format(listing.out, "  slot %d: %s", slot,
                  is_timer ? "after" : class->interfaces.items[written->event].name);
    list_cells(listing, transition->variables, written->variables.count);
    if (is_timer)
        list_formula(listing, "deadline", listing.code->states.items[row].deadline);
    if (transition->tag == TAG_CHOICE)
        list_formula(listing, "if", transition->guard);
    list_effect(listing, transition->effect1);
    if (transition->tag == TAG_CHOICE) {
        buffer_add_text(listing.out, "    else\n");
        list_effect(listing, transition->effect0);
    }
}

static void list_state(Listing listing, int row)
{
    const Program *program = listing.code->program;
    const BytecodeState *numbered = &listing.code->states.items[row];
    const Class *class = program_class(program, numbered->object);
    const State *state = &class->states.items[numbered->index];
    buffer_format(listing.out, "state %d: %s in %s\n", row,
                  program->objects.items[numbered->object].name, state->name);
    LIST_FOR(const Transition, transition, state->transitions)
        list_transition(listing, row, class, transition);
}

/* The subroutines end the instructions, so the lowest one that is called is the first. */
static void list_subroutines(Listing listing)
{
    int end = listing.code->instructions.count, first = end;
    LIST_FOR(const Instruction, instruction, listing.code->instructions)
        if (instruction->opcode == OPCODE_CALL && instruction->right < first)
            first = instruction->right;
    if (first < end)
        buffer_add_text(listing.out, "subroutines\n");
    list_instructions(listing, first, end);
}

/* What a run starts with. Cells that start as `?` are left out. */
static void list_data(Listing listing)
{
    const Bytecode *code = listing.code;
    for (int i = 0; i < code->cells.count; i++) {
        if (code->cells.items[i].type == TYPE_UNSET)
            continue;
        buffer_format(listing.out, "c%d = ", i);
        value_print(listing.out, code->cells.items[i]);
        buffer_add_byte(listing.out, '\n');
    }
    for (int i = 0; i < code->arrays.count; i++) {
        buffer_format(listing.out, "a%d = [", i);
        for (int j = 0; j < code->arrays.items[i].count; j++) {
            buffer_add_text(listing.out, j > 0 ? ", " : "");
            value_print(listing.out, code->arrays.items[i].items[j]);
        }
        buffer_add_text(listing.out, "]\n");
    }
}

void dump_bytecode(Buffer *out, const Bytecode *code)
{
    Listing listing = {out, code};
    for (int row = 0; row < code->states.count; row++)
        if (code->states.items[row].object != NONE)
            list_state(listing, row);
    list_subroutines(listing);
    for (int i = 0; i < code->asks.count; i++) {
        buffer_format(out, "ask %d: ", i);
        list_call(listing, code->asks.items[i]);
    }
    list_data(listing);
}
