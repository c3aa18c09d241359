/* naming.h - makes names that are valid in CIAO and clash with nothing. */
#ifndef CIAO_LOWER_NAMING_H
#define CIAO_LOWER_NAMING_H

#include "ir/support/table.h"

/* One name space. `NameSpace names = {0}` is an empty one; it grows in the arena given to it. */
typedef struct {
    Table taken; /* with the last number that was put after each name */
} NameSpace;

/* Keeps `name`, which is borrowed, from ever being given out. */
void naming_claim(Arena *arena, NameSpace *names, const char *name);

/* Claims and returns a name close to `hint`, which may be any text: "count", then "count_2". It is
 * not reserved, hides no built-in, and is not in `avoided` either, which may be NULL. */
const char *naming_fresh(Arena *arena, NameSpace *names, const NameSpace *avoided,
                         const char *hint);

/* Words as the name of a state: "add square" gives "AddSquare". A long text is cut short. */
const char *naming_title(Arena *arena, const char *words);

#endif
