/* unicode.h - what the readers need to know of code points beyond ASCII, in any locale. */
#ifndef CIAO_SOURCE_UNICODE_H
#define CIAO_SOURCE_UNICODE_H

#include <stdbool.h>
#include <stdint.h>

/* The general categories L and Nl. */
bool unicode_is_letter(int32_t code);
/* What a name may hold after its first letter: the categories Mn, Mc and Nd. */
bool unicode_is_mark_or_digit(int32_t code);
/* The no-break space and the other spaces that come with pasted text. */
bool unicode_is_space(int32_t code);
/* Controls and the like, which a message must not print. */
bool unicode_is_invisible(int32_t code);
/* What to type for a typographic character, such as "->" for an arrow; or NULL. */
const char *unicode_plain_spelling(int32_t code);

#endif
