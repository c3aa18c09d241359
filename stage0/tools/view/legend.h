/* legend.h - what the numbers that stage1 handles stand for, in the program that it runs. */
#ifndef CIAO_VIEW_LEGEND_H
#define CIAO_VIEW_LEGEND_H

#include "ir/bytecode/bytecode.h"

/* Adds a Legend of page/data.js to the open JSON array. */
void legend_write(Buffer *out, const Bytecode *code);
/* Adds the member "signatures": the names of the parameters of each of stage1's interfaces. */
void legend_write_signatures(Buffer *out, const Program *stage1);

#endif
