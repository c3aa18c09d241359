/* declare.h - looks through the whole program before it is translated, since a function may name
 * what is declared after it. */
#ifndef CIAO_COMPILER_DECLARE_H
#define CIAO_COMPILER_DECLARE_H

#include "stage0/languages/mpl/compiler/compiler.h"

/* Fills in the part of the compiler that is "of the whole program". Of two declarations that clash,
 * the first is entered and the second gets a fault. */
void mpl_declare(Compiler *compiler, const Construct *program);

/* Whether the function or the top-level item that is being translated has `&` on this name. */
bool declare_is_addressed_here(const Compiler *compiler, const char *name);

#endif
