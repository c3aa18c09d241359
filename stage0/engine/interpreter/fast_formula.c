/* fast_formula.c - instruction selection: for each instruction of a formula, or pair of them, the
 * most special fast instruction that fits. */
#include "stage0/engine/interpreter/fast_translate.h"

/* Operands. */

static bool is_constant_of(const Machine *machine, Cell cell, Type type)
{
    return machine->fast.is_constant[cell] && machine->cells[cell].type == type;
}

/* Leaves out the two extremes, so that the constant can be negated, and has two neighbours. */
static bool find_integer(const Machine *machine, Cell cell, int64_t *integer)
{
    *integer = machine->cells[cell].integer;
    return is_constant_of(machine, cell, TYPE_INTEGER) && *integer != INT64_MIN &&
           *integer != INT64_MAX;
}

static bool find_power_of_two(const Machine *machine, Cell cell, int *exponent)
{
    int64_t integer = 0;
    if (!find_integer(machine, cell, &integer) || integer <= 0 || (integer & (integer - 1)) != 0)
        return false;
    for (*exponent = 0; integer > 1; integer /= 2)
        ++*exponent;
    return true;
}

/* Whether the instruction is `target := cell + offset`, for a constant Integer offset. */
static bool find_offset(const Machine *machine, const Instruction *sum, Cell *cell, int64_t *offset)
{
    *cell = sum->left;
    if (sum->opcode == OPCODE_OPERATOR + OPERATOR_SUBTRACT &&
        find_integer(machine, sum->right, offset)) {
        *offset = -*offset;
        return true;
    }
    if (sum->opcode != OPCODE_OPERATOR + OPERATOR_ADD)
        return false;
    if (find_integer(machine, sum->right, offset))
        return true;
    *cell = sum->right;
    return find_integer(machine, sum->left, offset);
}

static void swap_operands(FastInstruction *fast)
{
    const Value *left = fast->left;
    fast->left = fast->right;
    fast->right = left;
}

/* Instructions that give a value. */

static FastOpcode plain_opcode(int opcode)
{
    static const FastOpcode opcodes[OPCODE_OPERATOR + OPERATOR_COUNT] = {
        [OPCODE_ELEMENT] = FAST_ELEMENT,
        [OPCODE_HAS_TYPE] = FAST_HAS_TYPE,
        [OPCODE_MOVE] = FAST_MOVE,
        [OPCODE_CONVERT] = FAST_CONVERT,
        [OPCODE_CALL] = FAST_CALL,
        [OPCODE_RETURN] = FAST_RETURN,
        [OPCODE_ARRAY_LENGTH] = FAST_ARRAY_LENGTH,
        [OPCODE_INDEX] = FAST_INDEX,
        [OPCODE_OPERATOR + OPERATOR_OR] = FAST_AND_OR,
        [OPCODE_OPERATOR + OPERATOR_AND] = FAST_AND_OR,
        [OPCODE_OPERATOR + OPERATOR_EQUAL] = FAST_EQUAL,
        [OPCODE_OPERATOR + OPERATOR_NOT_EQUAL] = FAST_NOT_EQUAL,
        [OPCODE_OPERATOR + OPERATOR_LESS] = FAST_LESS,
        [OPCODE_OPERATOR + OPERATOR_LESS_EQUAL] = FAST_LESS_EQUAL,
        [OPCODE_OPERATOR + OPERATOR_GREATER] = FAST_LESS, /* with the operands swapped */
        [OPCODE_OPERATOR + OPERATOR_GREATER_EQUAL] = FAST_LESS_EQUAL,
        [OPCODE_OPERATOR + OPERATOR_ADD] = FAST_ADD,
        [OPCODE_OPERATOR + OPERATOR_SUBTRACT] = FAST_SUBTRACT,
        [OPCODE_OPERATOR + OPERATOR_MULTIPLY] = FAST_MULTIPLY,
        [OPCODE_OPERATOR + OPERATOR_DIVIDE] = FAST_DIVIDE,
        [OPCODE_OPERATOR + OPERATOR_REMAINDER] = FAST_REMAINDER,
        [OPCODE_OPERATOR + OPERATOR_NOT] = FAST_NOT,
        [OPCODE_OPERATOR + OPERATOR_LEN] = FAST_STRING_LENGTH,
        [OPCODE_OPERATOR + OPERATOR_BYTE] = FAST_BYTE,
    };
    return opcodes[opcode]; /* FAST_GENERAL for the rest */
}

/* The same instruction, with pointers for its numbers. */
static FastInstruction plain_instruction(const Machine *machine, int position)
{
    const Instruction *instruction = &machine->code.instructions.items[position];
    int opcode = instruction->opcode;
    FastInstruction fast = {.opcode = (uint8_t)plain_opcode(opcode),
                            .first = position,
                            .count = 1,
                            .jumps_if = opcode == OPCODE_OPERATOR + OPERATOR_OR,
                            .target = &machine->cells[instruction->target],
                            .left = &machine->cells[instruction->left]};
    if (opcode == OPCODE_ELEMENT || opcode == OPCODE_ARRAY_LENGTH)
        fast.array = &machine->arrays[instruction->right];
    else if (opcode >= OPCODE_OPERATOR && !instruction_jumps(instruction))
        fast.right = &machine->cells[instruction->right];
    else
        fast.constant = instruction->right;
    if (opcode == OPCODE_OPERATOR + OPERATOR_GREATER ||
        opcode == OPCODE_OPERATOR + OPERATOR_GREATER_EQUAL)
        swap_operands(&fast);
    return fast;
}

/* Makes use of an operand that is a constant. */
static FastInstruction specialise(const Machine *machine, FastInstruction fast)
{
    const Instruction *instruction = &machine->code.instructions.items[fast.first];
    Cell cell = NONE;
    int64_t offset = 0;
    int exponent = 0;
    if (find_offset(machine, instruction, &cell, &offset)) {
        fast.opcode = FAST_ADD_CONSTANT;
        fast.left = &machine->cells[cell];
        fast.constant = offset;
    } else if (fast.opcode == FAST_DIVIDE &&
               find_power_of_two(machine, instruction->right, &exponent)) {
        fast.opcode = FAST_DIVIDE_BY_SHIFT;
        fast.constant = exponent;
    } else if (fast.opcode == FAST_REMAINDER &&
               find_power_of_two(machine, instruction->right, &exponent)) {
        fast.opcode = FAST_REMAINDER_BY_MASK;
        fast.constant = fast.right->integer - 1;
    }
    return fast;
}

/* `a[i + 1]`: how programs reach the fields of a record or a frame that lies in an array. */
static FastInstruction fuse_element(FastInstruction sum, FastInstruction element)
{
    sum.opcode = FAST_ELEMENT_AT_OFFSET;
    sum.count = 2;
    sum.index = sum.target;
    sum.target = element.target;
    sum.array = element.array;
    return sum;
}

/* Tests: Boolean instructions that jump, and keep no value. */

static bool is_test(FastOpcode opcode)
{
    return opcode >= FAST_NOT && opcode <= FAST_AND_OR;
}

/* The test that jumps where `test` would give `jumps_if`. Only for Integers is `a < b` the opposite
 * of `b <= a`, but no other operands are a plain case. */
static FastInstruction jump_on(FastInstruction test, bool jumps_if)
{
    static const FastOpcode opcodes[][2] = {
        [FAST_NOT] = {FAST_JUMP_IF_TRUE, FAST_JUMP_IF_FALSE},
        [FAST_HAS_TYPE] = {FAST_JUMP_IF_NOT_TYPE, FAST_JUMP_IF_TYPE},
        [FAST_EQUAL] = {FAST_JUMP_IF_NOT_EQUAL, FAST_JUMP_IF_EQUAL},
        [FAST_NOT_EQUAL] = {FAST_JUMP_IF_EQUAL, FAST_JUMP_IF_NOT_EQUAL},
        [FAST_LESS] = {FAST_JUMP_IF_LESS_EQUAL, FAST_JUMP_IF_LESS},
        [FAST_LESS_EQUAL] = {FAST_JUMP_IF_LESS, FAST_JUMP_IF_LESS_EQUAL},
        [FAST_AND_OR] = {FAST_JUMP_IF_FALSE, FAST_JUMP_IF_TRUE},
    };
    if (!jumps_if && (test.opcode == FAST_LESS || test.opcode == FAST_LESS_EQUAL))
        swap_operands(&test);
    test.opcode = (uint8_t)opcodes[test.opcode][jumps_if];
    test.jumps_if = jumps_if;
    test.target = NULL;
    return test;
}

static FastInstruction jump_if_in_range(FastInstruction test, const Value *tested, int64_t first,
                                        int64_t last)
{
    test.opcode = FAST_JUMP_IF_IN_RANGE;
    test.left = tested;
    test.constant = first;
    test.span = (uint64_t)last - (uint64_t)first;
    return test;
}

/* Any comparison with a constant Integer asks whether a number is in a range, and one with `?` asks
 * for a type. */
static FastInstruction specialise_test(const Machine *machine, FastInstruction test)
{
    bool is_equal = test.opcode == FAST_JUMP_IF_EQUAL;
    bool is_equality = is_equal || test.opcode == FAST_JUMP_IF_NOT_EQUAL;
    bool is_strict = test.opcode == FAST_JUMP_IF_LESS;
    if (!is_equality && !is_strict && test.opcode != FAST_JUMP_IF_LESS_EQUAL)
        return test;
    Cell left = (Cell)(test.left - machine->cells);
    Cell right = (Cell)(test.right - machine->cells);
    int64_t bound = 0;
    if (is_equality && is_constant_of(machine, right, TYPE_UNSET)) {
        test.opcode = is_equal ? FAST_JUMP_IF_TYPE : FAST_JUMP_IF_NOT_TYPE;
        test.constant = TYPE_UNSET;
        return test;
    }
    if (is_equality && find_integer(machine, right, &bound))
        return is_equal ? jump_if_in_range(test, test.left, bound, bound)
                        : jump_if_in_range(test, test.left, bound + 1, bound - 1);
    if (!is_equality && find_integer(machine, right, &bound))
        return jump_if_in_range(test, test.left, INT64_MIN, is_strict ? bound - 1 : bound);
    if (!is_equality && find_integer(machine, left, &bound))
        return jump_if_in_range(test, test.right, is_strict ? bound + 1 : bound, INT64_MAX);
    return test;
}

/* Jumps to the further of the two labels, and falls through to the nearer if that comes next. */
static void add_test(FastTranslator *translator, FastInstruction test, int if_true, int if_false)
{
    bool jumps_if = if_true > if_false;
    fast_add_jump(translator, specialise_test(translator->machine, jump_on(test, jumps_if)),
                  jumps_if ? if_true : if_false);
    fast_add_jump(translator, (FastInstruction){.opcode = FAST_JUMP},
                  jumps_if ? if_false : if_true);
}

/* Formulas. */

static bool try_test(FastTranslator *translator, const LabelledFormula *labelled,
                     FastInstruction test)
{
    int if_true = fast_follow_test(labelled, test.first, true);
    int if_false = fast_follow_test(labelled, test.first, false);
    if (if_true == NONE || if_false == NONE)
        return false;
    add_test(translator, test, if_true, if_false);
    return true;
}

/* Whether the instruction at `position` can only be reached from the one before it. */
static bool only_follows(const FastTranslator *translator, const LabelledFormula *labelled,
                         int position)
{
    return position != labelled->formula.end &&
           !translator->labels.items[fast_label_at(labelled, position)].is_wanted;
}

/* Returns how many instructions of the bytecode it has dealt with. */
static int add_instruction(FastTranslator *translator, const LabelledFormula *labelled,
                           int position)
{
    const Machine *machine = translator->machine;
    const Instruction *instruction = &labelled->instructions[position];
    FastInstruction fast = specialise(machine, plain_instruction(machine, position));

    if (instruction->opcode == OPCODE_JUMP && instruction->right < position) {
        fast.opcode = FAST_ENTER; /* out of this subroutine, into another */
    } else if (instruction->opcode == OPCODE_JUMP) {
        fast.opcode = FAST_JUMP;
    } else if (fast.opcode == FAST_ADD_CONSTANT &&
               only_follows(translator, labelled, position + 1) &&
               instruction[1].opcode == OPCODE_ELEMENT &&
               instruction[1].left == instruction->target) {
        fast = fuse_element(fast, plain_instruction(machine, position + 1));
    } else if (is_test(fast.opcode) && try_test(translator, labelled, fast)) {
        return 1;
    }

    if (fast.opcode == FAST_JUMP || fast.opcode == FAST_AND_OR)
        fast_add_jump(translator, fast, fast_label_at(labelled, instruction->right));
    else
        fast_add(translator, fast);
    return fast.count;
}

LabelledFormula fast_add_formula(FastTranslator *translator, Formula formula, bool is_guard)
{
    const Machine *machine = translator->machine;
    LabelledFormula labelled = {machine->code.instructions.items, formula, is_guard,
                                translator->labels.count, translator->instructions.count};
    while (translator->labels.count <= fast_label_of_branch(&labelled, false))
        LIST_ADD(translator->arena, translator->labels, (FastLabel){0});

    for (int position = formula.first; position != formula.end;) {
        bool is_reached = fast_place_label(translator, fast_label_at(&labelled, position));
        position += is_reached ? add_instruction(translator, &labelled, position) : 1;
    }
    if (fast_place_label(translator, fast_label_at(&labelled, formula.end)) && is_guard)
        add_test(translator,
                 (FastInstruction){.opcode = FAST_AND_OR, .left = &machine->cells[formula.result]},
                 fast_label_of_branch(&labelled, true), fast_label_of_branch(&labelled, false));
    return labelled;
}
