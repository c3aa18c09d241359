/* liveness.h - finds the states in which an object may yet read the value that a variable has. */
#ifndef CIAO_NATIVE_LIVENESS_H
#define CIAO_NATIVE_LIVENESS_H

#include "ir/program/program.h"

typedef struct {
    bool at_start; /* in a state that an object starts in */
    bool anywhere;
} Liveness;

/* One for each variable of the class, owned by the arena. `starts` says of each state whether an
 * object starts in it. What an assertion reads is live everywhere, and so is an array. */
Liveness *liveness_find(Arena *arena, const Class *class, const bool *starts);

#endif
