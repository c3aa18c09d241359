/* difference.h - shows where an output departs from the expected one. */
#ifndef CIAO_GRADING_DIFFERENCE_H
#define CIAO_GRADING_DIFFERENCE_H

#include <stdbool.h>

#include "ir/support/buffer.h"

/* Whether two texts have the same lines. How a line ends is left out of account, since editors and
 * version control change that. */
bool difference_is_none(const Buffer *expected, const Buffer *actual);

/* Appends the lines from the first that differs to the last, with `-` before the expected ones and
 * `+` before the actual ones. A long stretch, or a long line, is cut short. */
void difference_describe(Buffer *out, const Buffer *expected, const Buffer *actual);

#endif
