/* dump.h - the phases of the front end as text, for `ciao compile --dump`. The compiler in CIAO
 * prints the same texts; docs/compiler.md describes them. */
#ifndef CIAO_DUMP_DUMP_H
#define CIAO_DUMP_DUMP_H

#include "ir/bytecode/bytecode.h"
#include "stage0/front/source/diagnostics.h"
#include "stage0/front/syntax/tree.h"

/* Each appends to `out`. */

/* A line for each token of one file. It needs no correct program. */
void dump_tokens(Buffer *out, const Source *source);
/* An outline of the parsed program, with its expressions as S-expressions. */
void dump_tree(Buffer *out, const SyntaxProgram *program);
/* Each state with its transitions and their instructions, then subroutines, cells and arrays. */
void dump_bytecode(Buffer *out, const Bytecode *code);
/* "c7 := + c3 c4", without its number or a newline. */
void dump_instruction(Buffer *out, const Instruction *instruction);

/* "move", or an operator's spelling. */
const char *dump_opcode_name(int opcode);

#endif
