/* encoding.h - a program's bytecode as the flat sequence of Integers that stage1 loads, and the
 * way back from an address in it to what that means. stage1/constants.ciao gives the layout. */
#ifndef CIAO_BYTECODE_ENCODING_H
#define CIAO_BYTECODE_ENCODING_H

#include "ir/bytecode/bytecode.h"

/* Records of one kind, side by side. */
typedef struct {
    int start, size, count;
} EncodedSection;

static inline int section_address(EncodedSection section, int index)
{
    return section.start + index * section.size;
}

/* The offsets of the formulas and effects within a slot, and within an action. */
enum { SLOT_GUARD = 3, SLOT_EFFECT1 = 6, SLOT_EFFECT0 = 10, SLOT_DEADLINE = 14 };
enum { ACTION_OPERANDS = 2 };

typedef struct {
    const Bytecode *code;
    IndexList integers;
    EncodedSection slots, interfaces, actions, asks, instructions, cell_lists;
    int *first_interface; /* by object: the number of its first record among `interfaces` */
    int max_arity;        /* of any interface, called or not */
} Encoding;

/* The arena owns the result. */
const Encoding *encoding_new(Arena *arena, const Bytecode *code);

/* The address that stands for an object's interface. */
int encoding_interface_address(const Encoding *encoding, int object, int interface);

/* Each of these returns false or NULL if the value is no address of its kind. */

bool encoding_find_interface(const Encoding *encoding, Value address, int *object, int *interface);
const BytecodeState *encoding_find_state(const Encoding *encoding, Value number);
const BytecodeAction *encoding_find_action(const Encoding *encoding, Value address);
/* Returns the number of the instruction, or NONE. */
int encoding_find_instruction(const Encoding *encoding, Value address);
/* Of an action or an instruction. */
const Site *encoding_find_site(const Encoding *encoding, Value address);

#endif
