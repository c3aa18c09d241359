/* spelling.h - the little that ir/ has to know of how CIAO is written. */
#ifndef CIAO_PROGRAM_SPELLING_H
#define CIAO_PROGRAM_SPELLING_H

#include <stdbool.h>

/* The size of the character at `text`, which runs on to a NUL; 0 if the bytes are not UTF-8. */
int spelling_character_size(const char *text);

/* Whether `text` has the shape of a name and is not reserved. Which characters beyond ASCII are
 * letters is left to the lexer. */
bool spelling_is_name(const char *text);

#endif
