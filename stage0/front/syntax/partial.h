/* partial.h - joins the pieces of each class that is written `class NAME partial`. */
#ifndef CIAO_SYNTAX_PARTIAL_H
#define CIAO_SYNTAX_PARTIAL_H

#include "stage0/front/source/diagnostics.h"
#include "stage0/front/syntax/statements.h"

/* Each class is left where its first piece stood. Reports pieces that do not go together. */
void partial_join_classes(Diagnostics *diagnostics, SyntaxProgram *program);

#endif
