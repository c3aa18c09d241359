/* translate.h - the translation of constructs, whose parts call each other as the grammar nests. */
#ifndef CIAO_COMPILER_TRANSLATE_H
#define CIAO_COMPILER_TRANSLATE_H

#include "stage0/languages/mpl/compiler/compiler.h"

/* expressions.c */

MplExpression mpl_translate_expression(Compiler *compiler, const Construct *construct);
/* Goes on if the condition of an `if-m` or a `while-m` holds, and else jumps. */
void mpl_translate_condition(Compiler *compiler, const Construct *statement, Label otherwise);

/* statements.c */

void mpl_translate_statement(Compiler *compiler, const Construct *construct);
/* The items of a block or of the program, in a new scope. */
void mpl_translate_items(Compiler *compiler, const Construct *list);

/* functions.c */

void mpl_translate_function(Compiler *compiler, MplFunction *function, const Construct *construct);
MplExpression mpl_translate_call(Compiler *compiler, const Construct *construct);
void mpl_translate_return(Compiler *compiler, const Construct *construct);
/* The overload of `name` for the parameters of a function type, as a value. */
MplExpression mpl_translate_function_value(Compiler *compiler, const char *name,
                                           const MplType *type);

#endif
