/* spell.h - an expression as its user wrote it, for the messages and pictures of any notation that
 * has CIAO's expressions. ir/printing prints those of a checked program. */
#ifndef CIAO_SYNTAX_SPELL_H
#define CIAO_SYNTAX_SPELL_H

#include "stage0/front/syntax/reader.h"

/* How a notation with these synonyms, which may be NULL, writes a word or a symbol of CIAO's. */
const char *spell_word(const Synonym *synonyms, const char *quoted);

/* Appends the expression, with just the parentheses that were written. A call of "." stands for
 * `first.second`. */
void spell_expression(Buffer *out, const Synonym *synonyms, const SyntaxExpression *expression);
/* Appends "(a, b)". */
void spell_arguments(Buffer *out, const Synonym *synonyms, SyntaxExpressionList arguments);

#endif
