/* label.h - makes running text fit on a diagram. The arena owns each result. */
#ifndef CIAO_DIAGRAMS_LABEL_H
#define CIAO_DIAGRAMS_LABEL_H

#include "stage0/engine/runtime/environment.h"

/* How many characters `length` bytes of UTF-8 are. */
int label_width(const char *text, size_t length);

/* Breaks a phrase (ir/printing/phrase.h) into short lines, and ends an overlong one with an
 * ellipsis. */
const char *label_fold(Arena *arena, const char *phrase);

/* Appends the record's line of a trace, without its newline and with long strings cut short. */
void label_record(Buffer *out, const Program *program, const Record *record);
/* The same for one value. */
void label_value(Buffer *out, Value value);

#endif
