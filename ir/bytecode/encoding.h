/* words.h - a program's code as the flat sequence of Integers that stage1 loads, and the way back
 * from an address in it to what the address means. stage1/constants.ciao gives the layout. */
#ifndef CIAO_TOWER_WORDS_H
#define CIAO_TOWER_WORDS_H

#include "ir/code.h"

/* Records of one kind, side by side. */
typedef struct {
    int start, size, count;
} Section;

typedef struct {
    const Code *code;
    IndexList words;
    Section interfaces, actions, asks, instructions, cell_lists;
    int *first_interface; /* by object: the number of its first record among `interfaces` */
    int max_arity;        /* of any interface, called or not */
} Words;

/* The arena owns the result. */
const Words *words_encode(Arena *arena, const Code *code);

/* The address that stands for an object's interface. */
int words_interface_address(const Words *words, int object, int interface);

/* Each of these returns false or NULL if the value is no address of its kind. */

bool words_find_interface(const Words *words, Value address, int *object, int *interface);
const CodeState *words_find_state(const Words *words, Value number);
const CodeAction *words_find_action(const Words *words, Value address);
/* Of an action or an instruction. */
const Site *words_find_site(const Words *words, Value address);

#endif
