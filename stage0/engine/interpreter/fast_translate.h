/* fast_translate.h - from bytecode to fast instructions. fast_translate.c does transitions and
 * actions, fast_formula.c the instructions of a formula, and fast_jumps.c finds where tests lead.
 */
#ifndef CIAO_INTERPRETER_FAST_TRANSLATE_H
#define CIAO_INTERPRETER_FAST_TRANSLATE_H

#include "stage0/engine/interpreter/machine.h"

/* Each of these notes its result where fast_code.h says, and the machine owns it. */
void fast_translate_transition(Machine *machine, int slot, int arity);
FastInstruction *fast_translate_formula(Machine *machine, const StoredFormula *formula);
FastInstruction *fast_translate_subroutine(Machine *machine, int entry);

/* The rest is what the three files share. */

/* A place to jump to. All jumps go forward, and labels are numbered in the order of their places.
 */
typedef struct {
    bool is_wanted;
    int place;
} FastLabel;

typedef struct {
    int instruction, label;
} FastJump;

/* The translation in hand. */
typedef struct FastTranslator {
    Machine *machine;
    Arena *arena;
    LIST(FastInstruction) instructions;
    LIST(FastLabel) labels;
    LIST(FastJump) jumps;
    bool is_unreachable; /* whether the next instruction would be, so far */
} FastTranslator;

/* The formula in hand. It has a label for each instruction and one for its end. A guard has two
 * more: where to go if it holds, and where if not. */
typedef struct {
    const Instruction *instructions; /* all of the bytecode's */
    Formula formula;
    bool is_guard;
    int first_label, first_instruction; /* in the FastTranslator's lists */
} LabelledFormula;

static inline int fast_label_at(const LabelledFormula *labelled, int position)
{
    return labelled->first_label + position - labelled->formula.first;
}

static inline int fast_label_of_branch(const LabelledFormula *guard, bool holds)
{
    return fast_label_at(guard, guard->formula.end) + (holds ? 1 : 2);
}

void fast_add(FastTranslator *translator, FastInstruction instruction);
void fast_add_jump(FastTranslator *translator, FastInstruction instruction, int label);
/* Returns whether anything can reach that place. */
bool fast_place_label(FastTranslator *translator, int label);

/* Translates a formula. A guard ends in a jump to one of its branches, and any other formula by
 * falling through its end. */
LabelledFormula fast_add_formula(FastTranslator *translator, Formula formula, bool is_guard);

/* If the Boolean instruction at `position` gives `value`, returns the label at which the formula
 * goes on without needing that value any more. Returns NONE if it is needed. */
int fast_follow_test(const LabelledFormula *labelled, int position, bool value);

#endif
