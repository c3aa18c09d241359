/* number.h - numbers as text. Nothing here depends on the locale, which the host of an embedded
 * program may have set. */
#ifndef CIAO_VALUES_NUMBER_H
#define CIAO_VALUES_NUMBER_H

#include "ir/values/value.h"

/* The length of the 12, 1.5, 2.0e-3 or 1e+20 that starts `text`, or 0. It reads no further than
 * `limit` bytes or a NUL. */
size_t number_length(const char *text, size_t limit);
/* Whether a number of that form is an Integer. */
bool number_is_integer(const char *text, size_t length);
/* The value of a number of that form, or `?` if it is too large for its type. `negative` tells of a
 * minus before it. */
Value number_value(const char *text, size_t length, bool negative);

/* These append a number as a trace shows it. */
void number_print_integer(Buffer *out, int64_t integer);
void number_print_real(Buffer *out, double real);

#endif
