/* fast_path.h - quick ways to run the instructions that programs run most, in their plain cases. An
 * interpreter that never took one would give the same results. */
#ifndef CIAO_INTERPRETER_FAST_PATH_H
#define CIAO_INTERPRETER_FAST_PATH_H

#include "stage0/engine/interpreter/storage.h"

/* There is one for every opcode, though it may find no case plain. A chained one goes straight on
 * to the next instruction's, which saves a return and a call. */
FastPath fast_path_for(int opcode, bool chained);

#endif
