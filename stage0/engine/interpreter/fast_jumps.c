/* fast_jumps.c - jump threading. The bytecode of the guard `[a < b & c]` puts a Boolean into a
 * cell, tests the cell, and tests it again at the end. Once `a < b` is known to be false, so is all
 * the rest, and the comparison can jump straight to the [else] branch. */
#include "stage0/engine/interpreter/fast_translate.h"

/* Looking no further keeps the cost of a translation linear. */
enum { MAX_FOLLOWED = 16, MAX_SEARCHED = 64 };

static bool is_and_or(const Instruction *instruction)
{
    return instruction->opcode == OPCODE_OPERATOR + OPERATOR_AND ||
           instruction->opcode == OPCODE_OPERATOR + OPERATOR_OR;
}

static bool is_forward_jump(const Instruction *instruction, int position)
{
    return instruction->opcode == OPCODE_JUMP && instruction->right > position;
}

static bool may_read(const Instruction *instruction, Cell cell)
{
    switch (instruction->opcode) {
    case OPCODE_JUMP:
    case OPCODE_CALL:
    case OPCODE_RETURN:
    case OPCODE_ASK:
    case OPCODE_OPERATOR + OPERATOR_SLICE:
        return true; /* these read cells that they do not name, or lead to code that does */
    default:
        return instruction->left == cell || (instruction->opcode >= OPCODE_OPERATOR &&
                                             !is_and_or(instruction) && instruction->right == cell);
    }
}

/* Whether some path from `position` on may read the temporary before it writes it. */
static bool is_live(const LabelledFormula *labelled, int position, Cell cell, int *allowance)
{
    while (position != labelled->formula.end) {
        const Instruction *instruction = &labelled->instructions[position];
        if (--*allowance < 0)
            return true;
        if (is_forward_jump(instruction, position)) {
            position = instruction->right;
            continue;
        }
        if (may_read(instruction, cell))
            return true;
        if (instruction->target == cell)
            return false;
        if (is_and_or(instruction) && is_live(labelled, instruction->right, cell, allowance))
            return true;
        position++;
    }
    return !labelled->is_guard || cell == labelled->formula.result;
}

/* The position that follows an instruction which has given `value`. */
static int successor(const Instruction *instruction, int position, bool value)
{
    bool is_or = instruction->opcode == OPCODE_OPERATOR + OPERATOR_OR;
    return is_and_or(instruction) && value == is_or ? instruction->right : position + 1;
}

int fast_follow_test(const LabelledFormula *labelled, int position, bool value)
{
    const Instruction *instruction = &labelled->instructions[position];
    Cell unwritten[MAX_FOLLOWED + 1] = {instruction->target}; /* the last would hold `value` */
    int last = 0;
    position = successor(instruction, position, value);

    /* Pass over the instructions that only copy, negate or test the value. */
    for (int i = 0; i < MAX_FOLLOWED && position != labelled->formula.end; i++) {
        instruction = &labelled->instructions[position];
        bool negates = instruction->opcode == OPCODE_OPERATOR + OPERATOR_NOT;
        if (is_forward_jump(instruction, position)) {
            position = instruction->right;
        } else if (instruction->left == unwritten[last] &&
                   (negates || is_and_or(instruction) || instruction->opcode == OPCODE_MOVE)) {
            value = value != negates;
            if (instruction->target != unwritten[last])
                unwritten[++last] = instruction->target;
            position = successor(instruction, position, value);
        } else {
            break;
        }
    }

    if (labelled->is_guard && position == labelled->formula.end &&
        unwritten[last] == labelled->formula.result)
        return fast_label_of_branch(labelled, value);
    int allowance = MAX_SEARCHED;
    for (int i = 0; i <= last; i++)
        if (is_live(labelled, position, unwritten[i], &allowance))
            return NONE;
    return fast_label_at(labelled, position);
}
